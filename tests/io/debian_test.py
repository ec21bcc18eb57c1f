"""Large programs that other people wrote, run from where Debian installs them."""

import os
import re
import unittest
from pathlib import Path

from harness import ScratchTest, main

R4RSTEST = Path("/usr/share/doc/scm/examples/r4rstest.scm")
SLIB = Path("/usr/share/slib")

# The catalogue names these, but they are separate programs that SLIB does not ship.
NOT_PACKAGES = {"schelog", "portable-scheme-debugger", "jfilter", "*slib-version*"}


@unittest.skipUnless(R4RSTEST.exists(), "needs the package scm, with its examples")
class R4rstest(ScratchTest):
    def test_it_differs_only_where_the_docs_say(self):
        # It reads its own text from the current folder.
        (self.folder / R4RSTEST.name).symlink_to(R4RSTEST)
        for mode in ([], ["--literal"]):
            with self.subTest(mode):
                extras = "(test-cont) (test-sc4) (test-delay)"
                status, output, errors = self.denote(*mode, "-l", R4RSTEST.name, "-e", extras)
                self.assertEqual((status, errors), (0, ""))
                for part in ("bignums", "inexact numbers", "continuations", "scheme 4", "DELAY"):
                    self.assertIn(f";testing {part}", output)
                self.assertEqual(output.count("BUT EXPECTED"), 2)
                self.assertEqual(
                    output.rpartition("(SECTION (got expected (call)))")[2].split("\n")[1:3],
                    ["((6 5 6) (#f #t (#<procedure>)))", "((6 5 5) (1 1.0 (#<procedure> -3.25 0)))"],
                )


@unittest.skipUnless(SLIB.exists(), "needs the package slib")
class Slib(ScratchTest):
    def test_every_package_loads_and_no_file_is_left(self):
        listing = "(for-each (lambda (entry) (display (car entry)) (newline)) *catalog*)"
        packages = set(self.denote("--slib", "-e", listing)[1].split()) - NOT_PACKAGES
        self.assertGreater(len(packages), 150)
        before = {path: path.stat().st_mtime_ns for path in SLIB.iterdir()}
        for package in sorted(packages):
            with self.subTest(package):
                status, _, errors = self.denote("--slib", "-e", f"(require '{package})")
                self.assertEqual((status, errors), (0, ""))
        self.assertEqual(os.listdir(self.folder), [])
        self.assertEqual({path: path.stat().st_mtime_ns for path in SLIB.iterdir()}, before)

    def test_wttree_test_passes(self):
        program = SLIB / "wttree-test.scm"
        text = program.read_text()
        if "DENOTE_FULL_TESTS" not in os.environ:
            # Its time grows with the square of this number.
            text, changes = re.subn(r"(define number-of-tests) \d+", r"\1 40", text)
            self.assertEqual(changes, 1)
            program = self.folder / program.name
            program.write_text(text)
        status, output, errors = self.denote("--slib", program)
        self.assertEqual((status, errors), (0, ""))
        self.assertIn("PASS", output)
        verdicts = re.findall(r"cases\.\.\. (.*)", output)
        self.assertEqual(verdicts, ["PASS"] * text.count("\n(define (prop-"))

    def test_the_library_path_is_obeyed(self):
        (self.folder / "elsewhere").symlink_to(SLIB)
        self.environment["SCHEME_LIBRARY_PATH"] = "elsewhere"
        self.assertEqual(self.denote("--slib", "-p", "(library-vicinity)"), (0, '"elsewhere/"\n', ""))
        self.environment["SCHEME_LIBRARY_PATH"] = "nowhere"
        status, _, errors = self.denote("--slib", "-e", "1")
        self.assertEqual(status, 66)
        self.assertIn("cannot find SLIB in nowhere", errors)


if __name__ == "__main__":
    main()
