#!/usr/bin/env python3
"""Prints tests/secure/slowest.inc: coprime operands that need nearly the most division steps.

It walks the steps of src/secure/divsteps.h backwards from their end, and keeps for each delta only
the states that have grown least. A state with delta = 1/2 and f and g of one sign is an input.
"""

import heapq
import textwrap
from collections import defaultdict
from typing import Iterator

BITS = (32, 64, 96, 128, 192, 256, 384, 576, 1024, 2048)
KEPT = 100
WIDEST_DELTA = 9

# Twice delta, f and g. A state and its negative take the same steps, so f > 0.
State = tuple[int, int, int]


def predecessors(delta: int, f: int, g: int) -> Iterator[State]:
    if g != 0:
        yield delta - 2, f, 2 * g
    if delta < 2:
        yield delta - 2, f, 2 * g - f
        yield (2 - delta, f - 2 * g, f) if f > 2 * g else (2 - delta, 2 * g - f, -f)


def size(state: State) -> int:
    """Going back, g grows while delta is positive, and f is about to while it is negative."""
    delta, f, g = state
    return f * f + (g * g << delta - 1) if delta > 0 else (f * f << -delta - 1) + 4 * g * g


def search() -> dict[int, tuple[int, int, int]]:
    """The steps, A and M for each number of bits."""
    states = [(delta, 1, 0) for delta in range(-WIDEST_DELTA, 2, 2)]
    slowest = {}
    for steps in range(1, (45907 * max(BITS) + 30179) // 19929 + 1):
        by_delta: dict[int, set[State]] = defaultdict(set)
        for state in states:
            for earlier in predecessors(*state):
                if abs(earlier[0]) <= WIDEST_DELTA:
                    by_delta[earlier[0]].add(earlier)
        inputs = [(max(f, g), g, f) for _, f, g in by_delta[1] if g > 0]
        if inputs:
            larger, a, m = min(inputs)
            slowest.update({bits: (steps, a, m) for bits in BITS if larger >> bits == 0})
        states = [state for group in by_delta.values()
                  for state in heapq.nsmallest(KEPT, group, key=size)]
    return slowest


def main() -> None:
    print("// Written by tune/slowest_inversions.py: bits, steps, A and M.")
    for bits, (steps, a, m) in sorted(search().items()):
        numbers = ('"\n "'.join(textwrap.wrap(f"{x:x}", 94)) for x in (a, m))
        print('{{{}, {},\n "{}",\n "{}"}},'.format(bits, steps, *numbers))


if __name__ == "__main__":
    main()
