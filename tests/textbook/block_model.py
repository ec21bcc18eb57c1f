"""Compare denote with Schmidt's Figures 7.2 and 7.4 and section 7.3, written out in Python, on random
programs. Arrays are allocated element by element, as `get-storage` does. Programs in the language of
Figure 7.2 are also run by evaluating the residual that `desugar` prints.
"""

from __future__ import annotations

import random
import re
from collections import Counter

import harness
from answers import SCALE, denote, expect_every_way


class Err(Exception):
    """An erroneous post-store, which `check` passes on to the end."""


def require(condition: bool) -> None:
    if not condition:
        raise Err


class Store:
    def __init__(self):
        self.map = {}
        self.top = 0
        self.fuel = 300

    def spend(self) -> None:
        self.fuel -= 1
        if self.fuel < 0:
            raise RecursionError

    def answer(self, command) -> str:
        status = "ok"
        try:
            command(self)
        except Err:
            status = "err"
        cells = (f"l{place}={str(value).lower()}" for place, value in sorted(self.map.items()))
        return " ".join([status, *cells])


class Generator:
    """Each method returns the text of a random phrase, and its meaning."""

    def __init__(self, seed: int, is_plain: bool, is_dynamic: bool):
        self.rng = random.Random(seed)
        self.is_plain = is_plain
        self.is_dynamic = is_dynamic

    def slips(self) -> bool:
        return self.rng.random() < 0.02

    def type(self, shape: str):
        if shape in ("n", "b"):

            def scalar(s):
                s.top += 1
                return (int if shape == "n" else bool, s.top - 1)

            return "nat" if shape == "n" else "bool", scalar
        if shape[0] == "r":
            (first, make_first), (second, make_second) = self.type("b"), self.type(shape[1:])
            text = f"record var F : {first}; var G : {second} end"
            return text, lambda s: {"F": make_first(s), "G": make_second(s)}
        lower, upper = (2, 1) if self.slips() else (self.rng.choice([0, 0, 1]), 3)
        element, make = self.type(shape[1:])

        def array(s):
            require(lower <= upper)
            return {index: make(s) for index in range(lower, upper + 1)}

        return f"array [{lower}..{upper}] of {element}", array

    def declaration(self, name: str, depth: int):
        if name == "P":
            body, run = self.command(depth - 1)
            return f"proc P = {body}", lambda e, s: lambda at: run(at if self.is_dynamic else e, s)
        if name == "K" or self.slips():
            number = self.rng.randrange(4)
            return f"const {name} = {number}", lambda e, s: number
        text, make = self.type({"B": "b", "V": "aran"}.get(name, "n"))
        return f"var {name}" + (f" : {text}" if text != "nat" else ""), lambda e, s: make(s)

    def variable(self, sort: type):
        name = "B" if sort is bool else self.rng.choice("XY")
        path = []
        if self.slips():
            name = self.rng.choice("KUPV")
        elif not self.is_plain and self.rng.random() < 0.3:
            name = "V"
            path = [self.subscript(), (".F", lambda e, s: "F")]
            if sort is int:
                path[1:] = [(".G", lambda e, s: "G"), self.subscript()]

        def denoted(e, s):
            d = e.get(name)
            for _, key in path:
                require(isinstance(d, dict) and key(e, s) in d)
                d = d[key(e, s)]
            return d

        return name + "".join(text for text, _ in path), denoted

    def subscript(self):
        text, value = self.expression(int, 0)

        def index(e, s):
            require(type(value(e, s)) is int)
            return value(e, s)

        return f"[{text}]", index

    def expression(self, sort: type, depth: int):
        if self.slips() and not self.is_plain:
            sort = bool if sort is int else int
        if depth > 0:
            return self.operation(sort, depth)
        if self.rng.random() < 0.5 or (sort is bool and self.is_plain):
            constant = self.rng.choice([True, False] if sort is bool else [1, 2, 3])
            return str(constant).lower(), lambda e, s: constant
        is_constant = sort is int and self.rng.random() < 0.2
        text, denoted = ("K", lambda e, s: e.get("K")) if is_constant else self.variable(sort)

        def dereference(e, s):
            d = denoted(e, s)
            if type(d) is int:
                return d
            require(isinstance(d, tuple))
            value = s.map.get(d[1], 0)
            require(type(value) is d[0] or (type(value), value) == (int, 0))
            return d[0](value)

        return text, dereference

    def operation(self, sort: type, depth: int):
        sign = "+" if sort is int else self.rng.choice(["<", "=", "not"])
        first, left = self.expression(bool if sign == "not" else int, self.rng.randrange(depth))
        second, right = self.expression(int, self.rng.randrange(depth))

        def operate(e, s):
            x = left(e, s)
            if sign == "not":
                require(type(x) is bool)
                return not x
            y = right(e, s)
            require(type(x) is type(y) and (type(x) is int or sign == "="))
            return x + y if sign == "+" else x < y if sign == "<" else x == y

        return f"(not {first})" if sign == "not" else f"({first} {sign} {second})", operate

    def assignment(self):
        sort = int if self.is_plain or self.rng.random() < 0.8 else bool
        target, denoted = self.variable(sort)
        text, value = self.expression(sort, self.rng.randrange(3))

        def assign(e, s):
            d = denoted(e, s)
            require(isinstance(d, tuple) and type(value(e, s)) is d[0])
            s.map[d[1]] = value(e, s)

        return f"{target} := {text}", assign

    def loop(self, depth: int):
        text, test = self.expression(bool, self.rng.randrange(3))
        body, run = self.command(depth - 1)

        def repeat(e, s):
            while True:
                s.spend()
                require(type(test(e, s)) is bool)
                if not test(e, s):
                    return
                run(e, s)

        return f"while {text} do {body}", repeat

    def command(self, depth: int):
        def call(e, s):
            s.spend()
            require(callable(e.get("P")))
            e["P"](e)

        choice = self.rng.randrange(6 if depth > 0 else 3)
        if choice == 2 and not self.is_plain:
            return "call P", call
        if choice < 3:
            return self.assignment()
        if choice == 3:
            return self.loop(depth)
        return self.block(self.rng.choices(self.names(), k=2), depth)

    def names(self) -> str:
        return "XKY" if self.is_plain else "XKYBVP"

    def block(self, names, depth: int):
        declarations = [(name, *self.declaration(name, depth)) for name in names]
        commands = [self.command(depth - 1) for _ in range(self.rng.randint(1, 4))]

        def enter(e, s):
            mark = s.top
            for name, _, declare in declarations:
                e = {**e, name: declare(e, s)}
            for _, run in commands:
                run(e, s)
            s.top = mark

        phrases = [phrase[-2] for phrase in declarations + commands]
        return f"begin {'; '.join(phrases)} end", enter


class Residual:
    """Reads a residual as a function from a store, with the base location at zero."""

    NUMERALS = "zero one two three four five six seven eight nine ten".split()

    def __init__(self, text: str):
        self.words = re.findall(r"\[\]|[()!→]|[^\s()]+", text)[::-1]
        self.skip("λl.")

    def skip(self, text: str) -> bool:
        words = text.split()[::-1]
        is_there = self.words[-len(words) :] == words
        if is_there:
            del self.words[-len(words) :]
        return is_there

    def closed(self, result, closer: str = ")"):
        assert self.skip(closer), self.words[::-1]
        return result

    def term(self):
        if self.skip("not ("):
            test = self.closed(self.infix())
            return lambda s: not test(s)
        if self.skip("( next-locn"):
            location = self.closed(self.term())
            return lambda s: location(s) + 1
        if self.skip("( access"):
            location = self.closed(self.term(), "s )")
            return lambda s: s.map.get(location(s), 0)
        if self.skip("("):
            if self.words[-1].startswith("next-locn^"):
                offset = self.closed(int(self.words.pop().split("^")[1]), "l )")
                return lambda s: offset
            return self.closed(self.infix())
        word = self.words.pop()
        constants = {"l": 0, "true": True, "false": False}
        return lambda s: constants[word] if word in constants else self.NUMERALS.index(word)

    def infix(self):
        left = self.term()
        for word, method in (("plus", "__add__"), ("equals", "__eq__"), ("lessthan", "__lt__")):
            if self.skip(word):
                right = self.term()
                return lambda s: getattr(left(s), method)(right(s))
        return left

    def command(self):
        if self.skip("λs. signalerr s"):
            return lambda s: require(False)
        if self.skip("λs. return ( update"):
            location, value = self.term(), self.closed(self.term(), "s )")
            return lambda s: s.map.update({location(s): value(s)})
        assert self.skip("fix ( λf. λs. (")
        test = self.closed(self.infix(), "→")
        body = self.closed(self.sequence(), "! ( check f ) [] return ) s )")

        def repeat(s):
            while test(s):
                body(s)

        return repeat

    def sequence(self):
        assert self.skip("(")
        commands = [self.closed(self.command())]
        while self.skip("! ( check ("):
            commands.append(self.closed(self.command(), ") )"))
        return lambda s: [command(s) for command in commands]


def main() -> None:
    seen: Counter[str] = Counter()
    for seed in range(150 * SCALE):
        is_plain, is_dynamic = seed % 3 == 0, seed % 3 == 1
        generator = Generator(seed, is_plain, is_dynamic)
        text, run = generator.block(generator.names(), 3)
        try:
            answer = Store().answer(lambda s: run({}, s))
        except RecursionError:
            continue
        seen[answer.split()[0]] += 1
        scope = "--scope=dynamic" if is_dynamic else "--scope=static"
        expect_every_way(answer, text + ".", seed, "--lang=block", scope)
        if is_plain:
            residual = denote(text, "desugar", "--lang=block").stdout
            assert Store().answer(Residual(residual).sequence()) == answer, f"{text}\n{residual}"
    print(f"{seen['ok']} ok and {seen['err']} err agree")
    assert min(seen["ok"], seen["err"]) > 25


harness.main(main)
