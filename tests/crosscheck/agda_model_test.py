"""The machine against the Agda model, and Agda against the machine's answers."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor

from crosscheck_case import DIFFERENT, INCOMPLETE, CrosscheckTest
from harness import DENOTE, ROOT, main, needs_tool, run

SOURCES = ROOT / "src" / "agda"

# Worked out from the equations: a lambda takes one location, a parameter one and a pair two.
BY_THE_EQUATIONS = {
    "((lambda (x) x) 1)": "ok 2 1",
    "((lambda x x) 1 2)": "ok 6 (1 2)",
    "((lambda (a . b) b) 1)": "ok 3 ()",
    "(call-with-current-continuation (lambda (k) (k 1 #t)))": "ok 3 1 #t",
    "(call-with-values (lambda () (values 1 2)) cons)": "ok 3 (1 . 2)",
    "(apply - '(3 10))": "ok 0 -7",
    "(* 4294967296 -4294967296)": "ok 0 -18446744073709551616",
    "(set-car! '(1) 2)": "wrong 0 immutable argument to set-car!",
    "((lambda (x) x) #!undefined)": "wrong 2 undefined variable",
    r"""'(λ "\"" #\( . #(#\space))""": r"""ok 0 (λ "\"" #\( . #(#\space))""",
    "store 1 (cons 1 2)": "wrong 1 out of memory",
    "fuel 2 (car (cons 1 2))": "ok 2 1",
    "fuel 1 (car (cons 1 2))": "fuel",
    "((lambda (if) (if 1 2)) +)": "ok 2 3",
    "(lambda (x x) x)": "syntax",
    "(if 1": "syntax",
}


@needs_tool("agda")
class AgdaModel(CrosscheckTest):
    def test_0_processes_that_all_need_the_model_at_once_share_one_build(self):
        with ThreadPoolExecutor(3) as pool:
            results = list(pool.map(lambda _: self.crosscheck("-e", "(cons 1 2)"), range(3)))
        for result in results:
            self.assertIn("both say ok 2 (1 . 2)", result.stdout)
        self.assertEqual(self.crosscheck("-e", "1").stderr, "")

    def test_the_model_gives_the_answers_of_the_equations(self):
        self.crosscheck("-e", "1")
        model = min(self.folder.glob("the cache/denote/agda-report-*/model"),
                    key=lambda path: path.stat().st_mtime)
        answers = run([model], "\n".join(BY_THE_EQUATIONS) + "\n", check=True).stdout.splitlines()
        self.assertEqual(dict(zip(BY_THE_EQUATIONS, answers)), BY_THE_EQUATIONS)

    def test_20000_random_programs_agree_and_reach_everything(self):
        report = self.report("--count=20000", "--seed=1")
        self.assertEqual((len(report["equations"]), len(report["wrong_branches"])), (45, 25))
        self.assertEqual(report["programs"], 20000)
        self.assertGreater(report["verdicts"]["same_values"], 12000)
        points = report["equations"] + report["wrong_branches"]
        self.assertEqual([point for point in points if point["programs"] == 0], [])
        self.assertEqual(sum(branch["programs"] for branch in report["wrong_branches"]),
                         report["verdicts"]["same_error"])
        model = "".join(path.read_text(encoding="utf-8") for path in SOURCES.glob("Scheme/*.agda"))
        self.assertCountEqual([branch["phrase"] for branch in report["wrong_branches"]],
                              re.findall(r'wrong "(.*?)"', model))

    def test_all_small_programs_agree(self):
        report = self.report("--size=3")
        self.assertEqual(report["verdicts"]["same_values"] + report["verdicts"]["same_error"],
                         report["input"]["count"])

    def test_a_store_fills_at_the_same_point(self):
        (finding,) = self.report("--store=3", "-e", "(list 1 2)")["findings"]
        self.assertEqual(finding["model"], "wrong 3 out of memory")

    def test_a_constant_that_a_macro_puts_in_two_places_is_beyond_the_model(self):
        program = '(define-syntax m (syntax-rules () ((_) "a"))) (eqv? (m) (m))'
        (finding,) = self.report("-e", program, status=INCOMPLETE)["findings"]
        self.assertEqual(finding["lacks"][0]["what"], "one constant in two places")

    def test_the_default_engine_is_spared_names_that_only_core_leaves_unbound(self):
        for program in "display", "(set! fresh 1)":
            (finding,) = self.report("--core", "-e", program)["findings"]
            self.assertIsNone(finding["engines"]["default"])

    def test_the_published_arity_fault_is_found_and_shrunk(self):
        for programs in "--seed=1", "--seed=2", "--seed=3", "--size=4":
            finding = self.difference("--variant=published", programs)
            self.assertEqual(finding["shrunk"]["program"], "((lambda (a . b) 0) 0)")
            self.assertEqual(finding["shrunk"]["model"], "wrong 1 too few arguments")
        self.assert_replays(finding)

    def test_an_installed_model_with_a_wrong_location_count_is_rebuilt_and_caught(self):
        prefix = self.folder / "moved here"
        (prefix / "bin").mkdir(parents=True)
        installed = shutil.copy(DENOTE, prefix / "bin")
        shutil.copytree(SOURCES, prefix / "share/denote/agda")
        procedures = prefix / "share/denote/agda/Scheme/Procedures.agda"
        procedures.write_text(procedures.read_text(encoding="utf-8").replace(
            "(update (new σ |𝐋) unspecified-in-𝐄 σ)", "σ"), encoding="utf-8")
        shrunk = self.difference(denote=installed)["shrunk"]
        self.assertIn("call-with-current-continuation", shrunk["program"])
        self.assertLess(len(shrunk["program"]), 60)
        self.assertEqual(int(shrunk["model"].split()[1]), int(shrunk["denote"].split()[1]) - 1)

    def test_agda_accepts_200_proofs(self):
        result = self.crosscheck("--emit-agda=many proofs.agda", "--count=200")
        self.assertEqual(result.stdout, "many proofs.agda: Agda accepts it\n")
        proofs = (self.folder / "many proofs.agda").read_text(encoding="utf-8")
        self.assertEqual(proofs.count(" = refl\n"), 200)

    def test_agda_rejects_a_false_statement(self):
        proof = self.crosscheck("--emit-agda", "-e", r"""(cons '#(-1 #\') "\\")""").stdout
        self.crosscheck(self.write("true.agda", proof))
        result = self.crosscheck(self.write("false.agda", proof.replace("≡ ok 2", "≡ ok 3")),
                                 status=DIFFERENT)
        self.assertRegex(result.stdout, r"false\.agda: Agda rejects it\nfalse\.agda:\d+.*\n2 != 3")


main()
