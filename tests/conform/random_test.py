"""`conform --random` finds a difference from Denote, and shrinks it."""

from conform_case import ConformTest
from harness import main


class Random(ConformTest):
    def test_the_fused_clauses_agree_with_the_equations(self):
        self.assertEqual(self.last_line("--random=200"), "200 passed, 0 failed")

    def test_programs_depend_on_the_seed_alone(self):
        first, again, other = (self.conform("--random=5", "--format=json", *words).stdout
                               for words in (["--seed=7"], ["--seed=7", "-j1"], ["--seed=8"]))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other.replace("random/8-", "random/7-"))

    def test_a_difference_is_shrunk_and_can_be_run_again(self):
        self.write("wrong.scm", "(define (modulo a b) (remainder a b))")
        results = self.results("--random=300", "--preload=wrong.scm", status=1)
        failure = next(result for result in results.values() if result["verdict"] == "failed")
        self.assertRegex(failure["expression"], r"^\(modulo -?\d+ -?\d+\)$")
        dividend, divisor = map(int, failure["expression"][:-1].split()[1:])
        self.assertEqual(failure["allowed"], str(dividend % divisor))
        again = self.run_again(failure["rerun"]).stdout
        self.assertIn(f"expression: {failure['expression']}\n", again)
        self.assertTrue(again.endswith("\n0 passed, 1 failed\n"))


main()
