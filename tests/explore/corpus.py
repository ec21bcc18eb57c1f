#!/usr/bin/env python3
"""Explore the conformance corpus: corpus.py DENOTE [EVERY]

Fails if the verdict of a case depends on a choice that the report leaves open, and names the cases
whose search is incomplete. With EVERY, it takes only each EVERY-th case."""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

# The cases of tail calls loop this often, in place of millions of times.
TAIL_CALLS = 1000
SYNTAX = 65


def is_bad_syntax(denote: str, case: Path) -> bool:
    return subprocess.run([denote, "run", case], cwd=case.parent, capture_output=True).returncode == SYNTAX


def main(denote: str, every: int) -> int:
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        emit = [denote, "conform", "--emit", folder, f"--tail-calls={TAIL_CALLS}"]
        subprocess.run(emit, check=True, stdout=subprocess.DEVNULL)
        cases = sorted(Path(folder).iterdir())
        for case in cases[::every]:
            result = subprocess.run(
                [denote, "explore", case.name],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
            )
            summary = re.search(r"^(\d+) outcomes?, (complete|incomplete)\n\Z", result.stdout, re.M)
            if result.returncode == SYNTAX and is_bad_syntax(denote, case):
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
    return 1 if tally["failed"] or not tally["complete"] else 0


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).resolve()), int(sys.argv[2]) if sys.argv[2:] else 1))
