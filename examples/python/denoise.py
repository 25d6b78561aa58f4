"""Denoises a NumPy array. Run: python denoise.py path/to/tvpwl-cli.jar"""
import sys

import jpype
import numpy as np

jpype.startJVM(classpath=[sys.argv[1]])
tvpwl = jpype.JPackage("tvpwl")
ArrayImgs = jpype.JClass("net.imglib2.img.array.ArrayImgs")


def denoise(array, axes):
    """Gives float32. The axes are in NumPy's order, such as "zyx"; ImgLib2's order is the reverse."""
    pixels = jpype.JFloat[:](array.astype(np.float32).ravel())
    result = jpype.JFloat[array.size]
    image, target = (ArrayImgs.floats(values, *array.shape[::-1]) for values in (pixels, result))
    denoiser = tvpwl.Denoiser(tvpwl.Settings.of(tvpwl.Method.TVPWL))
    denoiser.denoise(tvpwl.Input.of(image, axes[::-1]), tvpwl.Outputs.of(target))
    return np.array(result).reshape(array.shape)


z, y, x = np.indices((3, 96, 128))
clean = 40000 + 100 * z + 50 * (x > y)
noisy = np.random.default_rng(1).normal(clean, 10).round().astype(np.uint16)
error = np.sqrt(np.mean((denoise(noisy, "zyx") - clean) ** 2))
print(f"The error falls from 10 to {error:.1f}")
assert error < 3
