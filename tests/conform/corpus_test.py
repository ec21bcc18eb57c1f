"""The corpus covers the report, keeps to its own rules, and can be used without Denote."""

import re
import unittest
from collections import defaultdict

from conform_case import CORPUS, QUOTED_DENOTE, ConformTest
from harness import main, run, run_denote

FILES = sorted(CORPUS.glob("*/*.scm"))
TOKEN = re.compile(r'''#\\.[a-zA-Z]*|"(?:[^"\\]|\\.)*"|;.*|[^\s()'`,";]+''')
CLAIM = re.compile(r'\(claim "([^/]+)/([^"]+)"\s+"([^"]*)"([^)]*)\)')


def names_in(text):
    return {token for token in TOKEN.findall(text) if token[0] not in '";#'}


def claims():
    """Yields the file, the match of CLAIM and the code of each claim."""
    for path in FILES:
        for text in re.split(r"(?m)^(?=\(claim )", path.read_text())[1:]:
            claim = CLAIM.match(text)
            yield path, claim, text[claim.end():]


def report_names():
    text = (CORPUS.parent / "src/lang/scheme/report_names.txt").read_text()
    for paragraph in text.split("\n\n")[1:]:
        _, section, *names = paragraph.split()
        yield from ((section, name) for name in names)


class Coverage(unittest.TestCase):
    def test_each_form_and_procedure_has_a_case_in_its_own_section(self):
        used = defaultdict(set)
        for _, claim, code in claims():
            if "(check-error" not in code:
                used[claim[1]] |= names_in(code)
        missing = [name for section, name in report_names() if name not in used[section]]
        self.assertEqual(missing, [])

    def test_each_wrong_branch_of_the_semantics_has_a_case(self):
        described = {claim[3] for _, claim, _ in claims()}
        for phrase in ["undefined variable", "wrong number of arguments", "too few arguments",
                       "wrong number of return values", "bad procedure",
                       "non-numeric argument to <", "non-numeric argument to +",
                       "non-pair argument to car", "non-pair argument to cdr",
                       "immutable argument to set-car!", "non-pair argument to set-car!",
                       "bad procedure argument to apply", "non-list argument to values-list",
                       "bad procedure argument"]:
            self.assertIn("wrong: " + phrase, described)

    def test_each_tail_context_has_a_case_with_a_limit_on_memory(self):
        used = set().union(*(names_in(code) for _, claim, code in claims() if "'space" in claim[4]))
        contexts = """lambda if cond else => case and or let let* letrec let-syntax letrec-syntax
                      begin do apply call-with-current-continuation call-with-values eval"""
        self.assertEqual(set(contexts.split()) - used, set())


class Rules(unittest.TestCase):
    def test_a_claim_is_in_the_folder_of_its_section(self):
        for path, claim, _ in claims():
            number = path.parent.name.split("-")[0]
            self.assertTrue((claim[1] + ".").startswith(number + "."), claim[0])

    def test_each_section_has_a_title_for_reports(self):
        titles = (CORPUS.parent / "src/tools/conform/sections.txt").read_text().splitlines()[1:]
        self.assertEqual({line.split()[0] for line in titles},
                         {claim[1] for _, claim, _ in claims()})

    def test_what_is_an_error_is_kept_apart(self):
        for path, claim, code in claims():
            checks = set(re.findall(r"(?m)^\((check[a-z-]*)", code))
            self.assertTrue(checks, claim[0])
            self.assertEqual(path.name == "errors.scm", "check-error" in checks, claim[0])

    def test_each_tag_is_documented(self):
        documented = set(re.findall(r"`([a-z-]+)`", (CORPUS / "README.md").read_text()))
        used = {tag for _, claim, _ in claims() for tag in re.findall(r"'(\S+)", claim[4])}
        self.assertEqual(used - documented, set())

    def test_a_number_that_a_scheme_may_lack_is_tagged(self):
        needs = [(r"[+-]?(\d+\.\d*|\.\d+|\d+e[+-]?\d+)(e[+-]?\d+)?", "'reals|'doubles|complex"),
                 (r"[+-]?\d+/\d+", "'rationals"), (r"[+-]?\d{10,}", "'bignums"),
                 (r"[\d.+-]*[+-][\d.]*i", "complex")]
        for _, claim, code in claims():
            for notation, tags in needs:
                if any(re.fullmatch(notation, name) for name in names_in(code)):
                    self.assertRegex(claim[4], tags, claim[0])

    def test_the_harness_uses_a_minimum_of_the_report(self):
        used = names_in((CORPUS / "harness.scm").read_text()) & {name for _, name in report_names()}
        minimum = """define lambda if set! eq? pair? car cdr cons vector? vector-length vector-ref
                     number? exact? = < + - * string? string=? char? char=? display write newline"""
        self.assertEqual(used, set(minimum.split()))


class WithoutTheRunner(ConformTest):
    def test_a_file_is_a_program_after_the_harness(self):
        cases = (CORPUS / "6.3.1-booleans/booleans.scm").read_text()
        self.write("all.scm", (CORPUS / "harness.scm").read_text() + cases)
        output = run_denote(self.folder / "all.scm", check=True).stdout.split()
        self.assertEqual(output[::2], ["PASS"] * cases.count("\n(check"))

    def test_the_shell_script_agrees_with_the_runner(self):
        self.write_cases("""(define two 2)
(claim "1/a" "right, then wrong")
(define three
  3)
(check (+ two 1) three)
(check two 3)
(check-signals (open-input-file "absent"))
(check-error (car 1))
(claim "1/b" "optional" 'load)
(check 1 1)
""")
        self.write("lacks.scm", "(define load #f)")
        command = f"{QUOTED_DENOTE} -l '{self.folder}/lacks.scm' {{}}"
        script = run(["sh", CORPUS / "run.sh", command, "cases.scm"], cwd=self.folder)
        self.assertEqual(script.returncode, 1)
        self.assertEqual(script.stdout.splitlines(),
                         ["FAIL 1/a/2", "    FAIL 1/a/2 2", "2 passed, 1 failed, 1 skipped"])
        self.assertEqual(self.last_line("--command", command, "cases.scm", status=1),
                         "2 passed, 1 failed, 1 skipped")


main()
