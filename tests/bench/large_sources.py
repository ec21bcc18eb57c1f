"""Large programs of the shapes that generators write, for measuring what expansion costs."""

from __future__ import annotations

from typing import Callable, NamedTuple

MACROS = """\
(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
(define-syntax inc! (syntax-rules () ((_ a) (set! a (+ a 1)))))
(define-syntax when (syntax-rules () ((_ test body ...) (if test (begin body ...)))))
"""
DEFINITION = """\
(define (f{0} x y)
  (let ((a (+ x {0})) (b (* y 2)))
    (cond ((< a b) (list a b))
          ((and (> a 0) (or (= b 1) (= b 2))) 'mid)
          (else (do ((i 0 (+ i 1))) ((= i 3) a))))))
"""
USING_MACROS = """\
(define (f{0} x y)
  (when (< x {0}) (inc! x) (swap! x y))
  (list x y))
"""
RECORD = '(key {0} "s" (a b))\n'


class Shape(NamedTuple):
    start: str
    repeated: str  # with {0} for a count from 0
    end: str
    answer: Callable[[int], object]  # given the number of repetitions

    def of_size(self, size: int) -> tuple[str, str]:
        """A text of about that many bytes, and what it prints."""
        count = size // len(self.repeated.format(10000))
        middle = "".join(map(self.repeated.format, range(count)))
        return self.start + middle + self.end, str(self.answer(count))


def total(count: int) -> int:
    return sum(range(count))


SHAPES = {
    "definitions": Shape("", DEFINITION, "(display (f1 1 2))", lambda _: "(2 4)"),
    "uses of macros": Shape(MACROS, USING_MACROS, "(display (f9 1 5))", lambda _: "(5 2)"),
    "top-level calls": Shape(
        "(define n 0) (define (add! x y) (set! n (+ n x)))", "(add! {0} 'a)\n", "(display n)", total
    ),
    "one datum": Shape("(display (length '(", RECORD, ")))", int),
    "one vector": Shape("(display (vector-length '#(", "{0} ", ")))", int),
    "one quasiquotation": Shape("(display (length `(", RECORD, ")))", int),
    "one body": Shape(
        "(define (main) (define n 0)", "  (set! n (+ n {0}))\n", "n) (display (main))", total
    ),
    "one call": Shape("(display (length (list ", "(cons {0} 'a)\n", ")))", int),
}
