"""The functions of libmpngcd_mpz."""

import statistics
from typing import Sequence

from by_size import PAGE
from session import Session, sizes_between
from tables import Figure, Row, code, least_of, mean_and_least, select, shapes_in, table

ARITHMETIC = ("mpq_add", "mpq_sub", "mpq_mul", "mpq_div")
OTHERS = ("mpq_canonicalize", "mpz_gcd", "mpz_gcd_ui", "mpz_lcm", "mpz_gcdext", "mpz_invert",
          "mpz_jacobi")
SIZES: tuple[int | str, ...] = ("4b", "10b", "31b", "62b", 2, 3, 4, 16, 64, 1024)
LONG_SHAPES = ("random", "quarter", "shared-half", "crossed-half", "lopsided", "shared-factors",
               "crossed-factors")


def size_label(size: int | str) -> str:
    return f"{size[:-1]} bits" if isinstance(size, str) else f"{size:,} limbs"


def size_table(rows: Sequence[Row], shaped: Sequence[Row], figure: Figure) -> str:
    lines = [[code(routine), *(least_of([r for r in select(rows, routine) if r.size == str(size)],
                                        figure) for size in SIZES),
              least_of(select(shaped, routine), figure)]
             for routine in (*ARITHMETIC, *OTHERS)]
    return table(["Function", *map(size_label, SIZES), "Least on any shape"], lines)


def shape_table(rows: Sequence[Row], figure: Figure) -> str:
    def cell(routine: str, shape: str) -> str:
        ratios = [figure(row) for row in select(rows, routine, shape=shape)]
        return f"{min(ratios):.2f} to {max(ratios):.2f}"

    return table(["Shape", *map(code, ARITHMETIC)],
                 [[code(shape), *(cell(routine, shape) for routine in ARITHMETIC)]
                  for shape in shapes_in(rows) if shape != "random"])


def long_table(rows: Sequence[Row], figure: Figure) -> str:
    lines = [[code(shape), *(mean_and_least(select(rows, routine, shape=shape), figure)
                             for routine in ARITHMETIC)] for shape in LONG_SHAPES]
    return (table(["Shape", *map(code, ARITHMETIC)], lines)
            + f"\n\nThe mean of them all is {statistics.geometric_mean(map(figure, rows)):.2f}.")


def report_long_fractions(session: Session) -> None:
    rows = session.bench(ARITHMETIC, sizes_between(32, 8192), 0.015,
                         "--shapes", ",".join(LONG_SHAPES))
    session.publish(PAGE, "long fractions", lambda figure: long_table(rows, figure))


def report_layer(session: Session) -> None:
    random = session.bench((*ARITHMETIC, *OTHERS), SIZES, 0.1)
    fractions = session.bench(ARITHMETIC, SIZES, 0.015, "--shapes", "all", "--both-orders")
    pairs = session.bench(OTHERS, (1, 2, 4, 16, 256), 0.015, "--shapes", "all")
    session.publish(PAGE, "layer", lambda figure: size_table(random, fractions + pairs, figure))
    session.publish(PAGE, "layer shapes", lambda figure: shape_table(fractions, figure))
