#!/usr/bin/env -S PYTHONPATH=tests python3
"""Run programs that carry their expected output: run_cases.py DENOTE [--quick] FILE.cases...

"=== NAME" starts a case, and "--- NAME" starts another file of the same case. A mark is one
character, then a space or the end of the line:

  $ ARGUMENTS   for denote (default: p.scm); the program is written to the word p.EXTENSION
  < LINE        of standard input
  > LINE        of standard output, which must be exactly these lines
  ~ PATTERN     that standard output must match somewhere
  ! PATTERN     that standard error must match somewhere
  ? STATUS      (default: 0)
  % MEGABYTES   of resident memory at most; not checked under sanitizers
  @ once        do not run the case a second time with --literal
  @ slow        skip it under sanitizers and when DENOTE_COLLECT_EVERY is set; --quick leaves it out
  @ needs PATH  skip it if that file is absent

Any other line belongs to the program, and lines before the first case are comments. A case of the
`run` command runs both fused and with --literal, and the two must write the same to both streams.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import harness

TIME_LIMIT_SECONDS = 120
PROGRAM = ""
OTHER_COMMANDS = "expand desugar step names oracle crosscheck conform explore trace".split()


class Case(NamedTuple):
    name: str
    files: dict[str, list[str]]
    marks: dict[str, list[str]]


class Result(NamedTuple):
    status: int
    output: str
    errors: str
    megabytes: int


def read_cases(path: Path) -> list[Case]:
    cases: list[Case] = []
    file = PROGRAM
    for line in path.read_text(encoding="utf-8").removesuffix("\n").split("\n"):
        if line.startswith("=== "):
            cases.append(Case(f"{path}: {line[4:]}", defaultdict(list), defaultdict(list)))
            file = PROGRAM
        elif not cases:
            continue
        elif line.startswith("--- "):
            file = line[4:]
        elif re.match(r"[$<>~!?%@]( |$)", line):
            cases[-1].marks[line[0]].append(line[2:])
        else:
            cases[-1].files[file].append(line)
    return cases


def as_text(lines: list[str]) -> str:
    return "".join(line + "\n" for line in lines)


def execute(denote: str, arguments: list[str], case: Case) -> Result:
    with harness.scratch_folder() as folder:
        files = {word: case.files[PROGRAM] for word in arguments if re.fullmatch(r"p\.\w+", word)}
        files.update((name, lines) for name, lines in case.files.items() if name != PROGRAM)
        for name, lines in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(as_text(lines), encoding="utf-8")
        given, output, errors = (tempfile.TemporaryFile() for _ in range(3))
        given.write(as_text(case.marks["<"]).encode())
        given.seek(0)
        streams = {"stdin": given, "stdout": output, "stderr": errors}
        # A case that runs out of time fails by its status, and the others still run.
        with contextlib.suppress(subprocess.TimeoutExpired):
            with harness.started([denote, *arguments], TIME_LIMIT_SECONDS, cwd=folder, **streams) as child:
                _, status, usage = os.wait4(child.pid, 0)
                child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        texts = (stream.read().decode(errors="replace") for stream in (output, errors))
        return Result(child.returncode, *texts, usage.ru_maxrss // 1024)


def fault_in(result: Result, marks: dict[str, list[str]], sanitized: bool) -> str | None:
    status = int(marks["?"][0]) if marks["?"] else 0
    if result.status != status:
        return f"exited {result.status}, not {status}:\n{result.errors[:2000]}"
    if marks[">"] and result.output.rstrip("\n") != as_text(marks[">"]).rstrip("\n"):
        return f"printed:\n{result.output[:4000]}\ninstead of:\n{as_text(marks['>'])}"
    for mark, text in (("~", result.output), ("!", result.errors)):
        for pattern in marks[mark]:
            if not re.search(pattern, text, re.MULTILINE):
                return f"no match for {pattern} in:\n{text[:2000]}"
    if marks["%"] and not sanitized and result.megabytes > int(marks["%"][0]):
        return f"used {result.megabytes} MB, over {marks['%'][0]}"
    return None


def check(denote: str, case: Case, sanitized: bool) -> str | None:
    if not any(case.marks[mark] for mark in ">~!?"):
        return "expects nothing"
    arguments = shlex.split(case.marks["$"][0] if case.marks["$"] else "p.scm")
    fused = execute(denote, arguments, case)
    fault = fault_in(fused, case.marks, sanitized)
    if fault or "once" in case.marks["@"] or arguments[:1] and arguments[0] in OTHER_COMMANDS:
        return fault
    arguments.insert(1 if arguments[:1] == ["run"] else 0, "--literal")
    literal = execute(denote, arguments, case)
    if fault := fault_in(literal, case.marks, sanitized):
        return f"with --literal, {fault}"
    # Where the heap fills up, and how long a run takes, are no part of a program's meaning.
    may_differ = "the heap is full" in fused.errors or "--stats" in arguments
    if not may_differ and fused[:3] != literal[:3]:
        return f"fused:\n{fused.output}{fused.errors}literal:\n{literal.output}{literal.errors}"
    return None


def is_skipped(case: Case, sanitized: bool) -> bool:
    needed = [note[6:] for note in case.marks["@"] if note.startswith("needs ")]
    is_slowed = sanitized or "DENOTE_COLLECT_EVERY" in os.environ
    return is_slowed and "slow" in case.marks["@"] or not all(map(os.path.exists, needed))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--quick", action="store_true", help="choose only cases that are not slow")
    parser.add_argument("files", nargs="+", type=Path)
    options = parser.parse_args()
    passed = failed = skipped = 0
    cases = [case for path in options.files for case in read_cases(path)]
    chosen = [case for case in cases if not (options.quick and "slow" in case.marks["@"])]
    if cases and not chosen:
        raise unittest.SkipTest("every case is slow")
    for case in chosen:
        if is_skipped(case, harness.SANITIZED):
            skipped += 1
            print(f"SKIP {case.name}")
        elif fault := check(str(harness.DENOTE), case, harness.SANITIZED):
            failed += 1
            print(f"FAIL {case.name}: {fault}", flush=True)
        else:
            passed += 1
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return harness.exit_status(passed, failed, skipped)


if __name__ == "__main__":
    harness.main(main)
