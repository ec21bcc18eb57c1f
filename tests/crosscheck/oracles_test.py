"""`denote crosscheck` against other oracles, sound and faulty. None of this needs Agda."""

import contextlib
import os
import pty
import re
import shlex
import sys
from collections import Counter
from pathlib import Path

from crosscheck_case import CANNOT_START, INCOMPLETE, SYNTAX, USAGE, CrosscheckTest
from harness import main, run_denote

SOUND = "--oracle=denote oracle"
WINDING = "--dialect=r7rs", "--oracle=denote oracle --dialect=r7rs"


def faulty(fault: str) -> str:
    script = Path(__file__).resolve().with_name("faulty_oracle.py")
    return "--oracle=" + shlex.join([sys.executable, str(script), fault])


class Differences(CrosscheckTest):
    def test_a_wrong_location_count_is_caught_shrunk_and_replayed(self):
        finding = self.difference(faulty("count"))
        self.assertEqual(finding["shrunk"]["program"], "call-with-current-continuation")
        self.assertEqual(finding["shrunk"]["denote"], "ok 0 #<procedure>")
        self.assertEqual(finding["shrunk"]["model"], "ok 1 #<procedure>")
        self.assert_replays(finding)

    def test_a_wrong_value_is_caught(self):
        self.assertEqual(self.difference(faulty("value"))["shrunk"]["program"], "#f")

    def test_a_wrong_phrase_is_caught(self):
        self.assertEqual(self.difference(faulty("phrase"))["shrunk"]["program"], "(cdr 0)")

    def test_a_difference_that_needs_earlier_lines_is_reported_without_a_command(self):
        self.assertIsNone(self.difference(faulty("stale-store"), "--jobs=1")["replay"])

    def test_the_first_difference_is_the_same_for_any_number_of_jobs(self):
        one, three = (self.difference(faulty("phrase"), f"--jobs={jobs}") for jobs in (1, 3))
        self.assertEqual(one, three)

    def test_running_out_of_fuel_is_never_agreement(self):
        verdicts = self.report(faulty("no-fuel"), "--count=20", status=INCOMPLETE)["verdicts"]
        self.assertEqual(+Counter(verdicts), {"out_of_fuel": 20})


class BrokenModels(CrosscheckTest):
    def assert_error(self, phrase: str, *arguments: str, **variables):
        result = self.crosscheck(*arguments, status=CANNOT_START, **variables)
        self.assertIn(phrase, result.stderr)
        self.assertEqual(result.stdout, "")

    def test_one_that_is_absent(self):
        self.assert_error("cannot be started", "--oracle=./absent")

    def test_one_that_dies(self):
        self.assert_error("died without answering", "--oracle=head -n 3 | denote oracle", "--jobs=2")

    def test_one_that_hangs(self):
        self.assert_error("hangs", "--oracle=sleep 300", "--timeout=1", "--count=1")

    def test_one_that_prints_nonsense(self):
        for line in "hello", "ok", "ok many", "wrong 3", "":
            self.assert_error("printed nonsense", f"--oracle=yes '{line}'", "--count=1")

    def test_agda_is_absent(self):
        tools = self.folder / "tools"
        tools.mkdir()
        (tools / "rm").symlink_to("/bin/rm")
        self.assert_error("agda-bin", "--count=1", PATH=str(tools))

    def test_the_cache_cannot_be_made(self):
        self.assert_error("XDG_CACHE_HOME", "--count=1", XDG_CACHE_HOME="/dev/null/cache")


class Campaigns(CrosscheckTest):
    def test_shards_add_up_to_the_whole_and_jobs_change_nothing(self):
        whole = self.report(SOUND, "--count=1100", "--jobs=1")
        self.assertEqual(whole["programs"], 1100)
        self.assertEqual(self.report(SOUND, "--count=1100", "--jobs=3"), whole)
        shards = [self.report(SOUND, "--count=1100", f"--shard={i}/3") for i in (1, 2, 3)]
        self.assertEqual(sum((Counter(shard["verdicts"]) for shard in shards), Counter()),
                         +Counter(whole["verdicts"]))
        for index, equation in enumerate(whole["equations"]):
            self.assertEqual(sum(shard["equations"][index]["programs"] for shard in shards),
                             equation["programs"])

    def test_an_oracle_is_sent_only_what_the_protocol_has(self):
        self.crosscheck("--oracle=tee sent | denote oracle", "--count=500", "--jobs=1")
        sent = (self.folder / "sent").read_text(encoding="utf-8")
        self.assertGreater(sent.count("\n"), 450)
        self.assertNotRegex(sent, r'(?m)"|#[^tf]|^fuel|^store|\bunbound\b')

    def test_each_wrong_branch_is_credited_to_its_own_equation(self):
        for program, equation in ("(car)", "onearg"), ("(* 1)", "twoarg"), \
                ("((lambda () 1) 2)", "E[[(lambda (I*) Γ* E0)]]"), ("(if (values) 1)", "single"):
            branches = self.report(SOUND, "--core", "-e", program)["wrong_branches"]
            self.assertEqual([each["equation"] for each in branches if each["programs"]], [equation])

    def test_two_branches_with_one_phrase_are_told_apart(self):
        for program, equation in ("(call-with-current-continuation 1)", "cwcc"), \
                ("(dynamic-wind 1 2 3)", "dynamicwind"), ("(dynamic-wind car car)", "threearg"):
            branches = self.report(*WINDING, "--core", "-e", program)["wrong_branches"]
            self.assertEqual([each["equation"] for each in branches if each["programs"]], [equation])

    def test_an_equation_of_travel_counts_only_where_it_does_something(self):
        moving = {"travel", "travelpath", "ancestors"}
        shared = {"commonancest", "pointdepth"}
        out = "(call/cc (lambda (k) (dynamic-wind list k list)))"
        inside = "(dynamic-wind list (lambda () (call/cc values)) list)"
        for program, expected in (
            ("(dynamic-wind list (lambda () (call/cc (lambda (k) (k)))) list)", set()),
            (out, moving | {"pathup"}),
            (f"({inside} list)", moving | {"pathdown"}),
            (f"(dynamic-wind list {inside} list)", moving | {"pathup", "pathdown"}),
            (f"(dynamic-wind list (lambda () {out}) list)", moving | shared | {"pathup"}),
        ):
            equations = self.report(*WINDING, "-e", program)["equations"]
            reached = {each["equation"] for each in equations if each["programs"]}
            self.assertEqual(reached & (moving | shared | {"pathup", "pathdown"}), expected, program)

    def test_small_programs_jump_into_out_of_and_across_extents(self):
        equations = self.report(*WINDING, "--size=3")["equations"]
        counts = {each["equation"]: each["programs"] for each in equations}
        self.assertGreater(counts["travel"], max(counts["pathup"], counts["pathdown"]))
        self.assertGreater(counts["pathup"] + counts["pathdown"], counts["travel"])

    def test_progress_is_shown_on_a_terminal_only(self):
        self.assertNotIn("%", self.crosscheck(SOUND, "--count=600").stderr)
        ours, theirs = pty.openpty()
        run_denote("crosscheck", SOUND, "--count=600", stderr=theirs,
                   env={**self.environment, "TERM": "xterm"}, check=True)
        os.close(theirs)
        shown = b""
        with open(ours, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
            while chunk := terminal.read(4096):
                shown += chunk
        self.assertIn(b"of 600 programs", shown)

    def test_bad_usage_is_refused(self):
        for arguments in ("--size=0", "--size=13", "--count=0", "--size=2 --count=3", "--shard=3/2",
                          "--seed=1 p.scm", "--variant=other", "--oracle=x --variant=report",
                          "--oracle=x --store=3", "--oracle=x --emit-agda", "p.fl", "p.agda --jobs=2",
                          "--dialect=r6rs", "--dialect=r7rs --size=12"):
            with self.subTest(arguments):
                self.crosscheck(*arguments.split(), status=USAGE)


class UsersFiles(CrosscheckTest):
    def assert_value(self, program: str, expected: str):
        (finding,) = self.report(SOUND, self.write("p.scm", program))["findings"]
        self.assertEqual(finding["verdict"], "same_values")
        self.assertEqual(re.sub(r"^ok \d+ ?", "", finding["model"]), expected)

    def test_macros_stay_hygienic(self):
        self.assert_value("""
            (define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
            (define t 1) (define u 2) (swap! t u)
            (let ((if list) (lambda 3)) (cond (t (if t u lambda))))""", "(2 1 3)")

    def test_derived_forms_survive_the_redefinition_of_what_they_call(self):
        self.assert_value("""
            (define (cons a b) 'mine) (define (car x) 'mine) (define (memv x l) #f)
            (list (case 2 ((1 2) 'low) (else 'high)) `(0 ,@(list 1 2) ,(cons 3 4)))""",
                          "(low (0 1 2 mine))")

    def test_sums_and_products_may_have_any_number_of_operands(self):
        self.assert_value("(list (+) (*) (- 4) (+ 5) (- 10 1 2) (* 2 3 4))", "(0 1 -4 5 7 24)")

    def test_a_program_may_define_what_the_model_lacks(self):
        self.assert_value("""
            (define (length l) (do ((l l (cdr l)) (n 0 (+ n 1))) ((eqv? l '()) n)))
            (call/cc (lambda (k) (k (length '(a b c)))))""", "3")

    def test_an_empty_program_has_no_values(self):
        self.assert_value("", "")

    def test_what_the_model_lacks_is_named_and_is_no_agreement(self):
        name = self.write("p.scm", "(define x 1.5)\n(display (< 1 2 x))")
        self.assertEqual(self.crosscheck(SOUND, name, status=INCOMPLETE).stdout.splitlines(), [
            "p.scm:1:11: not compared: the model lacks the constant 1.5",
            "p.scm:2:2: not compared: the model lacks the procedure display",
            "p.scm:2:10: not compared: the model lacks the procedure < with more than two arguments",
            "0 agreed (0 on values, 0 on errors), 0 differed, 0 out of fuel, 1 beyond the model"])

    def test_a_program_that_means_something_else_in_the_model_is_beyond_it(self):
        more, fewer = "with more than two arguments", "with fewer than two arguments"
        for program, place, what in (
            ("(apply + '(1 2 3))", 8, f"the procedure + {more}"),
            ("(apply * '())", 8, f"the procedure * {fewer}"),
            ("(define f -) (f 1)", 11, f"the procedure - {fewer}"),
            ("(call-with-values (lambda () (values 1 2 3)) <)", 46, f"the procedure < {more}"),
            ("(apply apply (list cons 1 '(2)))", 2, f"the procedure apply {more}"),
            ("(define (f) (+ 1 2 3)) (f) (set! + -)", 14, f"the procedure + {more}"),
            ("(apply + '(1)) (car)", 8, f"the procedure + {fewer}"),
            ("(call/cc (lambda (k) (+ 'a 1 (k 5))))", 22, f"the procedure + {more}"),
            ("`(,@1 2)", 1, "the procedure append on what is not a list"),
            ("(letrec ((a b) (b 1)) a)", 1, "variables that have no value yet"),
            ("(define f abs) (define (abs x) x) f", 11,
             "the procedure abs, which is used before it is redefined"),
        ):
            with self.subTest(program):
                (finding,) = self.report(SOUND, "-e", program, status=INCOMPLETE)["findings"]
                self.assertEqual(finding["lacks"], [{"what": what, "place": f"-e:1:{place}"}])

    def test_no_proof_is_stated_of_such_a_program(self):
        result = self.crosscheck("--emit-agda", "-e", "(apply + '(1 2 3))", status=INCOMPLETE)
        self.assertNotIn("refl", result.stdout)

    def test_an_error_that_denote_also_gives_is_agreement(self):
        for program in "(apply - '())", "(apply car '(1 2))", "(+ 1 'a 2)", "(apply < '(1 a))":
            (finding,) = self.report(SOUND, "-e", program)["findings"]
            self.assertEqual(finding["verdict"], "same_error")

    def test_a_name_has_its_standard_value_until_it_is_redefined(self):
        self.assert_value("(define call/cc call/cc) (call/cc (lambda (k) (k 1)))", "1")

    def test_dynamic_wind_needs_r7rs(self):
        program = "(dynamic-wind list (lambda () 1) list)"
        (finding,) = self.report(SOUND, "-e", program, status=INCOMPLETE)["findings"]
        self.assertEqual(finding["lacks"][0]["what"], "the procedure dynamic-wind")
        (finding,) = self.report(*WINDING, "-e", program)["findings"]
        self.assertEqual(finding["model"], "ok 1 1")

    def test_endless_cyclic_and_huge_answers_are_not_compared(self):
        findings = self.report(
            SOUND, "--fuel=2000", "-e", "(let loop () (loop))",
            "-e", "(let ((x (list 1))) (set-car! x x) x)",
            "-e", "(do ((x 1 (cons x x)) (n 0 (+ n 1))) ((< 99 n) x))",
            "-e", "1", status=INCOMPLETE)["findings"]
        self.assertEqual([finding["verdict"] for finding in findings],
                         ["out_of_fuel", "unwritable", "unwritable", "same_values"])

    def test_bad_syntax_is_placed(self):
        result = self.crosscheck(SOUND, self.write("p.scm", "1\n(if)"), status=SYNTAX)
        self.assertRegex(result.stderr, r"^p\.scm:2:1: error:")


main()
