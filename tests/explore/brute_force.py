"""Every outcome of a small Scheme program, by an evaluator that owes nothing to Denote.

It makes each choice that the report leaves open before it can matter, looks at no effects, and runs
the program once for each way to choose."""

import itertools
import re
from dataclasses import dataclass
from functools import partial


@dataclass(eq=False)
class Pair:
    car: object
    cdr: object


@dataclass(eq=False)
class Unspecified:
    is_false: bool | None = None


class Wrong(Exception):
    pass


class Repeated(Exception):
    """Another sequence of choices makes the same reads in the same state."""


def parse(text):
    prefixes = {"'": "quote", "`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
    tokens = iter(re.findall(r",@|#\(|[()'`,]|[^\s()'`,]+", text))

    def datum(token):
        if token in prefixes:
            return [prefixes[token], datum(next(tokens))]
        if token in ("(", "#("):
            items = [datum(inner) for inner in iter(tokens.__next__, ")")]
            return items if token == "(" else tuple(items)
        return int(token) if token.isdigit() else {"#f": False, "#t": True}.get(token, token)

    return [datum(token) for token in tokens]


def listed(items, rest=None):
    for item in reversed(items):
        rest = Pair(item, rest)
    return rest


def pair(value):
    if not isinstance(value, Pair):
        raise Wrong
    return value


def elements(rest):
    return [] if rest is None else [pair(rest).car, *elements(rest.cdr)]


def has_comma(template):
    return isinstance(template, (list, tuple)) and any(
        part in ("unquote", "unquote-splicing") or has_comma(part) for part in template)


class Run:
    """One execution. It is in continuation-passing style, and each step returns the next."""

    def __init__(self, prefix, assigned):
        self.prefix, self.assigned = prefix, assigned
        self.made = []  # (choice, how many there were)
        self.output = ""
        self.has_looked = False
        self.winds = ()
        self.numbers = {}
        self.constants = None

    def choose(self, options):
        if len(options) == 1:
            return options[0]
        index = self.prefix[len(self.made)] if len(self.made) < len(self.prefix) else 0
        self.made.append((index, len(options)))
        return options[index]

    def truth(self, value):
        if isinstance(value, Unspecified):
            if value.is_false is None:
                value.is_false = self.choose([False, True])
            return not value.is_false
        return value is not False

    def text(self, value):
        if isinstance(value, Unspecified):
            self.has_looked |= not value.is_false
            return "#f"
        if isinstance(value, tuple):
            return "#" + self.text(listed(value))
        if isinstance(value, Pair):
            rest = self.text(value.cdr)
            return f"({self.text(value.car)}" + (
                ")" if value.cdr is None else " " + rest[1:] if rest[0] == "(" else f" . {rest})")
        return {"None": "()", "True": "#t", "False": "#f"}.get(str(value), str(value))

    def eq(self, left, right):
        if type(left) is int and type(right) is int and left == right:
            if left not in self.numbers:
                self.numbers[left] = self.choose([True, False])
            return self.numbers[left]
        return left is right

    def constant(self, name):
        """ab and ab2 are both '(a b), and b is '(b). Every way to share them is a choice."""
        if self.constants is None:
            tails = [listed(["b"]) for _ in range(3)]
            second, third = self.choose([(0, 0), (0, 1), (1, 0), (1, 1), (1, 2)])
            first = Pair("a", tails[0])
            is_one = second == 0 and self.choose([False, True])
            self.constants = {"ab": first, "ab2": first if is_one else Pair("a", tails[second]),
                              "b": tails[third]}
        return self.constants[name]

    def in_any_order(self, tasks, then, done=None):
        """A task is (what it needs first, a function of their values and a continuation)."""
        done = done or {}
        ready = [index for index, (needs, _) in enumerate(tasks)
                 if index not in done and all(need in done for need in needs)]
        if not ready:
            return partial(then, [done[index] for index in range(len(tasks))])
        index = self.choose(ready)
        needs, task = tasks[index]
        return partial(task, [done[need] for need in needs],
                       lambda value: self.in_any_order(tasks, then, {**done, index: value}))

    def is_fixed(self, exp):
        if isinstance(exp, list):
            return exp[0] in ("quote", "lambda")
        return exp not in self.assigned

    def operands(self, exps, env, then):
        moving = [exp for exp in exps if not self.is_fixed(exp)]

        def finish(values):
            rest = iter(values)
            return then([self.eval(exp, env, lambda value: value)() if self.is_fixed(exp)
                         else next(rest) for exp in exps])

        # As with `permute` in 7.2, the order of a call is fixed before any part can be re-entered.
        order = self.choose([*itertools.permutations(range(len(moving)))])
        earlier = dict(zip(order[1:], zip(order)))
        return self.in_any_order(
            [(earlier.get(index, ()), lambda _, k, exp=exp: self.eval(exp, env, k))
             for index, exp in enumerate(moving)], finish)

    def quasiquote(self, whole, env, then):
        tasks = []

        def task(needs, function):
            tasks.append(([need for need in needs if type(need) is int], function))
            return len(tasks) - 1

        def build(function, *parts):
            def step(values, k):
                rest = iter(values)
                return k(function(*[next(rest) if type(p) is int else p[0] for p in parts]))
            return task(parts, step)

        def unquoted(exp):
            return task((), lambda _, k: self.eval(exp, env, k))

        def last_splice(value):
            is_copied = value is not None and self.choose([False, True])
            return listed(elements(value)) if is_copied else value

        def plan(template, level):
            """The number of a task, or a constant in a list."""
            if not has_comma(template):
                return [self.quoted(template)]
            if isinstance(template, tuple):
                return build(lambda items: tuple(elements(items)), plan([*template], level))
            first, rest = template[0], template[1:]
            if first == ".":
                return plan(rest[0], level)
            if first == "unquote" and level == 0:
                return unquoted(rest[0])
            if level == 0 and isinstance(first, list) and first[:1] == ["unquote-splicing"]:
                if not rest:
                    return build(last_splice, unquoted(first[1]))
                return build(lambda items, tail: listed(elements(items), tail),
                             unquoted(first[1]), plan(rest, level))
            inner = level + (first == "quasiquote") - (first in ("unquote", "unquote-splicing"))
            return build(Pair, plan(first, level), plan(rest, inner))

        plan(whole, 0)
        return self.in_any_order(tasks, lambda values: then(values[-1]))

    def map(self, procedure, then, pairs, cars=(), results=(), last_read=-1):
        """Reading a car, reading a cdr and applying the procedure are three separate events."""
        cars, results = dict(cars), dict(results)
        has_ended = not isinstance(pairs[-1], Pair)
        rows = len(pairs) - has_ended
        if has_ended and len(results) == rows:
            return partial(then, listed([results[row] for row in range(rows)]))
        reads = [2 * row for row in range(rows) if row not in cars]
        reads += [] if has_ended else [2 * rows - 1]
        events = [("read", read) for read in reads if read > last_read]
        events += [("apply", row) for row in cars if row not in results]
        if not events:
            raise Repeated
        kind, index = self.choose(events)
        if kind == "apply":
            return procedure([cars[index]], lambda value: self.map(
                procedure, then, pairs, cars, {**results, index: value}))
        if index % 2:
            return self.map(procedure, then, [*pairs, pairs[-1].cdr], cars, results, index)
        cars[index // 2] = pairs[index // 2].car
        return self.map(procedure, then, pairs, cars, results, index)

    def travel(self, target, then):
        if self.winds == target:
            return then()
        if self.winds != target[:len(self.winds)]:
            after, self.winds = self.winds[-1].cdr, self.winds[:-1]
            return after([], lambda _: self.travel(target, then))
        inner = target[:len(self.winds) + 1]

        def enter(_):
            self.winds = inner
            return self.travel(target, then)
        return inner[-1].car([], enter)

    def callcc(self, arguments, then):
        winds = self.winds
        return arguments[0]([lambda values, _: self.travel(winds, lambda: then(values[0]))], then)

    def wind(self, arguments, then):
        before, thunk, after = arguments
        outer = self.winds
        return self.travel((*outer, Pair(before, after)), lambda: thunk(
            [], lambda value: self.travel(outer, lambda: then(value))))

    def display(self, value):
        self.output += self.text(value)
        return Unspecified()

    def memq(self, key, rest):
        while rest is not None and not self.eq(key, pair(rest).car):
            rest = rest.cdr
        return rest or False

    def library(self):
        plain = {
            "+": lambda *numbers: sum(numbers), "=": lambda a, b: a == b, "cons": Pair,
            "list": lambda *items: listed(items), "length": lambda items: len(elements(items)),
            "car": lambda p: pair(p).car, "cdr": lambda p: pair(p).cdr,
            "set-car!": lambda p, value: setattr(pair(p), "car", value) or Unspecified(),
            "set-cdr!": lambda p, value: setattr(pair(p), "cdr", value) or Unspecified(),
            "not": lambda value: not self.truth(value), "eq?": self.eq, "memq": self.memq,
            "display": self.display,
        }
        names = {name: lambda values, k, f=f: partial(k, f(*values)) for name, f in plain.items()}
        names.update({"call/cc": self.callcc, "dynamic-wind": self.wind,
                      "map": lambda values, k: self.map(values[0], k, [values[1]])})
        return {name: [value] for name, value in names.items()}

    def quoted(self, datum):
        return listed([self.quoted(part) for part in datum]) if isinstance(datum, list) else datum

    def body(self, exps, env, then):
        return self.eval(exps[0], env, then if len(exps) == 1
                         else lambda _: self.body(exps[1:], env, then))

    def eval(self, exp, env, then):
        def assign(name, value):
            env[name][0] = value
            return then(Unspecified())

        def enter(names, exps, values, k):
            return self.body(exps, {**env, **{n: [v] for n, v in zip(names, values)}}, k)

        match exp:
            case "ab" | "ab2" | "b":
                return partial(then, self.constant(exp))
            case str():
                return partial(then, env[exp][0])
            case int():
                return partial(then, exp)
            case ["quote", datum]:
                return partial(then, self.quoted(datum))
            case ["quasiquote", template]:
                return self.quasiquote(template, env, then)
            case ["lambda", names, *exps]:
                return partial(then, partial(enter, names, exps))
            case ["begin", *exps]:
                return self.body(exps, env, then)
            case ["if", test, consequent, *alternate]:
                return self.eval(test, env, lambda value: (
                    self.eval(consequent, env, then) if self.truth(value)
                    else self.body(alternate, env, then) if alternate else then(Unspecified())))
            case ["set!", name, value]:
                return self.eval(value, env, partial(assign, name))
            case ["let", bindings, *exps]:
                return self.operands([init for _, init in bindings], env, lambda values: enter(
                    [name for name, _ in bindings], exps, values, then))
            case ["let*", [binding, *others], *exps]:
                inner = [["let*", others, *exps]] if others else exps
                return self.eval(["let", [binding], *inner], env, then)
        return self.operands(exp, env, lambda values: values[0](values[1:], then))


CONSTANTS = "(define ab '(a b)) (define ab2 '(a b)) (define b '(b))\n"


def outcomes(text, most_runs):
    """A set of (output, whether it went wrong), and whether some run printed an unspecified value.
    None if that takes more runs. The text is one expression, in the scope of CONSTANTS."""
    [program] = parse(text)
    assigned = re.findall(r"set! (\w+)", text)
    found, has_looked, prefix = set(), False, []
    for _ in itertools.repeat(None, most_runs):
        run = Run(prefix, assigned)
        try:
            step = run.eval(program, run.library(), lambda _: None)
            while step is not None:
                step = step()
            found.add((run.output, False))
        except Wrong:
            found.add((run.output, True))
        except Repeated:
            pass
        has_looked |= run.has_looked
        while run.made and run.made[-1][0] + 1 == run.made[-1][1]:
            run.made.pop()
        if not run.made:
            return found, has_looked
        prefix = [index for index, _ in run.made]
        prefix[-1] += 1
    return None
