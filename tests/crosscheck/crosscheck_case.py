"""What the tests of `denote crosscheck` share."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path

from harness import DENOTE, SharedScratchTest, environment, run

DIFFERENT, USAGE, SYNTAX, CANNOT_START, INCOMPLETE = 1, 64, 65, 66, 75


class CrosscheckTest(SharedScratchTest):
    """The tests of one class share a scratch folder, and the cache of models within it."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.environment = environment(XDG_CACHE_HOME=str(cls.folder / "the cache"))

    def run_command(self, words: list, status: int, **variables) -> subprocess.CompletedProcess:
        result = run(words, cwd=self.folder, env={**self.environment, **variables})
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
