"""Half-gcd, the partial gcd and rational reconstruction."""

from operator import attrgetter

from by_size import PAGE
from session import Session, sizes_between
from tables import code, mean_and_least, span, table

RANGES = (("hgcd", 4, 32768), ("partial_half", 4, 2048), ("partial_three_quarters", 8, 32),
          ("reconstruct", 4, 32768), ("reconstruct_none", 4, 32768),
          ("reconstruct_default", 4, 32768), ("reconstruct_small", 1, 2048),
          ("reconstruct_integer", 1, 2048))


def report_partial(session: Session) -> None:
    lines = []
    for routine, least, most in RANGES:
        # Without the rival, which may not have these.
        rows = session.bench([routine], sizes_between(least, most), 0.04,
                             sides=["--peer", session.peer])
        lines.append([code(routine), span(least, most), mean_and_least(rows, attrgetter("ratio"))])
    session.write(PAGE, "partial", table(["Routine", "Limbs", "Mean (least)"], lines, labels=2))
