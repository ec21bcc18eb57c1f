"""Includes point one way, down the layers that docs/internals/architecture.md draws."""

import graphlib
import re
import unittest
from pathlib import Path

from harness import ROOT, main

SOURCES = ROOT / "src"
# Folders of one layer do not include each other.
LAYERS = [
    "base", "semantics", "numbers fused", "datum", "procedures", "interpreter", "lang", "tools api",
    "cli",
]
HEIGHT = {folder: height for height, layer in enumerate(LAYERS) for folder in layer.split()}
TEXTS = {file.relative_to(SOURCES): file.read_text("utf-8") for file in SOURCES.rglob("*.[ch]")}


def loop_of_folders(texts):
    """Folders, at any depth, of which each includes the next; or None."""
    uses = {}
    for file, text in texts.items():
        others = {str(Path(header).parent) for header in re.findall(r'^#include "(.*)"', text, re.M)}
        uses.setdefault(str(file.parent), set()).update(others - {str(file.parent)})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


class Layers(unittest.TestCase):
    def test_a_file_includes_only_its_own_folder_and_lower_layers(self):
        files = list(SOURCES.rglob("*.[ch]"))
        self.assertTrue(files)
        for file in files:
            own = file.relative_to(SOURCES).parts[0]
            for other in re.findall(r'^#include "(\w+)/', file.read_text("utf-8"), re.M):
                self.assertTrue(other == own or HEIGHT[other] < HEIGHT[own], f"{file} uses {other}")

    def test_no_folders_include_each_other(self):
        self.assertIsNone(loop_of_folders(TEXTS))

    def test_a_loop_is_found_at_any_depth(self):
        for folder, header in [
            ("lang/scheme", "lang/languages.h"),
            ("fused/recognise", "fused/run/loop.h"),
            ("lang/textbook", "lang/textbook/block/syntax.h"),
        ]:
            added = {Path(folder, "new.c"): f'#include "{header}"'}
            self.assertIn(folder, loop_of_folders({**TEXTS, **added}))

    def test_only_base_calls_the_collector_or_scrubs(self):
        users = {file.parts[0] for file, text in TEXTS.items()
                 if re.search(r"\bGC_|<gc[/.]|__asm__|explicit_bzero", text)}
        self.assertEqual(users, {"base"})

    def test_a_private_name_is_spelled_only_in_a_table(self):
        prelude = "".join(file.read_text("utf-8") for file in SOURCES.glob("../prelude/*/*.scm"))
        names = set(re.findall(r"[(' ](%[a-z]{2}[^\s()]*)", prelude))
        spellings = [(file, row, name) for file, text in TEXTS.items()
                     for row, name in re.findall(r'(\w+\((?:NAME_\w+, )?|\{)?"(%[^"]+)"', text)
                     if name in names]
        self.assertGreater(len(spellings), 30)
        for file, row, name in spellings:
            self.assertRegex(row, r"^(X\(NAME_|\w*(PRIMITIVE|BUILTIN)\w*\(|\{)", f"{file} spells {name}")

    def test_no_two_headers_define_one_type_name(self):
        homes = {}
        for file, text in TEXTS.items():
            pattern = r"^(?:\}|typedef ARRAY\(.*\)) (\w+);|^struct (\w+) \{"
            for match in re.finditer(pattern, text if file.suffix == ".h" else "", re.M):
                self.assertEqual(homes.setdefault(match[1] or match[2], file), file, match[0])
        self.assertGreater(len(homes), 100)


if __name__ == "__main__":
    main()
