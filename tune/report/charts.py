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


def draw_programs(path: Path, gains: Mapping[str, tuple[float, float]], peer: str,
                  caption: str) -> None:
    """Bars for each program, the longest first: its gain, and its gain with --remember."""
    bars = sorted(gains.items(), key=lambda bar: bar[1])
    longest = max(1, *(max(pair) for pair in gains.values()))

    def series(column: int, offset: float, colour: str, name: str) -> str:
        return (f"$bars using {column}:1:(0):{column}:($1 + {offset} - 0.19):($1 + {offset} + 0.19)"
                f":ytic(2) with boxxyerror fillcolor '{colour}' title '{name}', "
                f"$bars using {column}:($1 + {offset}):(sprintf('%.2f', ${column})) "
                "with labels left offset 0.5, 0 font ',11' notitle")

    draw(path, 120 + 38 * len(bars), [
        "$bars << END",
        *(f'{k} "{label}" {plain} {remembering}'
          for k, (label, (plain, remembering)) in enumerate(bars)),
        "END",
        title("Under mpngcd run", caption),
        "set xlabel " + quoted(f"times as fast as on {peer} built for the CPU"),
        f"set xrange [0:{longest * 1.1}]; set yrange [-0.6:{len(bars) - 0.4}]",
        "set border 1; set xtics 1 nomirror out; set ytics scale 0; set lmargin 27",
        "set key bottom right; set style fill solid noborder",
        "set arrow from 1, graph 0 to 1, graph 1 nohead front dashtype 2",
        f"plot {series(3, 0.19, '#5b9bd5', 'run')}, "
        + series(4, -0.19, "#f0b46c", "run --remember")])
