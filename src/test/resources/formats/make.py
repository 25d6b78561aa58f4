"""Writes this folder's TIFF files with tifffile and libtiff's tiffcp, for ReadingTest.

The pixel at (x, y) of plane p, counted in ImageJ's order, is (7x + 13y + xy + 31p) mod 251, times
a scale and plus an offset for each type.
"""
import subprocess

import numpy as np
from tifffile import TiffWriter, imwrite

TYPES = {"u1": (1, 0), "i1": (1, -125), "u2": (257, 0), "i2": (257, -32000), "u4": (65536, 0),
         "i4": (1, -125), "i8": (1, -125), "f4": (0.25, -9), "f8": (0.25, -9)}


def stack(dtype, *outer):
    p, y, x = np.indices((int(np.prod(outer)), 21, 37))
    scale, offset = TYPES[dtype]
    return ((7 * x + 13 * y + x * y + 31 * p) % 251 * scale + offset).astype(dtype).reshape(*outer, 21, 37)


def tiffcp(name, options):
    subprocess.run(["tiffcp", *options.split(), name[:2] + ".tif", name + ".tif"], check=True)


for dtype in TYPES:
    imwrite(dtype + ".tif", stack(dtype, 2), byteorder=">" if dtype[0] == "i" else "<")
tiffcp("u1-packbits", "-c packbits -r 4")
tiffcp("u1-lzw-predictor-tiled", "-c lzw:2 -t -w 16 -l 16")
tiffcp("u2-lzw-predictor-big-endian", "-c lzw:2 -r 8 -B")
tiffcp("u2-bigtiff-tiled", "-8 -t -w 16 -l 16")
tiffcp("u2-reversed-bits", "-c lzw -f lsb2msb")
tiffcp("i2-deflate-predictor-bigtiff", "-c zip:2 -8 -B -r 8")
tiffcp("f4-deflate-predictor", "-c zip:3 -L -r 8")
tiffcp("f8-lzw-predictor-tiled", "-c lzw:3 -L -t -w 16 -l 16")
tiffcp("u1-jpeg", "-c jpeg:100")
imwrite("u1-rgb.tif", np.moveaxis(stack("u1", 2, 3), 1, -1), photometric="rgb")
imwrite("u1-rgba.tif", np.moveaxis(stack("u1", 4), 0, -1), photometric="rgb")
imwrite("u1-planar.tif", stack("u1", 3), photometric="rgb", planarconfig="separate", compression="zlib")
imwrite("u2-rgb.tif", np.moveaxis(stack("u2", 3), 0, -1), photometric="rgb")
imwrite("u1-one-directory.tif", stack("u1", 5), imagej=True, truncate=True, metadata={"axes": "TYX"})
imwrite("u1-imagej.tif", stack("u1", 2, 2), imagej=True, byteorder="<", resolution=(10, 5),
        metadata={"axes": "ZCYX", "unit": "um", "spacing": 400, "zunit": "nm", "Info": "Zelle 細胞",
                  "Labels": ["a", "b", "c", "d"], "Ranges": (1.0, 2.0, 3.0, 4.0), "mode": "composite"})
imwrite("u1-axes.tif", stack("u1", 5, 2).swapaxes(0, 1), metadata={"axes": "CTYX"})
imwrite("u1-no-axes.tif", stack("u1", 2, 2), photometric="minisblack")
imwrite("u1-ctz.ome.tif", stack("u1", 3, 2, 2).transpose(2, 0, 1, 3, 4), photometric="minisblack",
        metadata={"axes": "CTZYX", "PhysicalSizeX": 100, "PhysicalSizeXUnit": "nm", "PhysicalSizeY": 0.2,
                  "PhysicalSizeZ": 0.4, "TimeIncrement": 500, "TimeIncrementUnit": "ms",
                  "Channel": {"Name": ["DAPI", "GFP"]}})
with TiffWriter("u1-two-sizes.tif") as file:
    file.write(stack("u1", 2))
    file.write(stack("u1", 1)[0, :4, :5], subfiletype=1)
    file.write(stack("u1", 1)[0, :9, :8])
tiffcp("u2-zstd-predictor-tiled", "-c zstd:2 -t -w 16 -l 16")
tiffcp("f4-zstd", "-c zstd -r 8")

# Smooth colours, which chroma subsampling leaves nearly as they are: 20 + 3x, 200 - 4y, 90 + x + y.
y, x = np.indices((32, 48))
rgb = np.dstack([20 + 3 * x, 200 - 4 * y, 90 + x + y]).astype("u1")
imwrite("colours.tif", rgb)
subprocess.run("tiffcp -c jpeg:100 -r 16 colours.tif colours-ycbcr-jpeg.tif".split(), check=True)
subprocess.run("tiffcp -c jpeg:r:100 -r 16 colours.tif colours-rgb-jpeg.tif".split(), check=True)
ycbcr = np.rint(rgb @ np.array([[.299, -.168736, .5], [.587, -.331264, -.418688], [.114, .5, -.081312]])
                + [0, 128, 128]).astype("u1")
imwrite("colours-ycbcr.tif", ycbcr, photometric="ycbcr", subsampling=(1, 1), compression="zlib")
imwrite("colours-ycbcr-planar.tif", np.moveaxis(ycbcr, 2, 0), photometric="ycbcr", planarconfig="separate",
        subsampling=(1, 1))
