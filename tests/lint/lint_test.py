"""What .ci/lint refuses, in a small project that has its configuration."""

import shutil
import sys

from harness import ROOT, ScratchTest, main, needs_tool, run

LINTERS = ["flake8", "shellcheck", "eslint"]
GOOD = {
    "wide.py": f"text = '{'x' * 91}'\n",
    "quoted.sh": '#!/bin/sh\necho "$1"\n',
    "modern.js": f"document.title = window.a?.b ?? 1n;\n// {'x' * 97}\n",
    "module.mjs": "export const one = 1;\n",
    "script.scm": "#!/usr/bin/env denote\n(display 1)\n",
}
# Each file, with its text and the rule that it breaks.
BAD = {
    "unused.py": ("import os\n", "F401"),
    "too wide.py": (f"text = '{'x' * 92}'\n", "E501"),
    "python-script": ("#!/usr/bin/env -S A=1 python3\nprint(absent)\n", "F821"),
    "unquoted.sh": ("#!/bin/sh\necho $1\n", "SC2086"),
    "sourced.bash": ("echo $1\n", "SC2086"),
    ".ci/shell-script": ("#!/usr/bin/env bash\necho $1\n", "SC2086"),
    "-script": ("#! /bin/sh -e\necho $1\n", "SC2086"),
    "undefined.js": ("absent();\n", "no-undef"),
    ".too wide.js": (f"// {'x' * 98}\n", "max-len"),
    "undefined.mjs": ("export default absent;\n", "no-undef"),
    "node-script": ("#!/usr/bin/env node\nabsent();\n", "no-undef"),
}


@needs_tool("/usr/bin/flake8")
@needs_tool("/usr/bin/shellcheck")
@needs_tool("/usr/bin/eslint")
class Lint(ScratchTest):
    def setUp(self):
        super().setUp()
        (self.folder / ".ci").mkdir()
        for name in ".ci/lint", ".flake8", ".eslintrc.json":
            shutil.copy(ROOT / name, self.folder / name)
        self.write(".ci/lint-exempt", "")

    def lint(self, status, **variables):
        done = run([sys.executable, self.folder / ".ci/lint"],
                   env={**self.environment, **variables})
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def test_good_files_pass(self):
        for name, text in GOOD.items():
            self.write(name, text)
        self.assertEqual(self.lint(0).splitlines(), [
            "flake8: passed (files: 2)", "shellcheck: passed (files: 1)",
            "eslint: passed (files: 2)"])

    def test_each_bad_file_fails_by_itself(self):
        for name, (text, rule) in BAD.items():
            with self.subTest(name):
                self.write(name, text)
                output = self.lint(1)
                (self.folder / name).unlink()
                self.assertRegex(output, rf"{name}:\d+:\d+: .*{rule}")

    def test_exempt_files_and_build_folders_are_left_alone(self):
        (self.folder / "build").mkdir()
        self.write("build/made.py", "import os\n")
        for name, (text, _) in BAD.items():
            self.write(name, text)
        self.write(".ci/lint-exempt", "\n".join(BAD))
        self.lint(0)

    def test_an_exempt_file_must_exist(self):
        self.write(".ci/lint-exempt", "gone.py\n")
        self.assertIn("there is no file gone.py", self.lint(1))

    def test_a_linter_that_is_missing_or_crashes_fails(self):
        tools = self.folder / "build"
        tools.mkdir()
        for name in LINTERS:
            (tools / name).symlink_to("/bin/true")
        self.lint(0, DENOTE_LINTERS=str(tools))
        for name in LINTERS:
            with self.subTest(name):
                (tools / name).unlink()
                self.assertIn(f"{name}: cannot be started", self.lint(1, DENOTE_LINTERS=str(tools)))
                (tools / name).write_text("#!/bin/sh\nkill -KILL $$\n")
                (tools / name).chmod(0o755)
                self.assertIn(f"{name}: failed", self.lint(1, DENOTE_LINTERS=str(tools)))
                (tools / name).write_text("#!/bin/sh\n")


main()
