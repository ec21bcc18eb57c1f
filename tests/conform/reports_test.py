"""Each format says the same, and keeps a host's output as text."""

import json
import re
from xml.etree import ElementTree

from conform_case import ConformTest
from harness import main
from sample import HOSTILE, sample_words

NOISE = "ok 99\n\\x1b[31m\\x00\\xff"


class Reports(ConformTest):
    def report(self, name, *words):
        return self.conform(*sample_words(self), "--format", name, *words, status=1).stdout

    def test_text_tells_all_that_is_needed_to_mend_a_failure(self):
        text = self.report("text")
        self.assertEqual(text.split("\n\n")[0], f"""\
FAIL 2/wrong/1 on sh host.sh {{}} '<i>'
  section:    2, lexical conventions
  shows:      fails
  source:     cases.scm:6:1
  setup:      (define text "{HOSTILE}")
  expression: text
  allowed:    a or "b"
  got:        "{HOSTILE}"
  output:     ok 99
              \\x1b[31m\\x00\\xff
  rerun:      denote conform --command 'sh host.sh {{}} '\\''<i>'\\''' --timeout 120 \
--case 2/wrong/1 cases.scm""")
        self.assertTrue(text.endswith("0 of 1 detected\n1 passed, 2 failed, 1 skipped\n"))
        again = self.run_again(re.search(r"rerun: +(.*)", text)[1])
        self.assertTrue(again.stdout.endswith("\n0 passed, 1 failed\n"), again)

    def test_tap_has_one_line_for_each_case(self):
        self.write("my.known", "2/wrong/2")
        lines = self.report("tap", "--known-failures=my.known").splitlines()
        self.assertEqual([line for line in lines if not line.startswith("  ")], [
            "TAP version 13", "1..5",
            "ok 1 - command 1/right/1: passes \\# TODO <b>",
            "not ok 2 - command 2/wrong/1: fails",
            "not ok 3 - command 2/wrong/2: fails # TODO known failure",
            "ok 4 - command 2/optional/1: is skipped # SKIP needs load",
            "ok 5 - command 2/error/1: is an error # SKIP error-undetected",
            "# 1 passed, 1 failed, 1 skipped"])
        self.assertIn("  output: " + json.dumps(NOISE), lines)

    def test_junit_is_well_formed_and_its_counts_add_up(self):
        suite = ElementTree.fromstring(self.report("junit")).find("testsuite")
        self.assertEqual([[child.tag for child in case] for case in suite],
                         [[], ["failure"], ["failure"], ["skipped"], ["skipped"]])
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "skipped")],
                         ["5", "2", "2"])
        self.assertEqual(suite[1][0].get("message"), f'got "{HOSTILE}"')

    def test_json_has_a_result_for_each_case_and_host(self):
        report = json.loads(self.report("json", "--impl=denote"))
        self.assertEqual((report["format"], report["version"]), ("denote-conform", 1))
        self.assertEqual([host["counts"]["passed"] for host in report["hosts"]], [2, 1])
        self.assertEqual(report["counts"]["failed"], 4)
        result = report["cases"][1]["results"]["command"]
        self.assertEqual((result["got"], result["output"]), (f'"{HOSTILE}"', NOISE))

    def test_one_run_writes_a_file_in_each_format(self):
        formats = {"txt": "text", "tap": "tap", "xml": "junit", "json": "json", "html": "html"}
        self.report("text", *(f"--report=out.{extension}" for extension in formats))
        for extension, name in formats.items():
            self.assertEqual((self.folder / f"out.{extension}").read_text("utf-8"),
                             self.report(name))


main()
