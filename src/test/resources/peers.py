"""Times a peer to a given accuracy, for SpeedBenchmark. Prints seconds and iterations."""

import ctypes
import statistics
import sys
import time

import numpy as np

# CCPi's TGV has its own border rule, so it is judged against its own result after this many.
TGV_LIMIT = 3000


def solver(peer, f, alpha, library):
    """A function from an iteration count to the peer's result."""
    if peer == "skimage":
        from skimage.restoration import denoise_tv_chambolle

        return lambda n: denoise_tv_chambolle(f[0], weight=alpha, eps=0, max_num_iter=n)

    ccpi = ctypes.CDLL(library)
    real = ctypes.c_float

    def run(n):
        u = np.zeros_like(f)
        info = np.zeros(2, np.float32)
        arrays = [a.ctypes.data_as(ctypes.c_void_p) for a in (f, u, info)]
        size = f.shape[::-1]
        if peer == "ccpi-tv":
            ccpi.TV_FGP_CPU_main(*arrays, real(alpha), n, real(0), 0, 0, *size)
        else:
            ccpi.TGV_main(*arrays, real(alpha), real(1), real(1.25), n, real(12), real(0), *size)
        return u

    return run


def fewest(is_enough):
    """The fewest iterations that are enough, to within 3 %."""
    low, high = 0, 16
    while not is_enough(high):
        if high > TGV_LIMIT:
            sys.exit("the peer does not reach the minimiser")
        low, high = high, 2 * high
    while high - low > max(1, 0.03 * high):
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def main(peer, noisy, minimiser, shape, alpha, distance, library):
    shape = [int(side) for side in shape.split(",")]
    run = solver(peer, np.fromfile(noisy, "<f4").reshape(shape), float(alpha), library)
    goal = run(TGV_LIMIT) if peer == "ccpi-tgv" else np.fromfile(minimiser, "<f4").reshape(shape)
    count = fewest(lambda n: np.sqrt(np.mean((run(n) - goal) ** 2, dtype=float)) <= float(distance))
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        run(count)
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds), count)


if __name__ == "__main__":
    main(*sys.argv[1:])
