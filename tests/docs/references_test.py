"""What the manual refers to exists: anchors, paths, files and C names."""

import re
import unittest

from harness import ROOT, main

INTERNALS = sorted(ROOT.glob("docs/internals/*.md"))
PAGES = [
    ROOT / "README.md",
    ROOT / "r5rs-cases/README.md",
    *sorted(ROOT.glob("docs/guide/*.md")),
    *INTERNALS,
]
SOURCES = [
    file
    for folder in ("src", "include", "tests")
    for file in (ROOT / folder).rglob("*")
    if file.suffix in (".c", ".h", ".py")
]
FOLDERS = "src|prelude|tests|include|examples|docs"


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def code_spans(page):
    return re.findall(r"`([^`\n]+)`", prose(page))


def anchors(page):
    """As GitHub makes them from the headings."""
    return {
        re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        for heading in re.findall(r"^#+ (.*)", prose(page), re.M)
    }


def anchored_links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    return re.findall(r"\]\((?!\w+:)([^)#]*#[^)]+)\)", text)


def paths(page):
    pattern = rf"(?<![\w/.-])(?:{FOLDERS})/[\w/.*-]*[\w*]"
    return re.findall(pattern, page.read_text("utf-8"))


def file_names(page):
    pattern = r"[\w/*]+\.[ch]"
    return [span for span in code_spans(page) if re.fullmatch(pattern, span)]


def c_names(page):
    """Those that cannot be Scheme's or the report's: two_words, TwoWords."""
    pattern = r"[A-Za-z]+(_[A-Za-z]+)+|([A-Z][a-z]+){2,}"
    return [span for span in code_spans(page) if re.fullmatch(pattern, span)]


class References(unittest.TestCase):
    def check(self, pages, references_in, exists):
        found = [(page, it) for page in pages for it in references_in(page)]
        self.assertGreater(len(found), 10)
        missing = [
            f"{page.relative_to(ROOT)}: {reference}"
            for page, reference in found
            if not exists(page, reference)
        ]
        self.assertEqual("\n".join(missing), "")

    def test_each_anchor_is_a_heading(self):
        def exists(page, link):
            file, anchor = link.split("#")
            return anchor in anchors(page.parent / file if file else page)

        self.check(PAGES, anchored_links, exists)

    def test_each_path_exists(self):
        # NAME stands for a name of the reader's choice.
        def exists(_, path):
            return any(ROOT.glob(path.replace("NAME", "*")))

        self.check(PAGES, paths, exists)

    def test_each_c_file_exists(self):
        def exists(_, name):
            pattern = name.replace("NAME", "*")
            return any(file.match(pattern) for file in SOURCES)

        self.check(PAGES, file_names, exists)

    def test_each_c_name_is_in_the_sources(self):
        text = "\n".join(file.read_text("utf-8") for file in SOURCES)
        words = set(re.findall(r"\w+", text))

        # The pages name a fused clause without its prefix.
        def exists(_, name):
            return name in words or f"OP_{name}" in words

        self.check(INTERNALS, c_names, exists)


if __name__ == "__main__":
    main()
