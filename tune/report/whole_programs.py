"""Whole programs, and the operands that they have."""

import os
import shutil
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterable, Mapping, Sequence

import workloads
from charts import draw_programs
from session import Session, records
from tables import table
from workloads import WORKLOADS, Outcome, Workload

PAGE = "programs.md"
ROUNDS = 6
SHARED_ROUNDS = 4


def check_answers(workload: Workload, outcomes: Iterable[Outcome]) -> None:
    if len({outcome.answer for outcome in outcomes}) != 1:
        raise SystemExit(f"the answer of {workload.name} changed")


def race(session: Session, workload: Workload, builds: Sequence[Path],
         environment: Mapping[str, str]) -> list[list[float]]:
    """The seconds of each round: on GMP alone, and then under each build's command."""
    prefixes: list[list[str]] = [[], *([str(build / "mpngcd"), "run", "--"] for build in builds)]
    sides: list[list[Outcome]] = [[] for _ in prefixes]
    turns = list(zip(prefixes, sides))
    for _ in range(1 if session.quick else ROUNDS):
        for prefix, side in turns:
            side.append(workloads.run(workload, session.scratch, prefix, environment))
        turns.reverse()
    check_answers(workload, (outcome for side in sides for outcome in side))
    return [[outcome.seconds for outcome in side] for side in sides]


def gain_by_remembering(session: Session, workload: Workload, second_directory: Path,
                        environment: Mapping[str, str]) -> float:
    """Over plain `run`, in CPU time.

    A few per cent matter here, and from one run to the next the machine drifts by more. So the two
    sides run at the same time, and the kernel gives them turns on one core.
    """
    prefix = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0))),
              str(session.build / "mpngcd"), "run"]
    sides = ((session.scratch, [*prefix, "--"]), (second_directory, [*prefix, "--remember", "--"]))
    gains = []
    with ThreadPoolExecutor(len(sides)) as pool:
        for _ in range(1 if session.quick else SHARED_ROUNDS):
            plain, remembering = pool.map(
                lambda side: workloads.run(workload, side[0], side[1], environment), sides)
            check_answers(workload, (plain, remembering))
            gains.append(plain.cpu_seconds / remembering.cpu_seconds)
    return statistics.median(gains)


def gain(theirs: Sequence[float], ours: Sequence[float]) -> float:
    """The machine's speed drifts, so each run is compared with the one next to it."""
    return statistics.median(their / our for their, our in zip(theirs, ours))


def peer_environment(session: Session) -> dict[str, str]:
    """Gives programs the peer, whatever its name, and nothing else from its directory."""
    link = session.scratch / "peer/libgmp.so.10"
    link.parent.mkdir(exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(session.peer)
    return {"LD_LIBRARY_PATH": str(link.parent)}


def report_programs(session: Session) -> None:
    workloads.prepare(session.scratch)
    # A copy, since the key of GnuTLS is random.
    second_directory = shutil.copytree(session.scratch, session.build / "report-second",
                                       dirs_exist_ok=True)
    on_peer = peer_environment(session)
    builds = [session.build, *([session.rival] if session.rival else [])]
    lines, rival_lines, gains = [], [], {}
    for workload in WORKLOADS:
        debian, ours, *rivals = race(session, workload, builds, {})
        over_peer = gain(*race(session, workload, [session.build], on_peer))
        remembering = gain_by_remembering(session, workload, second_directory, on_peer)
        lines.append([workload.name, workload.work,
                      *(f"{statistics.median(side):.2f} s" for side in (debian, ours)),
                      f"{gain(debian, ours):.2f}", f"{over_peer:.2f}", f"{remembering:.2f}"])
        rival_lines += [[workload.name, workload.work, f"{gain(rival, ours):.2f}"]
                        for rival in rivals]
        gains[f"{workload.name}: {workload.work}"] = (over_peer, over_peer * remembering)
    header = ["Program", "Work", "Debian's GMP", "With mpngcd", "Ratio",
              f"Ratio over {session.peer_name}", "`--remember`, on top"]
    chart = session.chart("programs")
    draw_programs(chart, gains, session.peer_name, session.caption)
    session.write(PAGE, "programs", f"![Whole programs under mpngcd run]({chart.name})\n\n"
                  + table(header, lines, labels=2))
    if session.rival:
        session.show_rival("programs", table(["Program", "Work", "Ratio"], rival_lines, labels=2))


def usual_sizes(classes: Sequence[Mapping[str, str]]) -> str:
    """The sizes that are left when a tenth of our time is cut from each end."""
    bounds = sorted((int(c["limbs"].split("-")[-1]), int(c["limbs"].split("-")[0]),
                     float(c["percent_of_our_time"])) for c in classes)
    kept, passed = [], 0.0
    for most, least, percent in bounds:
        if passed + percent > 10 and passed < 90:
            kept += [least, most]
        passed += percent
    return f"{min(kept)}" if min(kept) == max(kept) else f"{min(kept)} to {max(kept)}"


def report_recorded(session: Session) -> None:
    workloads.prepare(session.scratch)
    lines, rival_lines = [], []
    for workload in WORKLOADS:
        if not workload.recorded:
            continue
        replay = [session.build / "tune/mpngcd-bench", *session.sides(), "--seconds",
                  session.seconds(0.5), "--replay",
                  workloads.record(workload, session.scratch, session.build)]
        *classes, calls = records(replay)
        routine = "gcdext" if any(c["routine"] == "mpz_invert" for c in classes) else "gcd"
        gcds = records([*replay, routine])[-1]
        lines.append([workload.name, usual_sizes(classes), f"{float(calls['mpngcd_ns']):,.0f}",
                      *(f"{float(total['ratio']):.2f}" for total in (calls, gcds))])
        rival_lines.append([workload.name,
                            *(f"{float(total['rival_ratio']):.2f}" for total in (calls, gcds))])
    ratios = ["As called", "Its gcds alone"]
    session.write(PAGE, "recorded", table(["Program", "Limbs", "Our ns a call", *ratios], lines))
    if session.rival:
        session.show_rival("recorded", table(["Program", *ratios], rival_lines))
