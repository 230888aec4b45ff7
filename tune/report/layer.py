"""The functions of libmpngcd_mpz."""

from typing import Sequence

from by_size import PAGE
from session import Session
from tables import Figure, Row, code, least_of, select, shapes_in, table

ARITHMETIC = ("mpq_add", "mpq_sub", "mpq_mul", "mpq_div")
OTHERS = ("mpq_canonicalize", "mpz_gcd", "mpz_gcd_ui", "mpz_lcm", "mpz_gcdext", "mpz_invert",
          "mpz_jacobi")
SIZES: tuple[int | str, ...] = ("4b", "10b", "31b", "62b", 2, 3, 4, 16, 64, 1024)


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


def report_layer(session: Session) -> None:
    random = session.bench((*ARITHMETIC, *OTHERS), SIZES, 0.1)
    fractions = session.bench(ARITHMETIC, SIZES, 0.015, "--shapes", "all", "--both-orders")
    pairs = session.bench(OTHERS, (1, 2, 4, 16, 256), 0.015, "--shapes", "all")
    session.publish(PAGE, "layer", lambda figure: size_table(random, fractions + pairs, figure))
    session.publish(PAGE, "layer shapes", lambda figure: shape_table(fractions, figure))
