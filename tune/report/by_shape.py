"""Operands with structure: the benchmark's shapes, and the worst that the search finds."""

from typing import Sequence

from by_size import FAMILY, PAGE
from layer import ARITHMETIC, OTHERS
from session import Session, records
from tables import Figure, Row, code, least_of, mean_and_least, select, shapes_in, table

ROUTINES = (*FAMILY, "mpz_gcd", "mpz_gcdext", "mpz_jacobi")
CLASSICAL_ROUTINES = ("mpz_gcd", "mpz_lcm", "mpz_gcdext", "mpz_invert", "mpz_jacobi",
                      "mpq_canonicalize")
SEARCHED = (*FAMILY, *OTHERS, *ARITHMETIC, "partial_half", "reconstruct_none")
SMALL_ROUTINES = ("gcd_11", "gcd_22", "gcdext_1", "jacobi_base", "jacobi_2")
SIZES = (2, 3, 4, 8, 16, 32, 64, 128, 256, 512, 2048, 8192)
# These are timed in one order of the operands, and the rest in both.
ONE_ORDER = ("random", "common-factor", "divides", "two-limbs", "quarter", "runs", "one-bit",
             "mersenne", "huge-quotients", "fibonacci")
SHORT_EUCLID = ("mersenne-unequal", "decimal", "small-remainder", "near-ratio", "large-gcd",
                "frequent-huge")
# Kinds that have been slow, so that a short search need not find them again.
KNOWN_RECIPES = ("core=2:factor=rest", "core=200:factor=rest:offset=8",
                 "lead=17%:core=64:factor=rest:offset=8", "first=rest:core=30%",
                 "pattern=rest:core=32", "pattern=14%:shift=2:skew=100%",
                 "pattern=15%:quotient=3:skew=99%",
                 "pattern=21%:quotient=3:skew=100%:quotient-kind=ones",
                 "skew=22%:core-kind=ones", "core-kind=repunit", "core-kind=factorial")


def shape_table(rows: Sequence[Row], figure: Figure) -> str:
    def line(label: str, shape: str, least: int, most: int) -> list[str]:
        return [label, *(mean_and_least(select(rows, routine, least, most, shape), figure)
                         for routine in ROUTINES)]

    lines = [line(code(shape), shape, SIZES[0], SIZES[-1]) for shape in shapes_in(rows)]
    lines.append(line("`large-gcd`, 4 to 256 limbs", "large-gcd", 4, 256))
    return table(["Shape", *map(code, ROUTINES)], lines)


def report_shapes(session: Session) -> None:
    rows = session.bench(ROUTINES, SIZES, 0.015, "--shapes", ",".join(ONE_ORDER))
    rows += session.bench(ROUTINES, SIZES, 0.015, "--shapes", ",".join(SHORT_EUCLID),
                          "--both-orders")
    peaks = ", ".join(f"{code(routine)} {max(row.scratch for row in select(rows, routine)):.1f}"
                      for routine in FAMILY)
    session.publish(PAGE, "shapes", lambda figure: (
        f"{shape_table(rows, figure)}\n\nPeak scratch, in operands: {peaks}."))

    small = session.bench(SMALL_ROUTINES, [1], 0.02, "--both-orders", "--shapes",
                          ",".join(("mersenne", "fibonacci", *SHORT_EUCLID)))
    session.publish(PAGE, "small shapes", lambda figure: table(
        ["Shape", *map(code, SMALL_ROUTINES)],
        [[code(shape), *(least_of(select(small, routine, shape=shape), figure)
                         for routine in SMALL_ROUTINES)] for shape in shapes_in(small)]))


def report_classical(session: Session) -> None:
    rows = session.bench(CLASSICAL_ROUTINES, (6, 16, 64, 300, 2000), 0.015, "--shapes", "classical")
    session.publish(PAGE, "classical", lambda figure: table(
        ["Shape", *map(code, CLASSICAL_ROUTINES)],
        [[code(shape), *(mean_and_least(select(rows, routine, shape=shape), figure)
                         for routine in CLASSICAL_ROUTINES)] for shape in shapes_in(rows)]))


def report_search(session: Session) -> None:
    found = records([session.build / "tune/mpngcd-search", "--peer", session.peer,
                     "--sizes", "2-64" if session.quick else "2-8192",
                     "--seconds", session.seconds(120), "--from", ",".join(KNOWN_RECIPES),
                     *SEARCHED])
    # They come worst first, so the last of each routine to be stored is its worst.
    worst = {record["routine"]: record for record in reversed(found)}
    lines = [[code(routine), code(r["recipe"]), f"{int(r['limbs']):,}",
              f"{float(r['mpngcd_ns']):,.0f}", f"{float(r['ratio']):.2f}"]
             for routine in SEARCHED if (r := worst.get(routine))]
    header = ["Routine", "Recipe", "Limbs", "Our ns", "Ratio"]
    session.write(PAGE, "search", table(header, lines, labels=2))
