"""On random programs, `explore` lists just what brute_force.py finds, and first what `run` does.
EXPLORE_PROGRAMS and EXPLORE_SEED make a longer or another campaign."""

import os
import random
import re
from collections import Counter

from brute_force import CONSTANTS, outcomes
from harness import ScratchTest, main, run_denote

PROGRAMS = int(os.environ.get("EXPLORE_PROGRAMS", 120))
MOST_RUNS = int(os.environ.get("EXPLORE_RUNS", 250))

# Every expression gives an integer, unless it goes wrong. A $ is a hole for another.
LEAVES = [
    ["(begin (set-cdr! l '()) 0)", "(begin (set-cdr! l (list 7)) 0)",
     "(begin (set-car! m 8) 0)", "(begin (set-car! l 9) 0)", "(begin (set-cdr! m (list 6)) 0)",
     "(length l)", "(car (cdr l))", "(begin (set-car! r 5) 0)", "(begin (display l) 0)"],
    ["(call/cc (lambda (c) (set! k c) 1))", "(call/cc (lambda (c) (set! k c) 1))", "(again)",
     "(out 7)"],
    ["1", "x", "(begin (set! x 2) 0)", "(begin (display 'a) 0)", "(begin (display 'z) 0)",
     "(begin (display x) 0)", "(begin (set! x (+ x 1)) 0)", "(begin (set! l m) 0)"],
    ["(if (eq? x 2) 1 0)", "(if (memq 2 l) 1 0)", "(if (eq? ab ab2) 1 0)",
     "(if (eq? (cdr ab) b) 1 0)", "(if (eq? b (cdr ab2)) 1 0)", "(if (eq? (cdr r) l) 1 0)",
     "(if u 1 0)", "(if (not u) (begin (display u) 1) 0)", "(begin (if (= x 2) (display u)) 0)"],
]
COMPOUNDS = [
    "(+ $ $)",
    "(+ $ $ $)",
    "(begin $ $)",
    "(begin (display $) 1)",
    "(begin (set! x $) 1)",
    "(if (= x 0) $ $)",
    "(let ((p $) (q $)) (+ p q q))",
    "(call/cc (lambda (out) (+ $ $)))",
    "(dynamic-wind (lambda () (display '<)) (lambda () $) (lambda () (display '>)))",
    "(dynamic-wind (lambda () (set! x 3)) (lambda () (+ $ $)) (lambda () (set-car! m x)))",
    "(begin (display (map (lambda (e) $ e) l)) 1)",
    "(begin (display (map (lambda (e) (if (= e 1) $ $) e) l)) 1)",
    "(begin (display (map (lambda (e) (if (= e 1) (begin $ $)) e) l)) 1)",
    "(begin (display (map (lambda (e) (if (= e 1) $ (begin (display e) e))) (list 1 2 3))) 1)",
    "(begin (display `(,$ ,$ ,$)) 1)",
    "(begin (display `((,@l ,x) . ,$)) 1)",
    "(begin (display `#(,$ ,@l z)) 1)",
    "(begin (display `(,$ `(,,$))) 1)",
    "(begin (set! r `(,$ ,@l)) 1)",
    "(begin (set! r `(,@l)) $)",
]
FRAME = """(let* ((x 0) (k #f) (spent #f) (u (if #f #f)) (m (list 2)) (l (cons 1 m)) (r (list 0))
       (again (lambda () (if k (if spent 0 (begin (set! spent #t) (k 2))) 0))))
  (display (call/cc (lambda (out) $)))
  (again)
  (display x) (display l) (display r))"""


def random_program(rng):
    leaves = [rng.choice(kind) for kind in LEAVES + LEAVES[:1]]

    def fill(template, depth):
        return re.sub(r"\$", lambda _: fill(rng.choice(COMPOUNDS), depth - 1)
                      if rng.random() < depth * 0.3 else rng.choice(leaves), template)

    return FRAME.replace("$", fill(rng.choice(COMPOUNDS), rng.choice([1, 2])))


class Property(ScratchTest):
    def outcome_of_run(self, *words):
        done = run_denote("run", *words, cwd=self.folder)
        return done.stdout, done.returncode != 0

    def check(self, expected, has_looked):
        report = run_denote("explore", "p.scm", cwd=self.folder).stdout
        if "not shown" in report:
            report = run_denote("explore", "--all", "p.scm", cwd=self.folder).stdout
        blocks = re.split(r"^outcome \d+\n", report, flags=re.M)[1:]
        found = [(re.search('output: "(.*)"', block)[1], "error: " in block) for block in blocks]
        self.assertEqual(self.outcome_of_run("p.scm"), found[0])
        self.assertEqual(self.outcome_of_run("--literal", "p.scm"), found[0])
        last_choices = re.search(r"--choices=\S+", blocks[-1])[0]
        self.assertEqual(self.outcome_of_run(last_choices, "p.scm"), found[-1])
        self.assertEqual(report.split()[-1], "incomplete" if has_looked else "complete")
        if not has_looked:
            self.assertEqual(set(found), expected)

    def test_the_list_is_that_of_brute_force_and_starts_with_the_plain_run(self):
        rng = random.Random(int(os.environ.get("EXPLORE_SEED", 1)))
        tally = Counter()
        while tally["programs"] < PROGRAMS:
            text = random_program(rng)
            found = outcomes(text, MOST_RUNS)
            if found is None:
                continue
            self.write("p.scm", CONSTANTS + text)
            with self.subTest(program=text):
                self.check(*found)
            tally.update(["programs", "several outcomes" if len(found[0]) > 1 else "one outcome"])
            tally.update(word for word in ["(map ", "`", "(set! k ", "dynamic-wind", "(eq? "]
                         if word in text)
        print(dict(tally))
        self.assertEqual(len(tally), 8)
        self.assertGreater(min(tally.values()), PROGRAMS // 20)


main()
