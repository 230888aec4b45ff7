"""Random operands: each routine by size, on each tier."""

import errno
import math
import re
from operator import attrgetter
from typing import Mapping, Sequence

from charts import draw_sizes
from session import SYSTEM_GMP, Session, sizes_between
from tables import Figure, Row, code, least_of, mean_and_least, select, span, table

PAGE = "performance.md"
FAMILY = ("gcd", "gcdext", "jacobi_n")
MILLION = 1_000_000

# A routine, and the least and most limbs.
Range = tuple[str, int, int]


def floor_cycles(routine: str, n: int) -> float:
    """Cycles a limb that the avx512 tier cannot go below; docs/performance.md derives them."""
    if n <= 2:
        return 135 if n == 1 or routine == "gcdext" else 180
    quadratic = 0.38 * n * (2 if routine == "gcdext" else 1)
    levels = range(8, max(n.bit_length() - 1, 9))
    recursive = max(260, 240 + sum(7.9 * log_length for log_length in levels))
    return min(max(135, quadratic), recursive)


def floors(rows: Sequence[Row], clock: float) -> str:
    def cells(routine: str, n: int) -> list[str]:
        cycles = (row.nanoseconds * clock / n for row in select(rows, routine, n, n))
        return ["".join(f"{c:,.0f}" for c in cycles), f"{floor_cycles(routine, n):,.0f}"]

    sizes = (1, 2, 4, 16, 64, 256, 1024, 4096, 65536, 262144)
    header = ["Limbs", *(text for routine in FAMILY for text in (code(routine), "floor"))]
    return table(header, [[f"{n:,}", *(c for r in FAMILY for c in cells(r, n))] for n in sizes], 0)


def size_table(series: Mapping[str, Sequence[Row]], figure: Figure) -> str:
    sizes = (2, 3, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 4096, 16384, 65536, 262144, MILLION)
    lines = [[f"{n:,}", *(least_of([row for row in rows if row.limbs == n], figure)
                          for rows in series.values())] for n in sizes]
    return table(["Limbs", *map(code, series)], lines, 0)


def report_sizes(session: Session) -> None:
    rows = session.bench(FAMILY, [*sizes_between(1, 65536), 262144], 0.1)
    rows += session.bench(["gcd"], [MILLION], 0.1)
    series = {routine: select(rows, routine) for routine in FAMILY}
    chart = session.chart("ratio")
    draw_sizes(chart, series, session.peer_name, session.caption)
    session.publish(PAGE, "sizes", lambda figure: (
        f"![GMP's time over ours, by size]({chart.name})\n\n" + size_table(series, figure)))

    ranges: list[Range] = [
        ("gcd", 3, 64), ("gcd", 128, 4096), ("gcd", 256, 4096), ("gcd", 3, 65536),
        ("gcdext", 3, 64), ("gcdext", 64, 16384), ("gcdext", 2, 65536),
        ("jacobi_n", 3, 64), ("jacobi_n", 3, 65536)]
    session.publish(PAGE, "ranges", lambda figure: table(
        ["Routine", "Limbs", "Mean (least)"],
        [[code(r[0]), span(*r[1:]), mean_and_least(select(rows, *r), figure)] for r in ranges], 2))

    if session.tier == "avx512":
        clock = float(re.findall(r"([\d.]+) GHz", session.classics)[0])
        session.write(PAGE, "floors", floors(rows, clock))


def report_small(session: Session) -> None:
    ranges: list[Range] = [
        ("gcd_11", 1, 1), ("gcd_22", 2, 2), ("gcd_1", 1, 63), ("gcd_1", 64, 1000),
        ("gcd_1_half", 1, 1000), ("hgcd2", 2, 2), ("gcdext_1", 1, 1), ("jacobi_base", 1, 1),
        ("jacobi_2", 2, 2), *(("invert", n, n) for n in (4, 6, 32, 64)), ("batch", 1024, 1024)]

    rows = [row for routine, least, most in ranges
            for row in session.bench([routine], sizes_between(least, most),
                                     0.3 if least == most else 0.05)]

    def make_table(figures: Mapping[str, Figure]) -> str:
        return table(["Routine", "Limbs", *figures],
                     [[code(r[0]), span(*r[1:]),
                       *(least_of(select(rows, *r), figure) for figure in figures.values())]
                      for r in ranges], labels=2)

    session.write(PAGE, "small", make_table({"Ratio": attrgetter("ratio"),
                                             "Best rounds": attrgetter("best_ratio")}))
    if session.rival:
        session.show_rival("small", make_table({"Ratio": attrgetter("rival_ratio")}))


def report_tiers(session: Session) -> None:
    """Without the rival, which may not have the variants' names."""
    def lines(tier: str, peer: object, peer_name: str, *ranges: Range) -> list[list[str]]:
        return [[code(tier), peer_name, code(routine), span(least, most),
                 mean_and_least(session.bench([routine], sizes_between(least, most), 0.05,
                                              tier=tier, sides=["--peer", peer]),
                                attrgetter("ratio"))]
                for routine, least, most in ranges]

    body = lines("avx2-slow-divider", session.peer, session.peer_name,
                 ("gcd", 3, 256), ("gcd", 257, 16384), ("hgcd2", 2, 2))
    for tier in ("x86_64", "generic"):
        body += lines(tier, SYSTEM_GMP, "Debian's", ("gcd", 1, 256), ("gcd", 257, 65536))
    header = ["Tier", "Peer", "Routine", "Limbs", "Mean (least)"]
    session.write_block(PAGE, "tiers", f"On {session.cpu_name}:\n\n" + table(header, body, 4))


def report_k7(session: Session) -> None:
    try:
        rows = session.bench(["gcd"], sizes_between(1, 65536), 0.05, tier="k7",
                             sides=["--peer", SYSTEM_GMP], build=session.build_i386)
    except OSError as error:
        if error.errno != errno.ENOEXEC:
            raise
        print("\nThis kernel runs no 32-bit programs, so the figures for k7 are NOT REMADE.")
        return
    large = rows[-1]
    small = select(rows, "gcd", large.limbs // 16)[0]
    exponent = math.log(large.nanoseconds / small.nanoseconds, large.limbs / small.limbs)
    lines = [[span(*limbs), mean_and_least(select(rows, "gcd", *limbs), attrgetter("ratio"))]
             for limbs in ((1, 256), (257, 65536))]
    session.write_block(PAGE, "k7", "\n\n".join([
        f"Tier `k7` on {session.cpu_name}:", table(["Limbs", "Mean (least)"], lines),
        f"From {span(small.limbs, large.limbs)} limbs, its time grows as n^{exponent:.2f}."]))
