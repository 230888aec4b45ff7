"""The functions on arrays, and continued fractions."""

from by_size import PAGE
from session import Session
from tables import code, table

SIZES = (1, 2, 10, 16, 40, 64, 256, 1024, 65536)
LONGEST = {"gcd_many": 256, "gcd_many_most": 256, "lcm_many": 256, "lcm_many_most": 256,
           "lcm_many_random": 16, "continued_fraction": 65536, "reconstruct_many": 1024,
           "reconstruct_many_apart": 64}


def report_many(session: Session) -> None:
    lines = []
    for routine, longest in LONGEST.items():
        # Without the rival, which may not have these.
        rows = session.bench([routine], [size for size in SIZES if size <= longest], 0.04,
                             sides=["--peer", session.peer])
        ratios = {row.size: f"{row.ratio:.2f}" for row in rows}
        lines.append([code(routine), *(ratios.get(str(size), "") for size in SIZES)])
    session.write(PAGE, "many", table(["Limbs", *(f"{size:,}" for size in SIZES)], lines))
