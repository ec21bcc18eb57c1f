#!/usr/bin/env -S PYTHONPATH=tests python3
"""The evaluations of section 6.2.4 of the chapter on FL, on examples/fl: examples.py DENOTE

Each is run as it stands, and also from the text that `desugar` prints and that `expand` prints.
"""

import subprocess

import harness

LISTS = [
    ("(list? 17)", "false"),
    ("(list? (list 7 2 5))", "true"),
    ("(list? (pair 3 (pair 4 5)))", "false"),
    ("(length (list))", "0"),
    ("(length (list 7 2 5))", "3"),
    ("(member? 2 (list 7 2 5))", "true"),
    ("(member? 17 (list 7 2 5))", "false"),
    ("(member? '* '(+ - * /))", "true"),
    ("(merge < (null) (list 3 4 6))", "[3, 4, 6]"),
    ("(merge < (list 1 6 8) (list 3 4 6))", "[1, 3, 4, 6, 6, 8]"),
    # [] is unit, and a pair of two lists is itself a list: the chapter's <[7], [2]> is [[7], 2].
    ("(alts (null))", "[unit]"),
    ("(alts (list 7))", "[[7]]"),
    ("(alts (list 7 2))", "[[7], 2]"),
    ("(alts (list 7 2 4 5 1 4 3))", "[[7, 4, 1, 3], 2, 5, 4]"),
    ("(merge-sort <= (list 7 2 4 1 5 4 3))", "[1, 2, 3, 4, 4, 5, 7]"),
    ("(merge-sort >= (list 7 2 4 1 5 4 3))", "[7, 5, 4, 4, 3, 2, 1]"),
    # The chapter puts 7 before 2, though 7 is 3 modulo 4.
    (
        "(merge-sort (lambda (a b) (<= (% a 4) (% b 4))) (list 7 2 4 1 5 4 3))",
        "[4, 4, 5, 1, 2, 7, 3]",
    ),
]

ELM = [
    ("(elm 1 (* (arg 1) (arg 1)))", "(5)", "25"),
    ("(elm 2 (/ (+ (arg 1) (arg 2)) 2))", "(6 8)", "7"),
    ("(elm 1 (+ (arg 1) (arg 2)))", "(3)", "error:arg-index-out-of-bounds"),
    ("(elm 1)", "(3)", "error:ill-formed-program"),
]

SAME = "((? a) is equal to (? a))"
MIRRORED = "((a (b (? c))) (((? c) b) a))"
MATCHES = [
    (SAME, "(1 is equal to 1)", "[<'a, 1>]"),
    (SAME, "((one half) is equal to (one half))", "[['a, 'one, 'half]]"),
    (SAME, "(1 is equal to 2)", "'*failed*"),
    (SAME, "(one half is equal to one half)", "'*failed*"),
    ("(a short sentence)", "(a short sentence)", "unit"),
    ("(a short sentence)", "(a longer sentence)", "'*failed*"),
    # The chapter prints this dictionary reversed.
    (
        "((? article) (? adjective) sentence)",
        "(a longer sentence)",
        "[<'adjective, 'longer>, <'article, 'a>]",
    ),
    (MIRRORED, "((a (b (c (d)))) (((c (d)) b) a))", "[['c, 'c, ['d]]]"),
    (MIRRORED, "((a (b (c (d)))) ((((d) c) b) a))", "'*failed*"),
]


def denote(*words: str, text: str = "") -> subprocess.CompletedProcess:
    return harness.run_denote(*words, given=text)


def faults_in(program: list[str], arguments: list[str], answer: str) -> list[str]:
    runs = {
        "run": denote(*program, *arguments),
        "desugar": denote("--lang=flk", "-", *arguments, text=denote("desugar", *program).stdout),
        "expand": denote("-", *arguments, text=denote("expand", *program).stdout),
    }
    status = 70 if answer.startswith("error:") else 0
    return [
        f"{way} {program} {arguments}: {run.stdout!r} with {run.returncode}, not {answer}"
        for way, run in runs.items()
        if (run.stdout, run.returncode) != (answer + "\n", status)
    ]


def main() -> int:
    faults = []
    for expression, answer in LISTS:
        faults += faults_in(["--lang=fl", "-l", "examples/fl/lists.fl", "-e", expression], [], answer)
    for file, table in (("examples/fl/elm.fl", ELM), ("examples/fl/match.fl", MATCHES)):
        for *arguments, answer in table:
            faults += faults_in([file], arguments, answer)
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    harness.main(main)
