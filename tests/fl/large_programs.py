#!/usr/bin/env -S PYTHONPATH=tests python3
"""Deep and long FL programs, in every command: large_programs.py DENOTE [SIZE]

Each must give its answer when run. The other commands must finish, or stop with a message.
"""

import os
import subprocess
import sys

import harness

SIZE = int(sys.argv[1]) if len(sys.argv) > 1 else 200 if "DENOTE_COLLECT_EVERY" in os.environ else 3000
NUMBERS = range(SIZE)

PROGRAMS = {
    "nested sums": ("(+ 1 " * SIZE + "0" + ")" * SIZE, SIZE),
    "nested unknown calls": (
        "(let ((f (car (list (+ 1))))) " + "(f " * SIZE + "0" + ")" * (SIZE + 1),
        SIZE,
    ),
    "nested quotation": ("(pair? '" + "(" * SIZE + ")" * SIZE + ")", "true"),
    "nested procedures": ("(proc x " * SIZE + "x" + ")" * SIZE, "procedure"),
    "a long list": ("(car (cdr (list " + " ".join(f"(+ {n} 1)" for n in NUMBERS) + ")))", 2),
    "a long let*": ("(let* ((x 0) " + "(x (+ x 1)) " * SIZE + ") x)", SIZE),
    "a long cond": (
        f"(let ((x (+ {SIZE} -1))) (cond "
        + " ".join(f"((= x {n}) {n})" for n in NUMBERS)
        + " (else 0)))",
        SIZE - 1,
    ),
    "many parameters": (
        "(define (f {0}) x7) (f {1})".format(
            " ".join(f"x{n}" for n in NUMBERS), " ".join(map(str, NUMBERS))
        ),
        7,
    ),
    "many definitions": (
        "".join(f"(define (f{n} x) (f{n + 1} (+ x 1)))" for n in NUMBERS)
        + f"(define (f{SIZE} x) x) (f0 0)",
        SIZE,
    ),
    # Each pass of the analyses learns of one more parameter, so they must give up.
    "a long rotation": (
        "(define (f n {0}) (if (= n 0) (+ x0 1) (f (- n 1) {1} #t))) (f 200 {2})".format(
            " ".join(f"x{n}" for n in range(100)),
            " ".join(f"x{n}" for n in range(1, 100)),
            "1 " * 100,
        ),
        "error:not-an-integer",
    ),
}


def denote(words: list[str], text: str) -> subprocess.CompletedProcess:
    return harness.run_denote(*words, given=text)


def ends_cleanly(run: subprocess.CompletedProcess) -> bool:
    return run.returncode == 0 or (run.returncode in (65, 70, 75) and "error: " in run.stderr)


def main() -> int:
    faults = []
    for name, (text, answer) in PROGRAMS.items():
        run = denote(["--lang=fl", "-"], text)
        if run.stdout != f"{answer}\n":
            faults.append(f"{name} gave {run.stdout[:80]!r} {run.stderr[:200]!r}")
        for command in (["desugar"], ["expand"], ["step", "--fuel=2"]):
            run = denote([*command, "--heap=100M", "--lang=fl", "-"], text)
            if not ends_cleanly(run):
                faults.append(f"{name}: {command[0]} exited with {run.returncode}")
    depth = min(SIZE, 5000)
    term = "(proc x (call x " * depth + "y" + "))" * depth
    for words in (["free"], ["bound"], ["dag"], ["stoy"], ["alpha", term], ["subst", "z", "y"]):
        if denote(["names", *words, term], "").returncode != 0:
            faults.append(f"names {words[0]} failed")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    harness.main(main)
