"""Compare denote with Schmidt's Figure 7.5, written out in Python, on random programs.

A denotable value is a thunk, since the equations pass it on without asking whether it is bottom.
"""

from __future__ import annotations

import random
from collections import Counter

import harness
from answers import SCALE, expect_every_way

FORMS = {
    "let": "LET {} = {} IN {}",
    "letrec": "LETREC {} = {} IN {}",
    "lambda": "LAMBDA ({}) {}",
    "apply": "{} {}",
    "cons": "{} CONS {}",
    "head": "HEAD {}",
    "tail": "TAIL {}",
    "ifnull": "IFNULL {} THEN {} ELSE {}",
}
NAMES = ["X", "Y", "x"]
OMEGA = ("apply", *[("lambda", "X", ("apply", "X", "X"))] * 2)


def generate(rng: random.Random, depth: int, likely: str = ""):
    if depth <= 0:
        leaves = ["NIL", "NIL", "X"] if likely == "cons" else [*NAMES, *NAMES, "a0", "a1", OMEGA]
        return rng.choice(leaves)
    form = likely if likely and rng.random() < 0.7 else rng.choice(list(FORMS))
    hints = {
        "lambda": [""],
        "apply": ["lambda", ""],
        "cons": ["", "cons"],
        "head": ["cons"],
        "tail": ["cons"],
        "ifnull": ["cons", "", ""],
    }.get(form, [rng.choice(["lambda", "cons"]), "cons"])
    binder = [rng.choice(NAMES)] if form in ("let", "letrec", "lambda") else []
    return (form, *binder, *(generate(rng, depth - rng.randint(1, 2), hint) for hint in hints))


def text_of(node) -> str:
    return node if isinstance(node, str) else f"({FORMS[node[0]].format(*map(text_of, node[1:]))})"


class Model:
    def __init__(self, scope: str):
        self.scope = scope
        self.fuel = 300

    def denotable(self, node, env):
        """A function of the environment where the value is wanted, which only a macro uses."""
        return lambda there: self.value(node, there if self.scope == "macro" else env)

    def value(self, node, env):
        self.fuel -= 1
        if self.fuel < 0:
            raise RecursionError
        if isinstance(node, str):
            if node in NAMES:
                return env[node](env) if node in env else "error"
            return [] if node == "NIL" else node
        form, first, *rest = node
        if form in ("let", "letrec"):
            inner = dict(env)
            inner[first] = self.denotable(rest[0], inner if form == "letrec" else env)
            return self.value(rest[1], inner)
        if form == "lambda":
            return lambda caller, d: self.value(
                rest[0], {**(env if self.scope == "static" else caller), first: d}
            )
        x = self.value(rest[0] if form == "cons" else first, env)
        if form == "apply":
            return x(env, self.denotable(rest[0], env)) if callable(x) else "error"
        if not isinstance(x, list):
            return "error"
        if form == "cons":
            return [lambda: self.value(first, env), *x]
        if form == "ifnull":
            return self.value(rest[1] if x else rest[0], env)
        return "error" if not x else x[0]() if form == "head" else x[1:]

    def show(self, x) -> str:
        if isinstance(x, list):
            return "[" + ", ".join(self.show(element()) for element in x) + "]"
        return "function" if callable(x) else x


def main() -> None:
    seen: Counter[str] = Counter()
    for seed in range(60 * SCALE):
        rng = random.Random(seed)
        body = ("cons", generate(rng, 4), ("cons", generate(rng, 4), "NIL"))
        body = body if seed % 3 else generate(rng, 4)
        program = ("let", "X", "NIL", ("let", "Y", generate(rng, 2, "lambda"), body))
        for scope in ("static", "dynamic", "macro"):
            model = Model(scope)
            try:
                answer = model.show(model.value(program, {}))
            except RecursionError:
                continue
            seen[answer] += 1
            options = ("--lang=applicative", f"--scope={scope}", "--fuel=1000000")
            expect_every_way(answer, text_of(program), seed, *options)
    print(f"{sum(seen.values())} runs agree, with {len(seen)} different answers")
    assert seen["error"] > 5 and len(seen) > 20


harness.main(main)
