"""What the tests of `denote crosscheck` share. The path of denote is their first argument."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

DENOTE = Path(sys.argv.pop(1)).resolve()
SECONDS = 400
DIFFERENT, USAGE, SYNTAX, CANNOT_START, INCOMPLETE = 1, 64, 65, 66, 75


class CrosscheckTest(unittest.TestCase):
    """The tests of one class share a scratch folder, and the cache of models within it."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.environment = {
            **os.environ,
            "XDG_CACHE_HOME": str(cls.folder / "the cache"),
            "PATH": f"{DENOTE.parent}{os.pathsep}{os.environ['PATH']}",
        }

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def run_command(self, words: list, status: int, **variables) -> subprocess.CompletedProcess:
        result = subprocess.run(words, cwd=self.folder, env={**self.environment, **variables},
                                capture_output=True, encoding="utf-8", timeout=SECONDS, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def crosscheck(self, *arguments: str, status: int = 0, denote: Path = DENOTE, **variables):
        return self.run_command([denote, "crosscheck", *arguments], status, **variables)

    def report(self, *arguments: str, **options) -> dict:
        return json.loads(self.crosscheck("--format=json", *arguments, **options).stdout)

    def difference(self, *arguments: str, **options) -> dict:
        (finding,) = self.report(*arguments, status=DIFFERENT, **options)["findings"]
        self.assertEqual(finding["verdict"], "different")
        return finding

    def assert_replays(self, finding: dict):
        output = self.run_command(["sh", "-c", finding["replay"]], DIFFERENT).stdout
        self.assertIn(f"denote:  {finding['shrunk']['denote']}\n", output)
        self.assertIn(f"model:   {finding['shrunk']['model']}\n", output)
