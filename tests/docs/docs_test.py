"""The manual is true: docs_test.py DENOTE

Each `$ command` in a console block prints what follows it, each link leads somewhere, and the C
names that the semantics page gives are in the files that it gives.
"""

import re
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, environment, main, run, scratch_folder

PAGES = [ROOT / "README.md", ROOT / "r5rs-cases/README.md", *sorted(ROOT.glob("docs/*/*.md"))]


def examples(page):
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        yield from re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M)


def trimmed(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


class Manual(unittest.TestCase):
    def test_each_example_prints_what_it_shows(self):
        count = 0
        for page in PAGES:
            with scratch_folder() as folder:
                for name in ("examples", "r5rs-cases", "tests"):
                    Path(folder, name).symlink_to(ROOT / name)
                for command, shown in examples(page):
                    count += 1
                    printed = run(
                        ["bash", "-c", command.replace("./bootstrap run", "denote run")],
                        cwd=folder,
                        env=environment(),
                        stdin=subprocess.DEVNULL,
                        stderr=subprocess.STDOUT,
                    ).stdout
                    with self.subTest(page=page.name, command=command):
                        self.assertEqual(trimmed(printed), trimmed(shown))
        self.assertGreater(count, 30)

    def test_each_link_leads_to_a_file(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
            for target in re.findall(r"\]\((?!\w+:|#)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text("utf-8")
        for page in ROOT.glob("docs/*/*.md"):
            self.assertIn(f"]({page.relative_to(ROOT)})", readme)

    def test_the_map_of_the_semantics_names_real_c(self):
        page = (ROOT / "docs/internals/semantics.md").read_text("utf-8")
        rows = re.findall(r"^\|.*\| ([^|]+) \| `(\w+\.[ch])` \|$", page, re.M)
        self.assertGreater(len(rows), 30)
        for names, file in rows:
            source = (ROOT / "src/semantics" / file).read_text("utf-8")
            for name in re.findall(r"`(\w+)`", names):
                self.assertRegex(source, rf"\b{name}\b", file)


if __name__ == "__main__":
    main()
