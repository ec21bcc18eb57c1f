"""What the tests of `denote conform` share. Each takes the path of denote as its argument."""

import json
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
CORPUS = HERE.parent.parent / "r5rs-cases"
DENOTE = str(Path(sys.argv.pop(1)).resolve())
QUOTED_DENOTE = shlex.quote(DENOTE)
SKIPPED = 77


def require_tool(name):
    """The path of a program. Without it, the whole test is skipped."""
    path = shutil.which(name)
    if path is None:
        print(f"{name} is not installed")
        sys.exit(SKIPPED)
    return path


class ConformTest(unittest.TestCase):
    """Each test runs in a folder of its own."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def write_cases(self, text, name="cases.scm"):
        return self.write(name, ";;; r5rs-cases 1\n" + text)

    def conform(self, *words, status=0, **options):
        result = subprocess.run([DENOTE, "conform", "--timeout=120", *words], cwd=self.folder,
                                capture_output=True, encoding="utf-8", check=False, **options)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def last_line(self, *words, **options):
        return self.conform(*words, **options).stdout.splitlines()[-1]

    def results(self, *words, **options):
        """Maps the name of each case to its result on the one host."""
        report = json.loads(self.conform("--format=json", *words, **options).stdout)
        host = report["hosts"][0]["name"]
        return {case["name"]: case["results"][host] for case in report["cases"]}

    def verdicts(self, *words, **options):
        return [result["verdict"] for result in self.results(*words, **options).values()]

    def run_again(self, command):
        """Runs a command that a report printed."""
        script = f'denote() {{ {QUOTED_DENOTE} "$@"; }}; {command}'
        return subprocess.run(["sh", "-c", script], cwd=self.folder, capture_output=True,
                              encoding="utf-8", check=False)
