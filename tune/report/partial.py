"""Half-gcd, the partial gcd and rational reconstruction."""

from operator import attrgetter

from by_size import PAGE
from session import Session, sizes_between
from tables import Row, code, mean_and_least, select, span, table

RANGES = (("hgcd", 4, 32768), ("partial_half", 4, 2048), ("partial_three_quarters", 8, 32),
          ("reconstruct", 4, 32768), ("reconstruct_none", 4, 32768),
          ("reconstruct_default", 4, 32768))
TIERS = ("avx512", "avx2")


def report_partial(session: Session) -> None:
    def measure(tier: str) -> list[Row]:
        # Without the rival, which may not have these.
        return [row for routine, least, most in RANGES
                for row in session.bench(tier, [routine], sizes_between(least, most), 0.04,
                                         sides=["--peer", session.peer])]

    by_tier = [measure(tier) for tier in TIERS]
    lines = [[code(routine), span(least, most),
              *(mean_and_least(select(rows, routine), attrgetter("ratio")) for rows in by_tier)]
             for routine, least, most in RANGES]
    session.write(PAGE, "partial", table(["Routine", "Limbs", *map(code, TIERS)], lines, 2))
