"""NumPy's ways to a range. Prints the median milliseconds and the sum of the values.

Usage: rivals.py short|period LENGTH P, or rivals.py fft LENGTH LIMIT, for n = 1 to LENGTH.
"""

import sys
import time

import numpy as np


def short(out: np.ndarray, p: int) -> None:
    """The short form, a residue of n mod 3 at a time."""
    a = (p - 1 if p % 6 == 1 else 5 * p - 1) // 6
    b = p - 1 - a
    for first, m_first, excluded in ((1, 0, (a,)), (2, -1, (b,)), (3, 0, (a, b))):
        values = out[first - 1 :: 3]
        m = np.arange(m_first, m_first + len(values), dtype=np.int32)
        multiples = sum((m + (p - f)) // p for f in excluded)
        divisible = multiples[-first * pow(3, -1, p) % p :: p]
        divisible -= divisible >> 1
        values[:] = (m if first == 3 else m >> 1) + 1 - multiples


def period(out: np.ndarray, p: int) -> None:
    """The period law: a block of rows by doubling, then one add for each later block."""
    width = 6 * p
    short(out[: 2 * width], p)
    steps = out[width : 2 * width] - out[:width]
    while width < 8192:
        np.add(out[:width], steps, out=out[width : 2 * width])
        steps = np.tile(2 * steps, 2)
        width *= 2
    for start in range(width, len(out), width):
        count = min(width, len(out) - start)
        np.add(out[start - width :][:count], steps[:count], out=out[start : start + count])


def fft(out: np.ndarray, limit: int) -> float:
    """irfft(rfft(x)**2) on the odd numbers. Only that is timed, and its seconds are returned."""
    allowed = np.ones(len(out))
    for q in range(3, limit + 1, 2):
        if allowed[q // 2]:
            allowed[q // 2 :: q] = 0
    start = time.perf_counter()
    square = np.fft.irfft(np.fft.rfft(allowed, 2 * len(out)) ** 2)
    seconds = time.perf_counter() - start
    out[:] = (np.rint(square[: len(out)]) + 1) // 2
    return seconds


def main() -> None:
    way, length, p = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    out = np.zeros(length, np.int32)
    times = []
    for _ in range(1 if way == "fft" else 21):
        start = time.perf_counter()
        own = {"short": short, "period": period, "fft": fft}[way](out, p)
        times.append(own or time.perf_counter() - start)
    print(1e3 * np.median(times), out.sum(dtype=np.int64))


main()
