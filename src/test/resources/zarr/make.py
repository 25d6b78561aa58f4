"""Writes the arrays of this folder with zarr-python 2 and numcodecs, and packs the shards itself."""
import gzip
import json
import os
import struct

import numcodecs
import numpy as np
import zarr
from numcodecs import Blosc

os.chdir(os.path.dirname(os.path.abspath(__file__)))
z, y, x = np.mgrid[:3, :15, :30]
data = 3 * x + 700 * (y // 4) + 31 * z + x * y % 3

for name, options in {
    "blosclz": dict(compressor=Blosc("blosclz", 5, Blosc.SHUFFLE)),
    "lz4": dict(compressor=Blosc("lz4", 5, Blosc.SHUFFLE)),
    "zstd-bitshuffle-blocks": dict(compressor=Blosc("zstd", 5, Blosc.BITSHUFFLE, 768)),
    "blosc-stored": dict(compressor=Blosc("zlib", 0, Blosc.NOSHUFFLE)),
    "zstd": dict(compressor=numcodecs.Zstd(20)),
    "zlib-big-endian": dict(compressor=numcodecs.Zlib(), dtype=">u2"),
    "gzip-fortran-slash": dict(compressor=numcodecs.GZip(), order="F", dimension_separator="/"),
}.items():
    zarr.array(data, store=name, overwrite=True, chunks=(2, 16, 32), **{"dtype": "<u2", **options})


def crc32c(content):
    crc = 0xFFFFFFFF
    for byte in content:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (0x82F63B78 * (crc & 1))
    return struct.pack("<I", crc ^ 0xFFFFFFFF)


def named(name, **configuration):
    return {"name": name, "configuration": configuration}


padded = np.zeros((4, 16, 32), ">u2")
padded[:3, :15, :30] = data
chunks = [gzip.compress(padded[i : i + 2].transpose(2, 0, 1).tobytes(), mtime=0) for i in (0, 2)]
chunks = [chunk + crc32c(chunk) for chunk in chunks]
index = struct.pack("<4Q", 36, len(chunks[0]), 36 + len(chunks[0]), len(chunks[1]))
os.makedirs("shard-index-first", exist_ok=True)
with open("shard-index-first/c.0.0.0", "wb") as shard:
    shard.write(index + crc32c(index) + b"".join(chunks))
inner = [named("transpose", order=[2, 0, 1]), named("bytes", endian="big"), named("gzip", level=9), named("crc32c")]
sharding = named("sharding_indexed", chunk_shape=[2, 16, 32], codecs=inner, index_location="start",
                 index_codecs=[named("bytes", endian="little"), named("crc32c")])
with open("shard-index-first/zarr.json", "w") as file:
    json.dump({"zarr_format": 3, "node_type": "array", "shape": data.shape, "data_type": "uint16", "fill_value": 0,
               "chunk_grid": named("regular", chunk_shape=padded.shape), "codecs": [sharding],
               "chunk_key_encoding": named("default", separator=".")}, file)
