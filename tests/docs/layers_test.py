"""Includes point one way, down the layers that docs/internals/architecture.md draws."""

import re
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"
# Folders of one layer do not include each other.
LAYERS = ["base", "semantics", "numbers fused", "datum", "procedures", "lang", "tools api", "cli"]
HEIGHT = {folder: height for height, layer in enumerate(LAYERS) for folder in layer.split()}


class Layers(unittest.TestCase):
    def test_a_file_includes_only_its_own_folder_and_lower_layers(self):
        files = list(SOURCES.rglob("*.[ch]"))
        self.assertTrue(files)
        for file in files:
            own = file.relative_to(SOURCES).parts[0]
            for other in re.findall(r'^#include "(\w+)/', file.read_text("utf-8"), re.M):
                self.assertTrue(other == own or HEIGHT[other] < HEIGHT[own], f"{file} uses {other}")


if __name__ == "__main__":
    unittest.main()
