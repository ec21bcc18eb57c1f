"""`denote oracle` with a fault: faulty_oracle.py FAULT"""

import itertools
import re
import subprocess
import sys

lines_seen = itertools.count()


def add_locations(answer: str, extra: int) -> str:
    return re.sub(r"^(ok|wrong) (\d+)", lambda found: f"{found[1]} {int(found[2]) + extra}", answer)


FAULTS = {
    "count": lambda question, answer: add_locations(answer, "call-with-current-cont" in question),
    "value": lambda question, answer: answer.replace("#f", "()"),
    "phrase": lambda question, answer: answer.replace("to cdr", "to car"),
    "stale-store": lambda question, answer: add_locations(answer, next(lines_seen)),
    "no-fuel": lambda question, answer: "fuel\n",
}

with subprocess.Popen(["denote", "oracle"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                      encoding="utf-8") as oracle:
    for line in sys.stdin:
        print(line, end="", file=oracle.stdin, flush=True)
        print(FAULTS[sys.argv[1]](line, oracle.stdout.readline()), end="", flush=True)
