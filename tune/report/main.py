#!/usr/bin/env python3
"""Measures the figures in docs/, and rewrites the tables and the charts there.

It measures the CPU's own tier, and leaves the figures of the others as they are. Run it on an idle
machine as ./run report PEER, which builds what it needs.
"""

import argparse
import shutil
import time
from pathlib import Path
from typing import Callable

from by_shape import report_classical, report_search, report_shapes
from by_size import report_k7, report_sizes, report_small, report_tiers
from layer import report_layer, report_long_fractions
from many import report_many
from partial import report_partial
from session import ROOT, Session
from whole_programs import report_programs, report_recorded


def report_classics(session: Session) -> None:
    session.write("classics.md", "classics", session.classics.partition("\n\n")[2])


SECTIONS: dict[str, Callable[[Session], None]] = {
    "sizes": report_sizes,
    "small": report_small,
    "shapes": report_shapes,
    "classical": report_classical,
    "search": report_search,
    "layer": report_layer,
    "long-fractions": report_long_fractions,
    "partial": report_partial,
    "many": report_many,
    "old-tiers": report_tiers,
    "k7": report_k7,
    "recorded": report_recorded,
    "programs": report_programs,
    "classics": report_classics,
}


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"there is no {text}")
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run report", description=__doc__)
    parser.add_argument("peer", type=existing, help="the libgmp.so of a GMP built for this CPU")
    parser.add_argument("rival", type=existing, nargs="?",
                        help="another build directory of mpngcd; ratios to it are only printed")
    parser.add_argument("--only", choices=SECTIONS, action="append", help="measure just this")
    parser.add_argument("--quick", action="store_true",
                        help="try the script out: measure briefly, and rewrite a copy of docs/")
    # With which ./run finds a mistake in the arguments before it builds anything.
    parser.add_argument("--check", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.rival and not (arguments.rival / "mpngcd").is_file():
        parser.error(f"{arguments.rival} is not a build directory with the mpngcd command")
    if arguments.check:
        return
    session = Session(arguments.peer, arguments.rival, ROOT / "build-demo", ROOT / "build-i386",
                      ROOT / "docs", arguments.quick)
    if session.quick:
        session.docs = shutil.copytree(session.docs, session.scratch / "docs", dirs_exist_ok=True)
    for name in arguments.only or SECTIONS:
        start = time.monotonic()
        SECTIONS[name](session)
        print(f"\n==== {name} took {time.monotonic() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main()
