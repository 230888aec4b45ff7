"""What every section of the report works with: the builds, the benchmark, and the pages."""

import csv
import ctypes
import os
import re
import subprocess
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Callable, Iterable, Sequence

from tables import Figure, Row

ROOT = Path(__file__).resolve().parents[2]
SYSTEM_GMP = "libgmp.so.10"
# What their makers call the models that /proc/cpuinfo gives only numbers.
CORES = {("AuthenticAMD", "25", "1"): "Zen 3", ("AuthenticAMD", "26", "2"): "Zen 5"}
QUICK_LIMBS = 64
QUICK_SHARE = 0.05


def output(command: Sequence[object], tier: str = "") -> str:
    words = [str(word) for word in command]
    process = subprocess.run(words, text=True, stdout=subprocess.PIPE,
                             env=os.environ | ({"MPNGCD_CPU": tier} if tier else {}))
    if process.returncode != 0:
        raise SystemExit("this failed: " + " ".join(words))
    return process.stdout


def records(command: Sequence[object], tier: str = "") -> list[dict[str, str]]:
    return list(csv.DictReader(output([*command, "--csv"], tier).splitlines()))


def sizes_between(least: int, most: int) -> list[int]:
    """Two to each doubling, and from 256 those just past a power of two, as in mpngcd-bench."""
    powers = [2**k for k in range(most.bit_length())]
    sizes = {least, most, *powers, *(p + p // 2 for p in powers), *(p + 1 for p in powers[8:])}
    return sorted(n for n in sizes if least <= n <= most)


@dataclass
class Session:
    peer: Path
    rival: Path | None
    build: Path
    build_i386: Path
    docs: Path
    quick: bool

    @property
    def scratch(self) -> Path:
        return self.build / "report"

    @cached_property
    def peer_name(self) -> str:
        version = ctypes.c_char_p.in_dll(ctypes.CDLL(str(self.peer)), "__gmp_version").value
        return f"GMP {(version or b'').decode()}"

    @cached_property
    def cpu_name(self) -> str:
        fields = dict(re.findall(r"(?m)^(.+?)\t+: (.*)$", Path("/proc/cpuinfo").read_text()))
        core = CORES.get((fields["vendor_id"], fields["cpu family"], fields["model"]))
        return f"{fields['model name']}" + (f" ({core})" if core else "")

    @cached_property
    def tier(self) -> str:
        """The best that the CPU can run, unless MPNGCD_CPU forces another."""
        return records([self.build / "tune/mpngcd-bench", "--seconds", 0.001, "gcd_11"])[0]["tier"]

    @property
    def caption(self) -> str:
        return f"Tier `{self.tier}` on {self.cpu_name}"

    def chart(self, name: str) -> Path:
        return self.docs / (f"{name}.svg" if self.tier == "avx512" else f"{name}-{self.tier}.svg")

    @cached_property
    def classics(self) -> str:
        return output([self.build / "tune/mpngcd-tune", "classics"])

    def seconds(self, wanted: float) -> float:
        return wanted * QUICK_SHARE if self.quick else wanted

    def size_list(self, sizes: Iterable[int | str]) -> str:
        """Sizes in limbs, or in bits such as "10b"."""
        return ",".join(str(n) for n in sizes
                        if not self.quick or isinstance(n, str) or n <= QUICK_LIMBS)

    def sides(self) -> list[object]:
        return ["--peer", self.peer, *(["--rival", self.rival] if self.rival else [])]

    def bench(self, routines: Iterable[str], sizes: Iterable[int | str], seconds: float,
              *options: str, tier: str = "", sides: Sequence[object] | None = None,
              build: Path | None = None) -> list[Row]:
        size_list = self.size_list(sizes)
        if not size_list:
            return []
        command = [(build or self.build) / "tune/mpngcd-bench", *(sides or self.sides()),
                   "--sizes", size_list, "--seconds", self.seconds(seconds), *options, *routines]
        return [Row.parse(record) for record in records(command, tier)]

    def write_block(self, page: str, name: str, text: str) -> None:
        """Replaces the block of this name. A new "SECTION on TIER" follows its section's last."""
        path = self.docs / page
        contents = path.read_text()

        def blocks(pattern: str) -> list[re.Match[str]]:
            return list(re.finditer(rf"(?s)<!-- {pattern} -->\n.*?<!-- end -->", contents))

        block = f"<!-- {name} -->\n{text.strip()}\n<!-- end -->"
        if same := blocks(re.escape(name)):
            start, end = same[0].span()
        elif others := blocks(re.escape(name.partition(" on ")[0]) + r" on \S+"):
            start = end = others[-1].end()
            block = "\n\n" + block
        else:
            raise SystemExit(f"{path} has no place for {name}")
        path.write_text(contents[:start] + block + contents[end:])
        print(f"\n{page}, {name}:\n{text}", flush=True)

    def write(self, page: str, section: str, text: str) -> None:
        """Writes this tier's figures under the CPU's name. Those of other tiers stay."""
        self.write_block(page, f"{section} on {self.tier}", f"{self.caption}:\n\n{text}")

    def show_rival(self, section: str, text: str) -> None:
        print(f"\n{section}, THE RIVAL'S TIME OVER OURS:\n{text}", flush=True)

    def publish(self, page: str, section: str, make_table: Callable[[Figure], str]) -> None:
        """Writes a table of the peer's ratios, and prints the same of the rival's."""
        self.write(page, section, make_table(attrgetter("ratio")))
        if self.rival:
            self.show_rival(section, make_table(attrgetter("rival_ratio")))
