"""The engines against the Agda model of R7RS, and the page of slips against both."""

import re
import shutil

from crosscheck_case import DIFFERENT, INCOMPLETE, CrosscheckTest
from harness import ROOT, main, needs_tool, run

SOURCES = ROOT / "src" / "agda"
R7RS, PUBLISHED = "--dialect=r7rs", "--variant=published"
SLIPS = (ROOT / "docs/internals/r7rs-slips.md").read_text(encoding="utf-8")
PREAMBLE = """
open import Agda.Builtin.String
open import Model.Library
open import Main
"""

# Worked out from section 6.10. Each thunk puts its mark at the front of the trail.
TRAIL = """
    (define trail '())
    (define (mark m) (lambda () (set! trail (cons m trail))))
    (define (wind in out thunk) (dynamic-wind (mark in) thunk (mark out)))
    (define k #f)
    (define (keep) (call/cc (lambda (c) (set! k c))))
    (define (jump) (let ((c k)) (set! k #f) (if c (c))))
    """
BY_THE_REPORT = {
    "(wind 1 2 (mark 0))": "(2 0 1)",
    "(call/cc (lambda (c) (wind 1 2 (lambda () (wind 3 4 c)))))": "(2 4 3 1)",
    "(wind 1 2 (lambda () (wind 3 4 keep))) (jump)": "(2 4 3 1 2 4 3 1)",
    "(wind 1 2 (lambda () (wind 3 4 keep) (wind 5 6 jump)))": "(2 6 5 4 3 6 5 4 3 1)",
}


def sections(heading):
    part = SLIPS.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^### `(.*?)`\n(.*?)(?=^###|\Z)", part, re.M | re.S)


def diff_side(diff, sign):
    return "\n".join(line[2:] for line in diff.splitlines() if line.startswith(sign))


def paths_in_three(path):
    """The equality of points, pathup and pathdown."""
    return re.split(r"(?=\{-# TERMINATING #-\}\npath)", path.read_text(encoding="utf-8"))


@needs_tool("agda")
class Campaigns(CrosscheckTest):
    def test_the_model_runs_thunks_as_the_report_says(self):
        for program, trail in BY_THE_REPORT.items():
            (finding,) = self.report(R7RS, "-e", f"{TRAIL} {program} trail")["findings"]
            self.assertEqual(finding["model"].split(maxsplit=2)[2], trail)

    def test_10000_random_programs_agree_on_every_engine_and_reach_everything(self):
        report = self.report(R7RS, "--count=10000", "--seed=1")
        self.assertEqual((report["dialect"], report["programs"]), ("r7rs", 10000))
        self.assertGreater(min(each["programs"] for each in report["engines"]), 8000)
        goals = report["equations"] + report["wrong_branches"]
        self.assertEqual([goal for goal in goals if goal["programs"] == 0], [])
        counts = {each["equation"]: each["programs"] for each in report["equations"]}
        self.assertGreater(min(counts["pathup"], counts["pathdown"], counts["pointdepth"]), 500)
        self.assertEqual(sum(branch["programs"] for branch in report["wrong_branches"]),
                         report["verdicts"]["same_error"])
        model = "".join(path.read_text("utf-8") for path in SOURCES.glob("r7rs/Scheme/*.agda"))
        # The third kind of lambda is defined by the second, and has no `wrong` of its own.
        self.assertCountEqual([branch["phrase"] for branch in report["wrong_branches"]],
                              re.findall(r'wrong "(.*?)"', model) + ["out of memory"])

    def test_all_small_programs_agree(self):
        report = self.report(R7RS, "--size=3")
        self.assertEqual(report["programs"], report["input"]["count"])

    def test_the_published_equations_differ_unaided_and_the_program_is_shrunk(self):
        for programs in "--seed=1", "--seed=2", "--size=3":
            finding = self.difference(R7RS, PUBLISHED, programs)
            self.assertIn("dynamic-wind", finding["shrunk"]["program"])
            self.assertLess(len(finding["shrunk"]["program"]), min(300, len(finding["program"])))
            self.assert_replays(finding)

    def test_the_published_equations_have_not_the_arity_fault_of_the_r5rs_formalisation(self):
        self.crosscheck(R7RS, PUBLISHED, "-e", "((lambda (a . b) b) 1)")

    def test_agda_accepts_proofs(self):
        self.crosscheck(R7RS, "--emit-agda=winding.agda", "--count=20")
        self.assertIn("dynamic-wind", (self.folder / "winding.agda").read_text(encoding="utf-8"))
        self.crosscheck(R7RS, "winding.agda")
        self.crosscheck("--emit-agda=p.agda", R7RS, PUBLISHED, "-e",
                        "(call/cc (lambda (k) (dynamic-wind list k k)))", "--fuel=50",
                        status=DIFFERENT)

    def objection(self, module, changed, text):
        """What Agda says of a module of the model, while one file has another text."""
        original = changed.read_bytes()
        changed.write_text(text, encoding="utf-8")
        result = run(["agda", "--no-libraries", "-v0", "-i", ".", module], cwd=changed.parents[1],
                     env={**self.environment, "LC_ALL": "C.UTF-8"})
        changed.write_bytes(original)
        return " ".join(result.stdout.split()) if result.returncode != 0 else None

    def copy_of_model(self, name):
        self.crosscheck(R7RS, "-e", "1")
        (built,) = self.folder.glob("the cache/denote/agda-r7rs-report-*")
        return shutil.copytree(built, self.folder / name)

    def test_each_listed_type_slip_is_rejected_in_those_words(self):
        model = self.copy_of_model("ill typed")
        slips = [(equation, *slip) for equation, text in sections("Found by the type checker")
                 for slip in re.findall(
                     r"```diff\n(.*?)```\s+Agda says\s+`(.*?)`\.\s+The program is\s+`(.*?)`",
                     text, re.S)]
        self.assertEqual(len(slips), 8)
        for equation, diff, message, program in slips:
            with self.subTest(diff):
                printed, repaired = diff_side(diff, "-"), diff_side(diff, "+")
                (path,) = [path for path in model.glob("Scheme/*.agda")
                           if repaired in path.read_text(encoding="utf-8")]
                text = path.read_text(encoding="utf-8").replace(repaired, printed)
                self.assertIn(f" {message} when checking", self.objection(path, path, text))
                reached = self.report(R7RS, "-e", program)["equations"]
                self.assertIn({"equation": equation, "programs": 1}, reached)

    def test_each_listed_program_has_its_two_answers_and_shows_its_own_slip(self):
        model = self.copy_of_model("one slip")
        paths = model / "Scheme/Paths.agda"
        printed = paths_in_three(SOURCES / "r7rs/published/Scheme/Paths.agda")
        slips = dict(sections("Found by the cross-check"))
        self.assertCountEqual(slips, ["P", "pathup", "pathdown"])
        for part, name in enumerate(["P", "pathup", "pathdown"]):
            rows = re.findall(r"^\| `(.*)` \| `(.*)` \| `(.*)` \|$", slips[name], re.M)
            self.assertEqual(len(rows), 2)
            parts = paths_in_three(paths)
            parts[part] = printed[part]
            statements = [self.difference_from(*row) for row in rows]
            (model / "Slip.agda").write_text(PREAMBLE + "".join(statements), encoding="utf-8")
            self.assertIsNone(self.objection("Slip.agda", paths, "".join(parts)))

    def difference_from(self, program, meant, as_printed):
        """Checks both answers, and states that a model gives another than the first."""
        arguments = R7RS, "--fuel=100", "-e", program
        status = INCOMPLETE if meant == "fuel" else 0
        (finding,) = self.report(*arguments, status=status)["findings"]
        self.assertEqual(finding["model"], meant)
        self.assertEqual(self.difference(PUBLISHED, *arguments)["model"], as_printed)
        answer = f'respond "fuel 100 {finding["program"]}"'
        return f'_ : primStringEquality ({answer}) "{meant}" ≡ false\n_ = refl\n'


main()
