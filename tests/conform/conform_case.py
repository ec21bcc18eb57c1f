"""What the tests of `denote conform` share."""

import json
import shlex
from pathlib import Path

from harness import DENOTE, ROOT, ScratchTest, run, run_denote

HERE = Path(__file__).resolve().parent
CORPUS = ROOT / "r5rs-cases"
QUOTED_DENOTE = shlex.quote(str(DENOTE))


class ConformTest(ScratchTest):
    def write_cases(self, text, name="cases.scm"):
        return self.write(name, ";;; r5rs-cases 1\n" + text)

    def conform(self, *words, status=0, **options):
        result = run_denote("conform", "--timeout=120", *words, cwd=self.folder, **options)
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
        return run(["sh", "-c", script], cwd=self.folder)
