"""The HTML report, as Chromium lays it out."""

from conform_case import ConformTest
from harness import main, seen_in_browser
from sample import HOSTILE, sample_words

# Uses the page as a reader would, and leaves what it saw in the title.
VISITOR = """<script>
const all = selector => [...document.querySelectorAll(selector)];
const details = document.querySelector("details");
const closedHeight = details.offsetHeight;
details.querySelector("summary").click();
document.querySelector("tbody a").click();
document.title = JSON.stringify({
  rows: all("tr").map(row => [...row.cells].map(cell => cell.textContent)),
  colours: all("tbody td").map(cell => getComputedStyle(cell).backgroundColor),
  intruders: all("script, img, i, link, [src]").length - 1,
  target: document.querySelector(":target").textContent,
  opens: details.offsetHeight > closedHeight,
  shown: details.innerText,
  overflows: document.documentElement.scrollWidth > innerWidth,
});
</script>"""


class Page(ConformTest):
    def visit(self, page):
        self.write("page.html", page + VISITOR)
        return seen_in_browser(self.folder / "page.html", "--window-size=500,800")

    def test_sections_are_rows_and_schemes_are_columns(self):
        run = self.conform(*sample_words(self), "--impl=denote", "--format=html", status=1)
        seen = self.visit(run.stdout)
        self.assertRegex("|".join(seen["rows"][0]), r"^Section\|Denote[\d.]+\|sh host.sh {} '<i>'$")
        self.assertEqual(seen["rows"][1:], [["1 ", "1/1", "1/1"],
                                            ["2 lexical conventions", "1/3", "0/2 1 skipped"],
                                            ["All sections", "2/4", "1/3 1 skipped"],
                                            ["Errors detected", "0/1", "0/1"]])
        self.assertNotEqual(seen["colours"][0], seen["colours"][2])
        self.assertEqual(seen["target"], "2 lexical conventions")
        self.assertTrue(seen["opens"])
        self.assertIn(f'got\n"{HOSTILE}"', seen["shown"])
        self.assertEqual(seen["intruders"], 0)
        self.assertFalse(seen["overflows"])


main()
