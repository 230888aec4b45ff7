"""Compares the library that is named with Python's math.gcd, math.lcm and Fraction."""

import ctypes
import math
import os
import random
import sys
from fractions import Fraction
from typing import Any, Sequence


class Mpz(ctypes.Structure):
    _fields_ = [("alloc", ctypes.c_int), ("size", ctypes.c_int), ("limbs", ctypes.c_void_p)]


LIBRARY = ctypes.CDLL(sys.argv[1])
TAKE = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.POINTER(Mpz))


def array(*values: int) -> Any:
    variables = (Mpz * len(values))()
    for variable, value in zip(variables, values):
        LIBRARY["__gmpz_init_set_str"](ctypes.byref(variable), f"{value:x}".encode(), 16)
    return variables


def value_of(x: Mpz) -> int:
    limbs = ctypes.string_at(x.limbs, abs(x.size) * ctypes.sizeof(ctypes.c_ulong))
    return int.from_bytes(limbs, "little") * (-1 if x.size < 0 else 1)


def folded(function: str, values: Sequence[int]) -> int:
    result = array(0)
    LIBRARY[function](result, array(*values), ctypes.c_size_t(len(values)))
    return value_of(result[0])


def terms_of(x: Fraction) -> list[int]:
    terms: list[int] = []

    def take(_: int, term: Any) -> int:
        terms.append(value_of(term[0]))
        return 1

    assert LIBRARY.mpngcd_mpq_continued_fraction(array(*x.as_integer_ratio()), TAKE(take), None)
    return terms


def check_fraction(x: Fraction, d_max: int) -> None:
    parts = array(*x.as_integer_ratio())
    LIBRARY.mpngcd_mpq_approximate(parts, parts, array(d_max))
    assert tuple(map(value_of, parts)) == x.limit_denominator(d_max).as_integer_ratio(), (x, d_max)
    n, d = x.as_integer_ratio()
    for term in terms_of(x):
        assert term == n // d, x
        n, d = d, n % d
    assert d == 0, x


def check_solution(bits: int) -> None:
    m = 2 ** 1279 - 1
    d = random.getrandbits(bits) + 1
    solution = [Fraction(random.randint(-2 ** bits, 2 ** bits), d) for _ in range(12)]
    reciprocal = pow(d, -1, m)
    parts = array(*[0] * 24)
    residues = array(*(int(x * d) * reciprocal % m for x in solution))
    assert LIBRARY.mpngcd_mpq_reconstruct_many(parts, residues, ctypes.c_size_t(12), array(m),
                                               None, None) == 12
    assert [*map(value_of, parts)] == [part for x in solution for part in x.as_integer_ratio()]


def main() -> None:
    random.seed(os.environ.get("MPNGCD_TEST_SEED", "1"))
    for n in range(-12, 13):
        for d_max in range(1, 7):
            check_fraction(Fraction(n, 12), d_max)
    for _ in range(1 + int(os.environ.get("MPNGCD_TEST_EFFORT", "100")) // 3):
        bits = random.choice((6, 60, 130, 600))
        factor = random.getrandbits(bits)
        count = random.randint(0, 9)
        values = [factor * random.randint(-2 ** bits, 2 ** bits) for _ in range(count)]
        assert folded("mpngcd_mpz_gcd_many", values) == math.gcd(*values), values
        assert folded("mpngcd_mpz_lcm_many", values) == math.lcm(*values), values
        x = Fraction(random.randint(-2 ** bits, 2 ** bits), random.getrandbits(bits) + 1)
        check_fraction(x, random.getrandbits(random.randint(1, bits)) + 1)
        check_solution(bits)


main()
