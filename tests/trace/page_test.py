"""The page of a trace, in Chromium."""

import unittest
from pathlib import Path

from harness import main, run_denote, scratch_folder, seen_in_browser

HOSTILE = "</script><!--<script><img src=x onerror=alert(1)>"
PROGRAM = f"""; 😀 {HOSTILE}
(define cycle (list 1 "{HOSTILE}" (vector 2) (delay 3)))
(define (show . all) (apply display all))
"😀" (set-car! cycle cycle)
(call-with-values (lambda () (call/cc (lambda (k) (k (cadr cycle))))) show)
(if cycle (+ 1 ((lambda x (car x)))))
"""
WINDING = "(call/cc\n (lambda (k)\n  (dynamic-wind list list list)\n  (dynamic-wind list k list)))\n"
DEEP = "; no end\n(define (down n)\n  (cons n\n    (down (+ n 1))))\n(down 0)\n"


def visit(program):
    with scratch_folder() as folder:
        Path(folder, "<i>.scm").write_text(program, encoding="utf-8")
        run_denote("trace", "-o", "page.html", "<i>.scm", cwd=folder)
        page = Path(folder, "page.html")
        visitor = Path(__file__).with_name("visitor.js").read_text(encoding="utf-8")
        page.write_text(f"{page.read_text(encoding='utf-8')}<script>{visitor}</script>", encoding="utf-8")
        return seen_in_browser(page)


class SmallTrace(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.seen = visit(PROGRAM)

    def test_keys_and_the_number_box_move_between_steps(self):
        self.assertEqual([self.seen[name]["step"] for name in ("opened", "forward", "back", "typed")],
                         [1, 4, 3, 10])

    def test_a_click_goes_to_the_line(self):
        self.assertEqual(self.seen["clicked"]["marked"], '"😀"')
        self.assertEqual(self.seen["nowhere"]["notice"], "No step of this trace is on line 1.")

    def test_the_store_is_drawn_as_it_is_at_each_step(self):
        before, after = self.seen["clicked"], self.seen["changed"]
        self.assertEqual((after["equation"], after["marked"]), ("assign", "(set-car! cycle cycle)"))
        self.assertIn("1", before["boxes"])
        self.assertNotIn("1", after["boxes"])
        self.assertGreater(after["arrows"], before["arrows"])
        self.assertNotIn("cycle", self.seen["opened"]["boxes"])

    def test_the_error_is_one_key_away(self):
        error = self.seen["error"]
        self.assertEqual((error["equation"], error["marked"]), ("wrong", "(car x)"))
        self.assertEqual(error["ending"], "error: non-pair argument to car: ()")
        self.assertTrue(error["frames"][0].startswith("(+ 1 □)"))
        self.assertIsNone(self.seen["typed"]["ending"])

    def test_text_stays_text(self):
        self.assertEqual(self.seen["lines"], PROGRAM.splitlines())
        self.assertEqual((self.seen["opened"]["output"], self.seen["end"]["output"]), ("", HOSTILE))
        self.assertEqual((self.seen["intruders"], self.seen["requests"]), (0, 0))

    def test_every_step_has_its_equation_and_can_be_drawn(self):
        self.assertEqual((self.seen["withoutEquation"], self.seen["errors"]), ([], []))


class Winding(unittest.TestCase):
    def test_every_step_of_a_jump_has_its_equation(self):
        seen = visit(WINDING)
        self.assertEqual((seen["withoutEquation"], seen["errors"]), ([], []))


class LongTrace(unittest.TestCase):
    def test_the_document_stays_small_at_50000_steps(self):
        seen = visit(DEEP)
        self.assertEqual(seen["end"]["step"], 50000)
        self.assertIn("stopped at the cap", seen["end"]["ending"])
        self.assertRegex(seen["end"]["frames"][-1], r"^\d{3,} more$")
        self.assertLess(seen["mostElements"], 400)
        self.assertEqual(seen["errors"], [])


main()
