"""The benchmark's rows, and Markdown tables of them."""

import math
import statistics
from dataclasses import dataclass
from typing import Callable, Iterable, Mapping, Sequence


@dataclass(frozen=True)
class Row:
    routine: str
    shape: str
    swapped: bool
    size: str  # In limbs, or in bits such as "10b".
    nanoseconds: float
    ratio: float
    scratch: float
    best_ratio: float
    rival_ratio: float

    @staticmethod
    def parse(record: Mapping[str, str]) -> "Row":
        shape, _, order = record["shape"].partition("/")
        figures = ("mpngcd_ns", "ratio", "scratch", "best_ratio", "rival_ratio")
        return Row(record["routine"], shape, bool(order), record["limbs"],
                   *(float(record[name]) for name in figures))

    @property
    def limbs(self) -> int:
        return 1 if self.size.endswith("b") else int(self.size)


# Which of a row's ratios a table shows.
Figure = Callable[[Row], float]


def select(rows: Iterable[Row], routine: str, least: int = 1, most: float = math.inf,
           shape: str | None = None) -> list[Row]:
    return [row for row in rows if row.routine == routine and least <= row.limbs <= most
            and shape in (None, row.shape)]


def shapes_in(rows: Iterable[Row]) -> list[str]:
    return list(dict.fromkeys(row.shape for row in rows))


def least_of(rows: Sequence[Row], figure: Figure) -> str:
    return f"{min(map(figure, rows)):.2f}" if rows else ""


def mean_and_least(rows: Sequence[Row], figure: Figure) -> str:
    """The geometric mean is that of the slower order of the operands."""
    means = [statistics.geometric_mean(figure(row) for row in rows if row.swapped == order)
             for order in {row.swapped for row in rows}]
    return f"{min(means):.2f} ({least_of(rows, figure)})" if rows else ""


def code(name: str) -> str:
    return f"`{name}`"


def span(least: int, most: int) -> str:
    return f"{least:,}" if least == most else f"{least:,} to {most:,}"


def table(header: Sequence[str], lines: Iterable[Sequence[object]], labels: int = 1) -> str:
    """The first `labels` columns are text, and the rest figures."""
    rule = ["---"] * labels + ["--:"] * (len(header) - labels)
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in [header, rule, *lines])
