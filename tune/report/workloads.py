"""The whole programs: their inputs, how each is run, and recording their operands."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Sequence

import inputs

PROGRAMS = Path(__file__).resolve().parent.parent / "programs"


@dataclass(frozen=True)
class Workload:
    name: str
    work: str
    command: Sequence[str | Path]
    stdin: str = os.devnull
    # The file that it writes its answer to, for one whose standard output has times in it.
    answer: str | None = None
    # Whether its operands are replayed. The recorder does not see calls of mpn functions.
    recorded: bool = True


def gmpy2(work: str, script: str) -> Workload:
    return Workload("gmpy2", work, ["/usr/bin/python3", PROGRAMS / script], recorded=False)


WORKLOADS = (
    Workload("glpsol", "a sparse LP", ["glpsol", "--exact", "--lp", "small.lp", "-w", "glpsol.sol"],
             answer="glpsol.sol"),
    Workload("esolver", "a larger LP", ["esolver", "-L", "-O", "esolver.sol", "large.lp"],
             answer="esolver.sol"),
    Workload("FLINT", "inverse, Gram-Schmidt", ["./matrices"]),
    Workload("cddexec", "a convex hull", ["cddexec_gmp", "--rep"], stdin="points.ext"),
    Workload("swipl", "the simplex library", ["swipl", PROGRAMS / "simplex.pl"]),
    Workload("PHP", "256-bit inverses", ["php", PROGRAMS / "inverses.php"]),
    Workload("PARI/GP", "an elliptic curve",
             ["gp", "-q", "-f", "-s", "100M", PROGRAMS / "curve.gp"], recorded=False),
    Workload("Guile", "Bernoulli numbers",
             ["guile-3.0", "--no-auto-compile", PROGRAMS / "rationals.scm"], recorded=False),
    Workload("ECL", "a Sturm sequence", ["ecl", "--norc", "--shell", PROGRAMS / "sturm.lisp"],
             recorded=False),
    Workload("GnuTLS", "RSA-2048 signatures", ["./signatures"], recorded=False),
    gmpy2("a sum by halves", "sum_by_halves.py"),
    gmpy2("a sum by terms", "sum_by_terms.py"),
    gmpy2("a Hilbert system", "hilbert.py"),
)


def prepare(directory: Path) -> None:
    """Fills the directory that the workloads run in."""
    directory.mkdir(parents=True, exist_ok=True)
    (directory / "small.lp").write_text(inputs.sparse_lp(size=200, row_terms=6, largest=99))
    (directory / "large.lp").write_text(inputs.sparse_lp(size=1500, row_terms=7, largest=99))
    (directory / "points.ext").write_text(inputs.lattice_points(count=60, dimension=6, largest=9))
    subprocess.run(["cc", "-O2", PROGRAMS / "matrices.c", "-lflint", "-lgmp", "-o", "matrices"],
                   cwd=directory, check=True)
    subprocess.run(["cc", "-O2", PROGRAMS / "signatures.c", "-lgnutls", "-o", "signatures"],
                   cwd=directory, check=True)
    subprocess.run(["./signatures", "new-key"], cwd=directory, check=True)


@dataclass(frozen=True)
class Outcome:
    seconds: float
    cpu_seconds: float
    answer: bytes


def run(workload: Workload, directory: Path, prefix: Sequence[str | Path],
        environment: Mapping[str, str]) -> Outcome:
    out, errors = directory / "stdout", directory / "stderr"
    answer_file = directory / workload.answer if workload.answer else out
    answer_file.unlink(missing_ok=True)
    with (open(directory / workload.stdin, "rb") as stdin, open(out, "wb") as stdout,
          open(errors, "wb") as stderr):
        start = time.perf_counter()
        process = subprocess.Popen([*prefix, *workload.command], cwd=directory, stdin=stdin,
                                   stdout=stdout, stderr=stderr, env={**os.environ, **environment})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    answer = answer_file.read_bytes() if answer_file.exists() else b""
    if process.returncode != 0 or not answer:
        raise SystemExit(f"{workload.name} failed:\n{errors.read_text(errors='replace')}")
    return Outcome(seconds, usage.ru_utime + usage.ru_stime, answer)


def record(workload: Workload, directory: Path, build: Path) -> Path:
    recording = directory / f"{workload.name.lower()}.calls"
    recording.unlink(missing_ok=True)
    run(workload, directory, [], {"LD_PRELOAD": str(build / "tune/mpngcd_recorder.so"),
                                  "MPNGCD_RECORDING": str(recording)})
    if not recording.exists():
        raise SystemExit(f"no call of {workload.name} was recorded")
    return recording
