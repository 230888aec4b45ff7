"""The charts, which gnuplot draws."""

import subprocess
from pathlib import Path
from typing import Iterable, Mapping, Sequence

from tables import Row


def draw(path: Path, height: int, script: Iterable[str]) -> None:
    setup = f"set terminal svg size 800,{height} font 'sans-serif,13' background 'white' noenhanced"
    chart = subprocess.run(["gnuplot"], input="\n".join([setup, *script]), text=True, check=True,
                           stdout=subprocess.PIPE).stdout
    path.write_text(chart)


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def title(subject: str, caption: str) -> str:
    return f"set title {quoted(subject + '. ' + caption.replace('`', ''))} font ',16'"


def draw_sizes(path: Path, series: Mapping[str, Sequence[Row]], peer: str, caption: str) -> None:
    script = ["set logscale x; set format x '%.0f'; set xrange [2.5:1.2e6]; set yrange [0:]",
              "set grid; set key top left; set xlabel 'limbs of 64 bits'",
              title("Random operands", caption),
              "set arrow from graph 0, first 1 to graph 1, first 1 nohead front dashtype 2",
              "set ylabel " + quoted(f"time of {peer}, built for the CPU, over ours"),
              "plot " + ", ".join(f"'-' with lines linewidth 2 title '{name}'" for name in series)]
    for rows in series.values():
        script += [f"{row.limbs} {row.ratio}" for row in rows if row.limbs >= 3] + ["e"]
    draw(path, 400, script)


def draw_programs(path: Path, gains: Mapping[str, float], peer: str, caption: str) -> None:
    """A bar for each program, the longest first."""
    bars = sorted(gains.items(), key=lambda bar: bar[1])
    draw(path, 120 + 28 * len(bars), [
        "$bars << END",
        *(f'{k} "{label}" {gain}' for k, (label, gain) in enumerate(bars)),
        "END",
        title("Under mpngcd run", caption),
        "set xlabel " + quoted(f"times as fast as on {peer} built for the CPU"),
        f"set xrange [0:{max(1, *gains.values()) * 1.1}]; set yrange [-0.6:{len(bars) - 0.4}]",
        "set border 1; set xtics 1 nomirror out; set ytics scale 0; unset key; set lmargin 27",
        "set style fill solid noborder",
        "set arrow from 1, graph 0 to 1, graph 1 nohead front dashtype 2",
        "plot $bars using 3:1:(0):3:($1 - 0.36):($1 + 0.36):ytic(2) with boxxyerror "
        "fillcolor '#5b9bd5', "
        "$bars using 3:1:(sprintf('%.2f', $3)) with labels left offset 0.5, 0"])
