#!/usr/bin/env python3
"""Estimates the cycles of each inner loop of an AArch64 libmpngcd.a, with llvm-mca.

It prints the tables of docs/aarch64.md. llvm-mca takes every load for a hit in the first cache and
every branch for predicted, and gives a division its longest time.
"""

import argparse
import math
import re
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass

CPUS = {"N1": "neoverse-n1", "V2": "neoverse-v2"}
ITERATIONS = 200
BRANCH = re.compile(r"(?:b|b\.\w+|[ct]bn?z)\s.*?\b0x([0-9a-f]+)$")


@dataclass(frozen=True)
class Place:
    """Where a loop is: in a function whose demangled name matches, by an instruction that it runs
    a known number of times for a unit of work. So unrolling does not matter."""

    function: str
    marker: str
    markers_per_unit: float | None = 1  # None if a turn of the loop is the unit.


@dataclass(frozen=True)
class Loop:
    name: str
    unit: str
    own: Place
    portable: Place | None = None


def kernel(name: str, unit: str, marker: str, markers_per_unit: float = 1) -> Loop:
    return Loop(name, unit, Place(rf"^mpngcd_aarch64_{name}$", marker, markers_per_unit),
                Place(rf"^(\w+ )?mpngcd::generic::{name}[(<]", marker, markers_per_unit))


SWEEP = Place(r"generic::sweep_inverse\(", "umulh", 4)
LOOPS = [
    kernel("gcd_11", "step", "clz"),
    kernel("gcd_11_pair", "step of both", "clz", 2),
    Loop("gcd_22", "step", Place("aarch64_gcd_22", "rbit")),
    Loop("binary round", "step", Place("aarch64_binary_round$", "clz"), Place("two_runs", "clz")),
    Loop("Jacobi round", "step", Place("aarch64_binary_round_jacobi", "clz"),
         Place("two_runs", "clz")),
    Loop("Euclid", "division", Place("Finder<true, .*NoFollower>", "udiv"),
         Place("Finder<false, .*NoFollower>", "csel", None)),
    kernel("mul_1", "limb", "umulh"),
    kernel("addmul_1", "limb", "umulh"),
    kernel("submul_1", "limb", "umulh"),
    Loop("add_n", "limb", Place("aarch64_add_n", "adcs"), Place("generic::add_n", "str")),
    Loop("gcd_1", "limb", Place("hensel_remainder_1", "cinc")),
    Loop("gcd_1, folding", "limb", Place("hensel_remainder_1", "adcs", 9 / 8)),
    Loop("sweep", "limb of both", SWEEP, SWEEP),
    Loop("sweep on doubles", "digit of both", Place(r"rounds<true, .*Following\)0>", "ext")),
    Loop("transform", "butterfly", Place("DoubleField.*levels<true>", "frintn"),
         Place("ShoupField.*levels<true>", "umulh")),
]


@dataclass(frozen=True)
class Instruction:
    address: int
    text: str

    @property
    def mnemonic(self) -> str:
        return self.text.split()[0]

    @property
    def target(self) -> int | None:
        match = BRANCH.match(self.text)
        return int(match[1], 16) if match else None


def output_of(*command: str, text: str | None = None) -> str:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def functions_of(library: str) -> dict[str, list[Instruction]]:
    listing = output_of("llvm-objdump-19", "-d", "--demangle", "--no-show-raw-insn", library)
    functions: dict[str, list[Instruction]] = {}
    code: list[Instruction] = []
    for line in listing.splitlines():
        if heading := re.fullmatch(r"[0-9a-f]+ <(.*)>:", line):
            code = functions[heading[1]] = []
        elif instruction := re.match(r" *([0-9a-f]+):\s+(.*?)\s*(?:<|//|$)", line):
            code.append(Instruction(int(instruction[1], 16), instruction[2]))
    return functions


def inner_loops(code: list[Instruction]) -> list[list[Instruction]]:
    """The stretches that end by branching to their start, and hold no other loop or call."""
    spans = [(i.target, i.address) for i in code if i.target is not None and i.target < i.address]
    loops = [
        [i for i in code if start <= i.address <= end]
        for start, end in spans
        if not any(start <= other[0] and other[1] < end for other in spans)
    ]
    return [loop for loop in loops if not any(i.mnemonic in ("b", "bl", "ret") for i in loop)]


def cycles(loop: list[Instruction], cpu: str) -> float:
    text = "\n".join(i.text if i.target is None else re.sub(r"0x\w+$", ".", i.text) for i in loop)
    summary = output_of("llvm-mca-19", "-mtriple=aarch64", f"-mcpu={cpu}", "-all-views=0",
                        "-summary-view", f"-iterations={ITERATIONS}", text=text)
    return int(re.findall(r"Total Cycles: +(\d+)", summary)[0]) / ITERATIONS


def estimate(functions: dict[str, list[Instruction]], place: Place, cpu: str) -> float:
    """Cycles for a unit of work, in the densest of the loops that have the most markers."""
    def markers(loop: list[Instruction]) -> int:
        return sum(i.mnemonic == place.marker for i in loop)

    loops = [loop for name, code in functions.items() if re.search(place.function, name)
             for loop in inner_loops(code) if markers(loop) > 0]
    if not loops:
        raise LookupError(f"no loop with {place.marker} in a function like {place.function}")
    chosen = max(loops, key=lambda loop: (markers(loop), -len(loop)))
    units = markers(chosen) / place.markers_per_unit if place.markers_per_unit else 1
    return cycles(chosen, cpu) / units


def crossover(old: Callable[[int], float], new: Callable[[int], float]) -> int:
    return next(n for n in range(2, 1 << 20) if new(n) < old(n))


def crossovers(cost: dict[str, float]) -> dict[str, int]:
    """The sizes from which each method wins, by counting the turns of these loops."""
    call = 10  # Cycles around a kernel's loop: a guess.

    # To take a limb off both operands of n limbs. A binary round is 34 steps and takes 48 bits.
    def binary(n: int) -> float:
        return 64 / 48 * (34 * cost["binary round"] + n * cost["sweep"])

    # A round on doubles is 20 divisions and takes 49 bits. Its sweep runs beside them.
    def lehmer(n: int) -> float:
        return 64 / 49 * max(20 * cost["Euclid"], n * 64 / 51 * cost["sweep on doubles"])

    def schoolbook(n: float) -> float:
        return n * (n * cost["addmul_1"] + call)

    def split(n: float, half: Callable[[float], float]) -> float:
        return 3 * half(n / 2) + 4 * n * cost["add_n"] + 8 * call

    def karatsuba(n: float) -> float:
        return schoolbook(n) if n < 4 else min(schoolbook(n), split(n, karatsuba))

    # Three transforms for each of three primes, at a length rounded up by the mean factor. The
    # other passes are worth five butterflies a point, and the recovery three passes of limbs.
    def transform(n: int) -> float:
        length = 2 * n * math.sqrt(2)
        butterflies = 3 * (3 * math.log2(length) / 2 + 5)
        return length * (butterflies * cost["transform"] + 3 * cost["addmul_1"])

    # The powers and the last limbs are about seven steps of the plain loop, and eight of its own.
    def folding(n: int) -> float:
        return 7 * cost["gcd_1"] + (n + 8) * cost["gcd_1, folding"]

    return {
        "fold_1": crossover(lambda n: n * cost["gcd_1"], folding),
        "lehmer": crossover(binary, lehmer),
        "karatsuba": crossover(schoolbook, lambda n: split(n, schoolbook)),
        "transform_product": crossover(karatsuba, transform),
    }


def print_table(headings: list[str], rows: list[list[str]], text_columns: int) -> None:
    print("|", " | ".join(headings), "|")
    print("|" + "---|" * text_columns + "--:|" * (len(headings) - text_columns))
    for row in rows:
        print("|", " | ".join(row), "|")


def report(library: str) -> None:
    functions = functions_of(library)
    own = {cpu: {loop.name: estimate(functions, loop.own, model) for loop in LOOPS}
           for cpu, model in CPUS.items()}
    rows = []
    for loop in LOOPS:
        row = [loop.name, loop.unit]
        for cpu, model in CPUS.items():
            row.append(f"{own[cpu][loop.name]:.1f}")
            row.append(f"{estimate(functions, loop.portable, model):.1f}" if loop.portable else "")
        rows.append(row)
    columns = [f"{cpu}{tier}" for cpu in CPUS for tier in ("", ", `generic`")]
    print_table(["Loop", "Cycles for each", *columns], rows, 2)

    sizes = [crossovers(cost) for cost in own.values()]
    rows = [[f"`{name}`", *(str(of_cpu[name]) for of_cpu in sizes),
             f"{statistics.geometric_mean(of_cpu[name] for of_cpu in sizes):.0f}"]
            for name in sizes[0]]
    print()
    print_table(["Threshold", *CPUS, "Geometric mean"], rows, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="libmpngcd.a, built for AArch64 by GCC")
    try:
        report(parser.parse_args().library)
    except (OSError, LookupError, subprocess.CalledProcessError) as error:
        sys.exit(f"estimate.py: {error}")


if __name__ == "__main__":
    main()
