"""corpus.py fails on a case whose search is incomplete, or that has two outcomes."""

import shlex
import sys

from harness import DENOTE, FAILED, PASSED, ROOT, ScratchTest, main, run

# The real program, but with a corpus of two cases and a small budget.
WRAPPER = f"""#!/bin/sh
[ "$1" != conform ] || exec cp first.scm second.scm "$3"
exec {shlex.quote(str(DENOTE))} explore --budget=10000 "$2"
"""


class Corpus(ScratchTest):
    def explore_with(self, program):
        self.write("first.scm", "(display 1)")
        self.write("second.scm", program)
        (self.folder / self.write("denote", WRAPPER)).chmod(0o755)
        done = run([sys.executable, ROOT / "tests/explore/corpus.py", "denote"], cwd=self.folder)
        return done.returncode, done.stdout.splitlines()

    def test_complete_searches_pass(self):
        self.assertEqual(self.explore_with("(display 2)"), (PASSED, ["2 complete"]))

    def test_an_incomplete_search_fails_and_is_named(self):
        self.assertEqual(self.explore_with("(let loop () (loop))"),
                         (FAILED, ["incomplete: second.scm", "1 complete, 1 incomplete"]))

    def test_two_outcomes_fail(self):
        status, lines = self.explore_with("(list (display 1) (display 2))")
        self.assertEqual((status, lines[-1]), (FAILED, "1 complete, 1 failed"))


main()
