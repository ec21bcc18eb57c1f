#!/usr/bin/env python3
"""Time Denote beside Petite Chez Scheme and Guile, and check every answer against Petite's.

Times are CPU seconds of the whole process, the least of several runs. The result is Markdown.
The exit status is 1 if an answer is wrong or a target is missed.
"""

from __future__ import annotations

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from large_sources import SHAPES

HERE = Path(__file__).resolve().parent
ONE_LINE = "(let loop ((i 0)) (cond ((< i 3) (loop (+ i 1))) (else (case i ((3) (write i))))))"
START_UP_RUNS = 20
CONTROL_PROGRAMS = ("dynamic-wind", "generators")
LARGE_SOURCE_BYTES = 3_300_000
MEMORY_LIMIT = ["prlimit", f"--as={8 << 30}"]
# A host that takes longer is reported as such. The first two must finish.
SECONDS_ALLOWED = {"Denote": 300, "Petite": 300, "Guile": 15, "Denote --literal": 90}
TIMED_OUT = 124


class Measure(NamedTuple):
    answer: str | None  # None if it ran out of time
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        if self.answer is None:
            return f"over {self.seconds:.0f} s"
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def cpu_seconds(
    command: list[str], folder: Path, environment: dict[str, str]
) -> tuple[str | None, float]:
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as child:
        assert child.stdout is not None
        answer = child.stdout.read().decode().strip()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode == TIMED_OUT:
        return None, 0
    if child.returncode != 0:
        sys.exit(f"{' '.join(command)} exited {child.returncode}")
    return answer, usage.ru_utime + usage.ru_stime


class Bench:
    def __init__(self, denote: str, runs: int, scratch: Path) -> None:
        self.runs = runs
        self.scratch = scratch
        # Guile compiles a file on its first run, and keeps the result in this cache.
        self.environment = {**os.environ, "XDG_CACHE_HOME": str(scratch)}
        self.hosts = {
            "Denote": [denote],
            "Petite": ["petite", "--script"],
            "Guile": ["guile", "-s"],
            "Denote --literal": [denote, "--literal"],
        }
        self.missed: list[str] = []

    def measure_once(self, host: str, program: Path) -> Measure:
        # A child of Python starts with Python's own peak, so `time` reports the memory.
        peak = self.scratch / "peak"
        limits = ["timeout", str(SECONDS_ALLOWED[host]), *MEMORY_LIMIT]
        command = [*limits, "time", "-f", "%M", "-o", str(peak), *self.hosts[host], str(program)]
        answer, seconds = cpu_seconds(command, program.parent, self.environment)
        if answer is None and host in ("Denote", "Petite"):
            sys.exit(f"{host} did not finish {program.name}")
        if answer is None:
            return Measure(None, SECONDS_ALLOWED[host], 0)
        return Measure(answer, seconds, int(peak.read_text()) / 1024)

    def compare(self, entries: list[tuple[str, Path]]) -> list[Measure]:
        """Runs the entries in turn, so that a change in the machine's load touches them alike."""
        taken: list[list[Measure]] = [[] for _ in entries]
        for run in range(self.runs):
            for (host, program), measures in zip(entries, taken):
                if run == 0 or "--literal" not in host and measures[0].answer is not None:
                    measures.append(self.measure_once(host, program))
        if len({measure.answer for measures in taken for measure in measures} - {None}) != 1:
            sys.exit(f"the answers differ: {list(zip(entries, taken))}")
        return [min(measures, key=lambda measure: measure.seconds) for measures in taken]

    def target(self, name: str, ratio: float, most: float) -> str:
        if ratio > most:
            self.missed.append(name)
        return f"| {name} | {ratio:.3g} | {most} |"

    def scheme(self, programs: list[Path], hosts: list[str]) -> list[str]:
        print("| Program | Denote ÷ Petite |", " | ".join(hosts), "|")
        print("| --- |" + " ---: |" * (1 + len(hosts)))
        times, memories, rows = [], [], []
        for program in programs:
            measures = self.compare([(host, program) for host in hosts])
            times.append(measures[0].seconds / measures[1].seconds)
            memories.append(measures[0].megabytes / measures[1].megabytes)
            cells = map(str, measures)
            print(f"| {program.stem} | {times[-1]:.2f} |", " | ".join(cells), "|", flush=True)
            if program.stem in CONTROL_PROGRAMS:
                rows.append(self.target(f"Time against Petite, {program.stem}", times[-1], 0.6))
        print()
        return [
            self.target("Time against Petite, geometric mean", statistics.geometric_mean(times), 1),
            self.target("Time against Petite, worst program", max(times), 2),
            self.target("Peak memory against Petite, worst program", max(memories), 2),
            *rows,
        ]

    def fl(self, programs: list[Path]) -> list[str]:
        rows = []
        for program in programs:
            fl, scheme, _ = self.compare(
                [("Denote", program), *((host, program.with_suffix(".scm")) for host in ("Denote", "Petite"))]
            )
            rows.append(self.target(f"FL against Scheme, {program.stem}", fl.seconds / scheme.seconds, 5))
        return rows

    def large_sources(self) -> list[str]:
        rows = []
        program = self.scratch / "large.scm"
        for name, shape in SHAPES.items():
            text, answer = shape.of_size(LARGE_SOURCE_BYTES)
            program.write_text(text)
            measure = self.measure_once("Denote", program)
            if measure.answer != answer:
                sys.exit(f"Denote gave the wrong answer to the large source of {name}")
            ratio = measure.megabytes * (1 << 20) / len(text)
            rows.append(self.target(f"Peak memory against source size, {name}", ratio, 40))
        return rows

    def start_up(self) -> list[str]:
        program = self.scratch / "one-line.scm"
        program.write_text(ONE_LINE)
        medians = []
        for host in ("Denote", "Petite"):
            command = [*self.hosts[host], str(program)]
            runs = [cpu_seconds(command, HERE, self.environment) for _ in range(START_UP_RUNS)]
            if any(answer != "3" for answer, _ in runs):
                sys.exit(f"{host} gave the wrong answer to the one-line program")
            medians.append(statistics.median(seconds for _, seconds in runs))
        name = f"Start-up against Petite ({medians[0] * 1000:.1f} and {medians[1] * 1000:.0f} ms)"
        return [self.target(name, medians[0] / medians[1], 0.1)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("denote", type=os.path.abspath)
    parser.add_argument("names", nargs="*", help="programs to run (default: all)")
    parser.add_argument("--runs", type=int, default=2)
    parser.add_argument("--quick", action="store_true", help="leave out Guile and --literal")
    options = parser.parse_intermixed_args()
    for tool in ("petite", "time") + (() if options.quick else ("guile",)):
        if shutil.which(tool) is None:
            sys.exit(f"the benchmark needs {tool}")
    programs = sorted([*HERE.glob("scheme/*.scm"), *HERE.glob("fl/*.fl")])
    if unknown := set(options.names) - {program.stem for program in programs}:
        sys.exit(f"there is no program called {', '.join(sorted(unknown))}")
    chosen = [program for program in programs if program.stem in (options.names or [program.stem])]
    in_scheme = [program for program in chosen if program.suffix == ".scm"]

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.denote, options.runs, Path(scratch))
        hosts = list(bench.hosts)[: 2 if options.quick else None]
        rows = bench.scheme(in_scheme, hosts) if in_scheme else []
        rows += bench.start_up() + bench.fl([each for each in chosen if each.suffix == ".fl"])
        rows += [] if options.names else bench.large_sources()
    print("| Ratio | Measured | At most |\n| --- | ---: | ---: |", *rows, sep="\n")
    for name in bench.missed:
        print(f"missed: {name}", file=sys.stderr)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
