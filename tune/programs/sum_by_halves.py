"""The exact sum of 1/(k^2 + 1), by halves: the gcds are of long numbers of equal size."""

from gmpy2 import mpq


def total(start: int, end: int) -> mpq:
    if end - start == 1:
        return mpq(1, start * start + 1)
    middle = (start + end) // 2
    return total(start, middle) + total(middle, end)


print(total(1, 130_000).denominator % 1_000_003)
