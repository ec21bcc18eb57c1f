#!/usr/bin/env -S PYTHONPATH=tests python3
"""Explore the conformance corpus: corpus.py DENOTE [EVERY]

Fails if the verdict of a case depends on a choice that the report leaves open, or if its search is
incomplete. With EVERY, it takes only each EVERY-th case."""

import re
import sys
from collections import Counter
from pathlib import Path

import harness
from harness import run_denote, scratch_folder

# The cases of tail calls loop this often, in place of millions of times.
TAIL_CALLS = 1000
SYNTAX = 65


def is_bad_syntax(case: Path) -> bool:
    return run_denote("run", case, cwd=case.parent).returncode == SYNTAX


def main() -> int:
    every = int(sys.argv[1]) if sys.argv[1:] else 1
    tally: Counter[str] = Counter()
    with scratch_folder() as folder:
        run_denote("conform", "--emit", folder, f"--tail-calls={TAIL_CALLS}", check=True)
        cases = sorted(Path(folder).iterdir())
        for case in cases[::every]:
            result = run_denote("explore", case.name, cwd=folder)
            summary = re.search(r"^(\d+) outcomes?, (complete|incomplete)\n\Z", result.stdout, re.M)
            if result.returncode == SYNTAX and is_bad_syntax(case):
                kind = "refused as bad syntax"
            elif summary is None or int(summary[1]) > 1 or "FAIL" in result.stdout:
                kind = "failed"
                print(f"{case.name}:\n{result.stdout}{result.stderr}")
            else:
                kind = summary[2]
            if kind == "incomplete":
                print(f"incomplete: {case.name}")
            tally[kind] += 1
        if sorted(Path(folder).iterdir()) != cases:
            print("exploring changed the folder")
            return 1
    print(", ".join(f"{count} {kind}" for kind, count in tally.most_common()))
    return 1 if tally["failed"] or tally["incomplete"] or not tally["complete"] else 0


if __name__ == "__main__":
    harness.main(main)
