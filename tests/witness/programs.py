"""Random programs from grammar.txt, which explains its notation. A program is a function of its
seed and its index alone."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from witness import patterns

SIZE = 70
VALUE_TYPES = "iiiqdzbbbbycwlpva"
TOKEN_TYPES = "NZ"
MARK = re.compile(r"([$^&~@][\w=?]|%\d|\{[^}]*\}|\[[^]]*\]|#P)")
# Few, so that they collide: with each other, and with what a derived form may bind or insert.
NAMES = """x y t x y t temp value key loop result if let lambda begin letrec
           or and set! else => memv cons append list list->vector""".split()


@dataclass(frozen=True)
class Production:
    template: str
    parts: tuple[str, ...]  # text and marks by turns
    words: frozenset[str]
    needs: frozenset[str]  # the marks that stand for variables
    holes: int


@dataclass(frozen=True)
class Scope:
    types: dict[str, str]
    assignable: frozenset[str] = frozenset()
    hidden: frozenset[str] = frozenset()  # words that have lost their standard meaning
    reserved: frozenset[str] = frozenset()  # pattern variables, which cannot be bound again
    macro_depth: int = 0  # templates and operands of macros, around here

    def variables(self, mark: str, kind: str) -> list[str]:
        # A macro may copy its operands, so deep uses would take exponential time to expand.
        if kind in "MV" and self.macro_depth >= 2:
            return []
        return [
            name for name, its_kind in self.types.items()
            if its_kind == kind and (mark == "&" or name in self.assignable)
        ]

    def hiding(self, names: set[str]) -> Scope:
        types = {name: kind for name, kind in self.types.items() if name not in names}
        assignable = self.assignable - names
        return replace(self, types=types, assignable=assignable, hidden=self.hidden | names)


def production_of(template: str) -> Production:
    parts = MARK.split(template)
    marks = parts[1::2]
    words = patterns.WORDS if "#P" in marks else re.findall(r"[^\s()\[\]'`,{}]+", template)
    needs = frozenset(mark for mark in marks if mark[0] in "&~@")
    holes = sum(mark[0] in "$^" and mark[1] not in TOKEN_TYPES for mark in marks)
    return Production(template, tuple(parts), frozenset(words), needs, holes)


def read_grammar() -> dict[str, list[Production]]:
    """Each type's productions, repeated by weight."""
    text = re.sub(r"(?m)^;.*", "", Path(__file__).with_name("grammar.txt").read_text())
    grammar: dict[str, list[Production]] = {}
    for entry in re.split(r"\n+(?=\S)", text.strip()):
        kind, weight, *words = entry.split()
        choices = [production_of(template) for template in " ".join(words).split(" | ")]
        grammar.setdefault(kind, []).extend(choices * max(1, 12 * int(weight) // len(choices)))
    return grammar


GRAMMAR = read_grammar()
LEAVES = {kind: [each for each in GRAMMAR[kind] if not each.holes] for kind in GRAMMAR}


class Program:
    def __init__(self, seed: int, index: int) -> None:
        self.random = Random(f"{seed} {index}")
        self.index = index
        self.globals = 0
        self.used: set[str] = set()
        self.text = self.generate("r", Scope({"note!": "L"}, frozenset({"note!"})), SIZE)

    def generate(self, kind: str, scope: Scope, size: int) -> str:
        random = self.random
        variables = scope.variables("&", kind)
        if variables and random.random() < (0.75 if size < 2 else 0.1):
            return random.choice(variables[-3:] if random.random() < 0.6 else variables)
        while True:
            if size < 1:
                choices = LEAVES[kind] or GRAMMAR[kind][:1]
            elif size > 4 and kind in VALUE_TYPES and random.random() < 0.5:
                choices = GRAMMAR["*"]
            else:
                choices = GRAMMAR[kind]
            production = random.choice(choices)
            kinds = {"=": kind, "?": random.choice(VALUE_TYPES)}
            if production.words.isdisjoint(scope.hidden) and all(
                scope.variables(mark, kinds.get(need, need)) for mark, need in production.needs
            ):
                self.used.add(production.template)
                return self.fill(production, kinds, scope, size)

    def names_for(self, production: Production, scope: Scope, is_toplevel: bool) -> dict[str, str]:
        """The names that the template binds."""
        names: dict[str, str] = {}
        taken = {*production.words, *scope.reserved}
        for mark in production.parts[1::2]:
            if mark[0] == "%" and mark not in names:
                if is_toplevel:
                    # Many programs share one process.
                    self.globals += 1
                    names[mark] = f"g{self.index}-{self.globals}"
                else:
                    pool = [name for name in NAMES + [*scope.types] * 2 if name not in taken]
                    names[mark] = self.random.choice(pool or [f"v{len(taken)}"])
                taken.add(names[mark])
        return names

    def fill(self, production: Production, kinds: dict[str, str], outer: Scope, size: int) -> str:
        random = self.random
        used = {
            mark: random.choice(outer.variables(mark[0], kinds.get(mark[1], mark[1])))
            for mark in sorted(production.needs)
        }
        kept = replace(outer, reserved=outer.reserved | set(used.values()))
        names = self.names_for(production, kept, kinds["="] == "r")
        scope = outer.hiding(set(names.values()))
        pieces = list(production.parts)
        for index in range(1, len(pieces), 2):
            mark = pieces[index]
            if mark[0] in "$^":
                share = round((size - 1) * random.uniform(0.3, 1.7) / max(1, production.holes))
                inner = scope if mark[0] == "^" else replace(scope, assignable=frozenset())
                kind = kinds.get(mark[1], mark[1])
                pieces[index] = self.generate(kind, inner, size * 3 // 4 if kind == "r" else share)
            elif mark[0] == "{":
                scope = changed_scope(mark[1:-1], scope, outer, names, kinds)
                pieces[index] = ""
            elif mark[0] == "[":
                pieces[index] = random.choice(mark[1:-1].split())
            else:
                pieces[index] = {**used, **names}.get(mark) or patterns.macro_with_uses(random)
        return "".join(pieces)


def changed_scope(change: str, scope: Scope, outer: Scope, names: dict[str, str],
                  kinds: dict[str, str]) -> Scope:
    if change == "":
        return outer.hiding(set(names.values()))
    if change == "o":
        return outer
    if change == "0":
        return replace(scope, types={})
    if change in ".:":
        reserved = scope.reserved | set(names.values() if change == ":" else ())
        return replace(scope, hidden=scope.hidden | {"..."}, reserved=reserved,
                       macro_depth=scope.macro_depth + 1)
    name = names[f"%{change[0]}"]
    return replace(
        scope,
        types={**scope.types, name: kinds.get(change[1], change[1])},
        assignable=scope.assignable | {name} if change[2:] else scope.assignable - {name},
    )
