"""Checks the stores that the jar writes. scripts/check-zarr runs it, and has the usage."""

import base64
import json
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import inputs
import jsonschema
import numpy as np
import tifffile
import zarr

JAR, WORK, SCHEMAS, *FURTHER = (Path(word).resolve() for word in sys.argv[1:])
RUN = WORK / "run"
VERSIONS = ["0.4", "0.5"]
# With a fixed weight, a volume's parts agree with a single run to within the rounding.
OPTIONS = ["--weight", "5", "--axes", "xyz", "--tolerance", "0.001"]
SCHEMA_OF = {
    "multiscales": "image",
    "image-label": "label",
    "plate": "plate",
    "well": "well",
    "series": "ome",
    "bioformats2raw.layout": "bf2raw",
}
ZARRITA = subprocess.Popen(
    ["node", WORK / "read.mjs"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)
counts = {"stores": 0, "arrays": 0, "groups": 0}


def require(condition, place, fault):
    if not condition:
        sys.exit(f"FAILED: {place}: {fault}")


def jar(*words):
    done = subprocess.run(["java", "-jar", JAR, *words], cwd=RUN, capture_output=True, text=True)
    require(done.returncode == 0, " ".join(map(str, words)), done.stdout + done.stderr)


def attributes(group):
    if (group / "zarr.json").exists():
        return json.loads((group / "zarr.json").read_text()).get("attributes", {})
    return json.loads((group / ".zattrs").read_text()) if (group / ".zattrs").exists() else {}


def ome(group):
    return attributes(group).get("ome", attributes(group))


def groups(store):
    files = [*store.rglob(".zattrs"), *store.rglob("zarr.json")]
    return sorted(file.parent for file in files)


def images(store, labels=False):
    return [
        group
        for group in groups(store)
        if "multiscales" in ome(group) and (group.parent.name == "labels") == labels
    ]


def levels(group):
    return ome(group)["multiscales"][0]["datasets"]


def read(group, level):
    """Zarrita reads both versions. zarr-python must agree with it on those that it knows."""
    folder = group / level["path"]
    print(folder, file=ZARRITA.stdin, flush=True)
    answer = json.loads(ZARRITA.stdout.readline())
    require("error" not in answer, folder, f"zarrita says {answer.get('error')}")
    flat = np.frombuffer(base64.b64decode(answer["bytes"]), answer["type"])
    strides = [stride * flat.itemsize for stride in answer["stride"]]
    pixels = np.lib.stride_tricks.as_strided(flat, answer["shape"], strides)
    if (folder / ".zarray").exists():
        require(agree(zarr.open(str(folder), "r")[...], pixels), folder, "the readers disagree")
    counts["arrays"] += 1
    return pixels


def agree(one, other, absolute=0.0, relative=0.0):
    return one.shape == other.shape and np.allclose(one, other, relative, absolute, equal_nan=True)


def as_tczyx(pixels, names):
    names = names.lower().replace("s", "c")
    absent = [name for name in "tczyx" if name not in names]
    pixels = pixels.reshape((1,) * len(absent) + pixels.shape)
    return pixels.transpose([[*absent, *names].index(name) for name in "tczyx"])


def placement(level):
    steps = {step["type"]: step.get(step["type"]) for step in level["coordinateTransformations"]}
    scale = np.array(steps["scale"], float)
    return scale, np.array(steps.get("translation", 0 * scale), float)


def means(pixels, steps, shape):
    """The last cell on an axis may be short, or left out. NaN does not count."""
    kept = pixels[tuple(slice(n * step) for n, step in zip(shape, steps))]
    padded = np.full(np.multiply(shape, steps), np.nan)
    padded[tuple(map(slice, kept.shape))] = kept
    cells = padded.reshape([n for pair in zip(shape, steps) for n in pair])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        return np.nanmean(cells, axis=tuple(range(1, cells.ndim, 2)))


def check_pyramid(group, finer):
    for before, level in zip(levels(group), levels(group)[1:]):
        place = group / level["path"]
        (scale, shift), (own_scale, own_shift) = placement(before), placement(level)
        steps = np.rint(own_scale / scale).astype(int)
        pixels = read(group, level)
        require(np.allclose(own_scale, scale * steps), place, "its scale is no whole multiple")
        require(all(abs(finer.shape / steps - pixels.shape) < 1), place, "its size defies its scale")
        require(np.allclose(own_shift, shift + scale * (steps - 1) / 2), place, "it is shifted")
        rounding = (0, 1e-5) if pixels.dtype.kind == "f" else (0.5, 0)
        require(agree(pixels, means(finer, steps, pixels.shape), *rounding), place, "it is no mean")
        finer = pixels


def load_schemas(version):
    files = (SCHEMAS / version).rglob("*.schema")
    schemas = {file.stem: json.loads(file.read_text()) for file in files}
    require(set(SCHEMA_OF.values()) <= set(schemas), SCHEMAS / version, "it lacks a schema")
    return schemas


def check_metadata(store, version):
    schemas = SCHEMAS_BY_VERSION[version]
    known = {schema["$id"]: schema for schema in schemas.values()}

    def not_fetched(address):
        require(False, SCHEMAS / version, f"it lacks {address}")

    for group in groups(store):
        require((group / "zarr.json").exists() == (version == "0.5"), group, "wrong Zarr version")
        for key in SCHEMA_OF.keys() & ome(group).keys():
            schema = schemas[SCHEMA_OF[key]]
            resolver = jsonschema.RefResolver.from_schema(schema, store=known)
            resolver.resolve_remote = not_fetched
            validator = jsonschema.Draft202012Validator(schema, resolver=resolver)
            for error in validator.iter_errors(attributes(group)):
                require(False, group, f"{error.json_path}: {error.message}")
            counts["groups"] += 1
    for group in images(store) if version == "0.5" else []:
        for array in named_arrays(group):
            require(array["codecs"][0]["name"] == "sharding_indexed", group, "it has no shards")


def named_arrays(group):
    """The metadata of each level, which in 0.5 must name the axes once more."""
    names = [axis["name"] for axis in ome(group)["multiscales"][0]["axes"]]
    arrays = [json.loads((group / one["path"] / "zarr.json").read_text()) for one in levels(group)]
    require(all(one.get("dimension_names") == names for one in arrays), group, "wrong axis names")
    return arrays


def holds(new, old):
    """Whether JSON has all that other JSON has, but for version numbers."""
    if isinstance(old, dict):
        return all(key == "version" or key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def check_kept(store, source):
    for old in groups(source):
        new = store / old.relative_to(source)
        for key in {"omero", "labels", *SCHEMA_OF} & ome(old).keys() - {"multiscales"}:
            require(key in ome(new) and holds(ome(new)[key], ome(old)[key]), new, f"{key} is changed")
    for old in images(source):
        new = store / old.relative_to(source)
        for key in ["axes", "coordinateTransformations"]:
            own, given = (ome(group)["multiscales"][0].get(key) for group in (new, old))
            require(own == given, new, f"{key} is changed")
        require(np.allclose(placement(levels(new)[0]), placement(levels(old)[0])), new, "it has moved")
    for old in images(source, labels=True):
        new = store / old.relative_to(source)
        require(levels(new) == levels(old), new, "the labels have moved")
        if (new / "zarr.json").exists() and not (old / "zarr.json").exists():
            named_arrays(new)
        for level in levels(old):
            require(agree(read(new, level), read(old, level)), new, "the labels are changed")


def check(store, version, source, tiff, tolerance=0):
    check_metadata(store, version)
    with tifffile.TiffFile(tiff) as file:
        expected = [as_tczyx(series.asarray(), series.axes) for series in file.series]
    require(len(images(store)) == len(expected), store, f"it has not the images of {tiff}")
    for group, wanted in zip(images(store), expected):
        pixels = read(group, levels(group)[0])
        names = "".join(axis["name"] for axis in ome(group)["multiscales"][0]["axes"])
        require(agree(as_tczyx(pixels, names), wanted, tolerance), group, f"it differs from {tiff}")
        require(attributes(group)["tvpwl"]["settings"], group, "it lacks the settings")
        check_pyramid(group, pixels)
    if source.is_dir():
        check_kept(store, source)
    else:
        scale = placement(levels(store)[0])[0]
        require(np.allclose(scale, inputs.TIFF_SCALES[source.name]), store, "wrong calibration")
    counts["stores"] += 1


def check_batches(folder, versions):
    """Denoises a folder into TIFF and into stores, in folders that are named after it."""
    jar("batch", "tv", folder, f"{folder}-tiff", "--output-format", "tiff", *OPTIONS)
    for version in versions:
        out = f"{folder}-{version}"
        jar("batch", "tv", folder, out, "--output-format", "zarr", "--zarr-version", version, *OPTIONS)
        for source in sorted([*(RUN / folder).glob("*.zarr"), *(RUN / folder).glob("*.tif")]):
            name = source.name if source.is_dir() else source.name + ".zarr"
            check(RUN / out / name, version, source, tiff_of(source))


def tiff_of(source):
    name = source.name + ".tif" if source.is_dir() else source.name
    return RUN / f"{source.parent.name}-tiff" / name


def check_volume(name, version, part_size):
    source, store = RUN / "own" / name, RUN / f"volume-{version}-{name}.zarr"
    sizes = ["--zarr-version", version, "--part-size", part_size]
    jar("volume", "plan", "tv", source, store, *sizes, *OPTIONS)
    for shard in ["1/2", "0/2"]:
        require(not images(store), store, "it looks whole before it is finished")
        jar("volume", "work", store, "--shard", shard)
    jar("volume", "finish", store)
    check(store, version, source, tiff_of(source), tolerance=1)


def copy_further(folder):
    """Only stores of the two versions are taken."""
    for store in folder.rglob("*.zarr"):
        for group in images(store)[:1]:
            if ome(group)["multiscales"][0].get("version", ome(group).get("version")) in VERSIONS:
                shutil.copytree(store, RUN / "further" / "-".join(store.relative_to(folder).parts))


SCHEMAS_BY_VERSION = {version: load_schemas(version) for version in VERSIONS}
(RUN / "own").mkdir()
inputs.write(RUN / "own")
check_batches("own", VERSIONS)
# The way back, from 0.5 to 0.4.
for name in ["labelled.zarr", "plate.zarr"]:
    shutil.copytree(RUN / "own-0.5" / name, RUN / "back" / name)
check_batches("back", ["0.4"])
check_volume("labelled.zarr", "0.5", "128,192,4")
check_volume("plane.zarr", "0.4", "256,256,1")
check_volume("plate.zarr", "0.4", "97,61,1")
check_volume("stack.tif", "0.5", "131,75,3")
for folder in FURTHER:
    copy_further(folder)
    check_batches("further", VERSIONS)
print("Passed: {stores} stores, with {arrays} arrays read and {groups} validations.".format(**counts))
