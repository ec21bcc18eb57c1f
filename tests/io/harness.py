"""What the tests in this folder share. Each is run as: NAME_test.py DENOTE [unittest options]"""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

DENOTE = os.path.abspath(sys.argv[1])
SECONDS = 300
SKIPPED = 77


class ScratchTest(unittest.TestCase):
    """A test with an empty folder, which is also its home."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = {**os.environ, "HOME": scratch.name, "LC_ALL": "C"}
        for name in ("SCHEME_LIBRARY_PATH", "DENOTE_HISTORY", "EDITRC"):
            self.environment.pop(name, None)

    def start(self, *arguments, **options):
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        child = subprocess.Popen(
            [DENOTE, *arguments], cwd=self.folder, env=self.environment, **{**streams, **options}
        )
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def denote(self, *arguments, given=b"", **options):
        """Gives the exit status, standard output and standard error."""
        child = self.start(*arguments, **options)
        output, errors = child.communicate(given, timeout=SECONDS)
        return child.returncode, (output or b"").decode(), (errors or b"").decode()


def main():
    result = unittest.main(argv=[sys.argv[0], *sys.argv[2:]], exit=False).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(SKIPPED if len(result.skipped) == result.testsRun else 0)
