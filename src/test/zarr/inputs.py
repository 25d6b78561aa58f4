"""Small noisy inputs of odd sizes, written by zarr-python and tifffile."""

import numpy as np
import tifffile
import zarr

RANDOM = np.random.default_rng(1)

# The scale that a store made from each TIFF must have.
TIFF_SCALES = {"stack.tif": [30, 1, 0.5, 0.25, 0.25], "colour.tif": [1, 1, 1]}


def noisy(shape, dtype="uint16"):
    y, x = np.indices(shape)[-2:]
    return RANDOM.poisson(60 + 40 * np.sin(x / 9) + 50 * (y // 30 % 2)).astype(dtype)


def axis(name):
    if name == "c":
        return {"name": name, "type": "channel"}
    if name == "t":
        return {"name": name, "type": "time", "unit": "second"}
    return {"name": name, "type": "space", "unit": "micrometer"}


def image(group, pixels, names, steps=()):
    """Each step makes a further level, with sizes that are rounded down."""
    scale = np.array([1 if name == "c" else 0.5 for name in names], float)
    shift = [0 if name == "c" else 10 * d + 1.5 for d, name in enumerate(names)]
    datasets = []
    for level, step in enumerate([[1] * len(names), *steps]):
        pixels = pixels[tuple(slice(0, n // s * s, s) for n, s in zip(pixels.shape, step))]
        scale = scale * step
        group.create_dataset(str(level), data=pixels, chunks=50, dimension_separator="/")
        placement = [
            {"type": "scale", "scale": scale.tolist()},
            {"type": "translation", "translation": shift},
        ]
        datasets.append({"path": str(level), "coordinateTransformations": placement})
    axes = [axis(name) for name in names]
    group.attrs["multiscales"] = [{"version": "0.4", "axes": axes, "datasets": datasets}]
    return group


def labelled(group):
    steps = [[1, 2, 2], [2, 3, 3]]
    image(group, noisy((2, 7, 261, 301)), "czyx", [[1, *step] for step in steps])
    window = {"min": 0, "max": 4095, "start": 20, "end": 180}
    group.attrs["omero"] = {
        "channels": [
            {"label": "DAPI", "color": "0000FF", "window": window},
            {"label": "GFP", "color": "00FF00"},
        ]
    }
    labels = group.create_group("labels")
    labels.attrs["labels"] = ["cells"]
    cells = noisy((7, 261, 301), "uint32") // 40 * (2**24 + 1)
    image(labels.create_group("cells"), cells, "zyx", steps).attrs["image-label"] = {"version": "0.4"}


def plate(group):
    group.attrs["plate"] = {
        "version": "0.4",
        "rows": [{"name": "A"}, {"name": "B"}],
        "columns": [{"name": "1"}],
        "wells": [
            {"path": row + "/1", "rowIndex": i, "columnIndex": 0} for i, row in enumerate("AB")
        ],
    }
    for row in "AB":
        well = group.create_group(row).create_group("1")
        well.attrs["well"] = {"version": "0.4", "images": [{"path": "0"}, {"path": "1"}]}
        for field in "01":
            image(well.create_group(field), noisy((2, 90, 141)), "cyx")


def write(folder):
    def store(name):
        return zarr.open_group(str(folder / name), "w")

    labelled(store("labelled.zarr"))
    plate(store("plate.zarr"))
    image(store("plane.zarr"), noisy((531, 1077), "uint8"), "yx")
    image(store("turned.zarr"), noisy((151, 5, 133), "float32"), "xzy")
    tifffile.imwrite(
        folder / "stack.tif",
        noisy((2, 5, 2, 141, 275)),
        imagej=True,
        resolution=(4, 4),
        metadata={"axes": "TZCYX", "unit": "um", "spacing": 0.5, "finterval": 30},
    )
    tifffile.imwrite(folder / "colour.tif", noisy((139, 151, 3), "uint8"), photometric="rgb")
