"""Long and deeply nested programs, and huge numerals, are run and translated like any others."""

from __future__ import annotations

import sys

import harness
from answers import SCALE, denote, expect

N = 1000 * SCALE
HUGE = 10**300

BLOCK = {
    "begin var X; " + "X := X + 1; " * N + "end.": f"ok l0={N}",
    "begin var X; " * N + "X := 1" + " end" * N: f"ok l{N - 1}=1",
    "begin " + "".join(f"var X{n}; " for n in range(N)) + "X1 := 1 end": "ok l1=1",
    "begin var X; X := " + "(1 + " * N + "0" + ")" * N + " end": f"ok l0={N}",
    "begin var X; X := 0" + " + 1" * N + " end": f"ok l0={N}",
    "begin var X; " + "while X < 1 do " * N + "X := 1 end": "ok l0=1",
    f"begin var X; X := {HUGE} + {HUGE} end": f"ok l0={2 * HUGE}",
}
TYPED_BLOCK = {
    "begin var V : " + "array [1..1] of " * N + "nat; V[1" + ",1" * (N - 1) + "] := 7 end": "ok l0=7",
    f"begin var V : array [1..{HUGE}] of nat; var X; X := 1; V[{HUGE}] := 2 end": (
        f"ok l{HUGE - 1}=2 l{HUGE}=1"
    ),
}
APPLICATIVE = {
    "a0 CONS " * N + "NIL": "[" + ", ".join(["a0"] * N) + "]",
    "(" * N + "NIL" + " CONS NIL)" * N: "[" * (N + 1) + "]" * (N + 1),
    "LET X = a0 IN " + "LET X = X IN " * N + "X": "a0",
    "LET I = LAMBDA (X) X IN " + "I " * N + "a1": "a1",
}
STRICT = {
    "(" + ", ".join(["1 * 1"] * (N // 10)) + ")": "(" + ", ".join(["1"] * (N // 10)) + ")",
    "(" * N + "null" + ",)" * N: "(" * N + "null" + ",)" * N,
    "let x = 0 in " + "let x = x in " * N + "x": "0",
    "\\x. " * N + "x": "function",
}


def succeeds(text: str, *arguments: str) -> None:
    result = denote(text, *arguments)
    if result.returncode != 0:
        sys.exit(f"{arguments} exited {result.returncode} on {text[:80]}\n{result.stderr[:500]}")


def main() -> None:
    for language, variant, programs in (
        ("block", "--scope=dynamic", {**BLOCK, **TYPED_BLOCK}),
        ("applicative", "--scope=dynamic", APPLICATIVE),
        ("strict", "--via=tagged", STRICT),
    ):
        for text, answer in programs.items():
            expect(answer, text, f"--lang={language}")
            expect(answer, text, f"--lang={language}", variant)
            expect(answer, denote(text, "expand", f"--lang={language}").stdout)
    for text in BLOCK:
        succeeds(text, "desugar", "--lang=block")
    for text in STRICT:
        succeeds(text, "desugar", "--lang=strict", "--via=tagged")


harness.main(main)
