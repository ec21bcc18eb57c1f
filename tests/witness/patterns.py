"""Random macros in the pattern language of R5RS 4.3.2, which quote what their templates build."""

from __future__ import annotations

from dataclasses import dataclass, field
from random import Random
from typing import Callable

LITERALS = ["in", "=>"]
CONSTANTS = ["1", "2", '"s"', "#t", "#\\a", "()"]
DATA = ["a", "b", "7", "(a b)", "(1 (2 . 3))", "#(a)", *CONSTANTS, *LITERALS]
WORDS = {"let", "let-syntax", "syntax-rules", "list", "...", *LITERALS}


@dataclass
class Level:
    """The pattern variables that one ellipsis repeats, and the ellipses just inside it."""

    variables: list[str] = field(default_factory=list)
    inner: list[Level] = field(default_factory=list)


# A pattern's text, and a function that makes a datum to match it.
Pattern = tuple[str, Callable[[], str]]


class Rule:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.count = 0
        self.top = Level()
        self.pattern, self.operands = self.elements(self.top, 3, may_be_dotted=True)
        self.template = self.sequence(self.top, 3)

    def variable(self, level: Level) -> Pattern:
        self.count += 1
        level.variables.append(f"p{self.count}")
        return level.variables[-1], lambda: self.random.choice(DATA)

    def part(self, level: Level, depth: int) -> Pattern:
        draw = self.random.random()
        if depth > 0 and draw < 0.5:
            opener = self.random.choice(["(", "(", "#("])
            text, make = self.elements(level, depth - 1, opener == "(")
            return f"{opener}{text})", lambda: f"{opener}{make()})"
        if draw < 0.85:
            return self.variable(level)
        word = self.random.choice(LITERALS + CONSTANTS)
        # Now and then a use misses, and is left to the later rules.
        return word, lambda: word if self.random.random() < 0.9 else self.random.choice(DATA)

    def elements(self, level: Level, depth: int, may_be_dotted: bool) -> Pattern:
        parts = [self.part(level, depth) for _ in range(self.random.randrange(3))]
        draw = self.random.random()
        if draw < 0.6:
            inner = Level()
            text, make = self.part(inner, depth)
            if inner.variables or inner.inner:
                level.inner.append(inner)
            parts.append(
                (f"{text} ...", lambda: " ".join(make() for _ in range(self.random.randrange(4))))
            )
        elif draw < 0.75 and parts and may_be_dotted:
            name, make_tail = self.variable(level)
            parts.append((f". {name}", lambda: f". {make_tail()}"))
        return " ".join(text for text, _ in parts), lambda: " ".join(make() for _, make in parts)

    def repeated(self, level: Level, depth: int) -> str:
        """A subtemplate with a variable of the level, or of one inside it, and its ellipsis."""
        if level.variables and (not level.inner or self.random.random() < 0.4):
            driver = self.random.choice(level.variables)
        else:
            driver = f"({self.repeated(self.random.choice(level.inner), depth - 1)})"
        if self.random.random() < 0.5:
            return f"{driver} ..."
        return f"({self.piece(level, depth - 1)} {driver}) ..."

    def piece(self, level: Level, depth: int) -> str:
        if depth > 0 and self.random.random() < 0.4:
            return self.sequence(level, depth - 1)
        return self.random.choice([*level.variables * 3, *self.top.variables, "c", "0"])

    def sequence(self, level: Level, depth: int) -> str:
        items = [self.piece(level, depth) for _ in range(self.random.randrange(1, 3))]
        items += [self.repeated(inner, depth) for inner in level.inner]
        self.random.shuffle(items)
        draw = self.random.random()
        tail = f" . {self.piece(level, 0)}" if draw < 0.2 else ""
        return f"{'#' if draw > 0.8 else ''}({' '.join(items)}{tail})"


def macro_with_uses(random: Random) -> str:
    rules = [Rule(random) for _ in range(random.randrange(1, 4))]
    written = [f"((_ {rule.pattern}) '({n} {rule.template}))" for n, rule in enumerate(rules)]
    uses = [f"(m {random.choice(rules).operands()})" for _ in range(2)]
    hidden = random.choice(["m2", *LITERALS])
    return (
        f"(let-syntax ((m (syntax-rules ({' '.join(LITERALS)}) {' '.join(written)} ((_ . p) 'p))))"
        f" (list {uses[0]} (let (({hidden} 0)) {uses[1]})))"
    )
