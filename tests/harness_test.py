"""The exit status of a script says what happened, and what it starts is held within limits."""

import subprocess
import sys
import unittest

from harness import DENOTE, MEGABYTES, ROOT, SANITIZED, ScratchTest, main, run, started

PREAMBLE = "import unittest\nfrom harness import *\n"
PASSES = "class Passes(unittest.TestCase):\n def test(self): pass\n"
FAILS = "class Fails(unittest.TestCase):\n def test(self): self.fail()\n"
WAYS_TO_SKIP = {
    "a test": "class T(unittest.TestCase):\n @needs_tool('absent')\n def test(self): pass\n",
    "a class": "@needs_tool('absent')\nclass T(unittest.TestCase):\n def test(self): pass\n",
    "a subtest": "class T(unittest.TestCase):\n def test(self):\n"
                 "  with self.subTest(): self.skipTest('absent')\n",
    "a class's set-up": "class T(unittest.TestCase):\n def test(self): pass\n @classmethod\n"
                        " def setUpClass(cls): raise unittest.SkipTest('absent')\n",
}

GOOD_CASE = "=== good\n(display 1)\n> 1\n"
BAD_CASE = "=== bad\n(display 1)\n> 2\n"
NEEDY_CASE = GOOD_CASE + "@ needs absent\n"
SLOW_CASE = GOOD_CASE + "@ slow\n"


class Statuses(ScratchTest):
    def python(self, script, *words, **variables):
        return run([sys.executable, script, DENOTE, *words], cwd=self.folder,
                   env={**self.environment, "PYTHONPATH": str(ROOT / "tests"), **variables})

    def script(self, text, **variables):
        return self.python(self.write("script.py", PREAMBLE + text), **variables)

    def test_cases_pass_or_fail(self):
        self.assertEqual(self.script(PASSES + "main()").returncode, 0)
        self.assertEqual(self.script(PASSES + FAILS + "main()").returncode, 1)

    def test_a_script_without_cases_fails(self):
        self.assertEqual(self.script("main()").returncode, 1)

    def test_any_skip_is_77_with_its_reason_unless_something_fails(self):
        for way, skips in WAYS_TO_SKIP.items():
            for others, status in ("", 77), (PASSES, 77), (FAILS, 1):
                with self.subTest(way, others=others):
                    done = self.script(skips + others + "main()")
                    self.assertEqual(done.returncode, status, done.stderr)
                    self.assertRegex(done.stdout, "^skipped .*absent")

    def test_a_function_gives_the_status(self):
        for body, status in [("pass", 0), ("return 1", 1), ("assert False", 1),
                             ("raise unittest.SkipTest('absent')", 77),
                             ("run_denote('-e', '(car 0)', check=True)", 1)]:
            with self.subTest(body):
                self.assertEqual(self.script(f"def f(): {body}\nmain(f)").returncode, status)

    def test_a_script_needs_the_program(self):
        done = run([sys.executable, ROOT / "tests/run_cases.py", self.folder / "absent"])
        self.assertEqual(done.returncode, 1)
        self.assertIn("must be the path of denote", done.stderr)

    def test_the_scripts_that_need_a_tool_are_skipped_without_it(self):
        for script, *words in (["install/install_test.py", "Package"],
                               ["install/install_test.py", "Fetched"], ["trace/page_test.py"],
                               ["conform/peer_test.py"], ["crosscheck/agda_model_test.py"]):
            with self.subTest(script):
                done = self.python(ROOT / "tests" / script, *words, PATH=str(self.folder))
                self.assertEqual(done.returncode, 77, done.stderr)

    def test_a_file_of_cases_follows_the_same_rule(self):
        for cases, words, status in [
            (GOOD_CASE, [], 0), (GOOD_CASE + BAD_CASE, [], 1), ("", [], 1), (NEEDY_CASE, [], 77),
            (GOOD_CASE + NEEDY_CASE, [], 77), (BAD_CASE + NEEDY_CASE, [], 1),
            (GOOD_CASE + SLOW_CASE, [], 77), (GOOD_CASE + SLOW_CASE, ["--quick"], 0),
            (SLOW_CASE, ["--quick"], 77), ("", ["--quick"], 1),
        ]:
            with self.subTest(cases, words=words):
                done = self.python(ROOT / "tests/run_cases.py", *words,
                                   self.write("some.cases", cases), DENOTE_SANITIZED="address")
                self.assertEqual(done.returncode, status, done.stdout + done.stderr)


class Limits(unittest.TestCase):
    # The pipe of its output ends only when the shell's child has ended too.
    ENDLESS = ["sh", "-c", "sleep 1000 & echo started; wait"]

    def test_a_command_that_hangs_is_killed_with_its_children(self):
        with self.assertRaises(subprocess.TimeoutExpired):
            run(self.ENDLESS, seconds=0.2)

    def test_an_exception_kills_what_was_started(self):
        with self.assertRaises(KeyError), started(self.ENDLESS, stdout=subprocess.PIPE) as child:
            child.stdout.readline()
            raise KeyError
        self.assertEqual(child.returncode, -9)

    def test_memory_is_limited(self):
        if SANITIZED:
            self.assertIn(f"hard_rss_limit_mb={MEGABYTES}", run(["env"]).stdout)
            return
        # The pages are never touched, so this is harmless even with no limit.
        program = "import mmap; _ = [mmap.mmap(-1, 1 << 20, mmap.MAP_PRIVATE) for _ in range(%d)]"
        run([sys.executable, "-c", program % 100], check=True)
        refused = run([sys.executable, "-c", program % MEGABYTES])
        self.assertIn("Cannot allocate memory", refused.stderr)


main()
