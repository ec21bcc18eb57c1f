"""How `denote conform` chooses cases, runs hosts and judges what they do."""

import os
import pty
import signal
import time

from conform_case import QUOTED_DENOTE, ConformTest
from harness import DENOTE, main, run_denote, started

THREE = '(claim "1/a" "three cases")\n(check 1 1)\n(check %s 2)\n(check 3 3)\n'
MIDDLE_FAILS = ["passed", "failed", "passed"]


class Judging(ConformTest):
    def test_each_kind_of_check_can_pass_and_can_fail(self):
        pairs = [("check '(1 #(\"a\" #\\b)) 0 '(1 #(\"a\" #\\b))", "check '(1 #(2)) '(1 #(2 3))"),
                 ("check 1.0 1.0", "check 1.0 1"),
                 ('check "a" "a"', 'check "a" "A"'),
                 ("check-near '(1.000001) '(1)", "check-near '(1.001) '(1)"),
                 ("check-notes (begin (note 1) (note 2)) '(1 2)", "check-notes (note 1) '()"),
                 ("check-unspecified (if #f #f)", "check-unspecified (car 1)"),
                 ("check-signals (car 1)", "check-signals 1")]
        checks = "".join(f"({right})\n({wrong})\n" for right, wrong in pairs)
        self.assertEqual(self.verdicts(self.write_cases('(claim "1/a" "")' + checks), status=1),
                         ["passed", "failed"] * len(pairs))

    def test_what_is_an_error_fails_nobody(self):
        cases = self.write_cases('(claim "1/a" "") (check-error (car 1)) (check-error 1)')
        self.assertEqual(self.verdicts(cases), ["error-detected", "error-undetected"])
        self.assertIn("undetected: 1/a/2\n0 passed, 0 failed\n", self.conform(cases).stdout)

    def test_a_case_that_stops_the_host_fails_alone(self):
        for expression, options, got in [
                ("(car 1)", [], "exited with status 70"),
                ("(if)", [], "exited with status 65"),
                ("(exit 0)", [], "exited with status 0"),
                ('(let loop () (display "flood") (loop))', [], "too much output"),
                ("(let loop ((x 0)) (loop (make-vector 9999 x)))", ["--memory=150M"], "memory")]:
            with self.subTest(expression):
                results = self.results(self.write_cases(THREE % expression), *options, status=1)
                self.assertEqual([result["verdict"] for result in results.values()], MIDDLE_FAILS)
                self.assertIn(got, results["1/a/2"]["got"])

    def test_a_hang_or_a_crash_fails_alone(self):
        cases = self.write_cases(THREE % "'fatal")
        for action, got in [("sleep 100", "ran out of time"), ("kill -SEGV $$", "signal 11")]:
            command = f"if grep -q fatal {{}}; then {action}; fi; {QUOTED_DENOTE} {{}}"
            results = self.results(cases, "--command", command, "--timeout=2", status=1)
            self.assertEqual([result["verdict"] for result in results.values()], MIDDLE_FAILS)
            self.assertIn(got, results["1/a/2"]["got"])

    def test_a_pass_needs_a_good_exit_status(self):
        command = f"{QUOTED_DENOTE} {{}}; ! grep -q '(+ 1 1)' {{}}"
        self.assertEqual(self.verdicts(self.write_cases(THREE % "(+ 1 1)"), "--command", command,
                                       status=1), MIDDLE_FAILS)

    def test_a_case_is_not_failed_for_its_neighbours_effects(self):
        cases = self.write_cases('(define n 0) (claim "1/a" "") (check (begin (set! n 1) n) 1)'
                                 "(check n 0)")
        self.assertEqual(self.last_line(cases), "2 passed, 0 failed")

    def test_a_host_that_runs_nothing_passes_nothing(self):
        cases = self.write_cases(THREE % 2 + "(check-signals (car 1))")
        self.write("agreeable.scm", "(define (= a b) #t)")
        for words in [["--command", "true {}"], ["--command", "false {}"], ["--command", "cat {}"],
                      ["--preload", "agreeable.scm"]]:
            output = self.conform(cases, *words, status=1).stdout
            self.assertEqual(output.count("FAIL every case"), 1)
            self.assertTrue(output.endswith("\n0 passed, 4 failed\n"))

    def test_an_absent_feature_skips_its_cases(self):
        self.write("lacks.scm", "(define load #f)")
        results = self.results("--case=6.6.4/load-ports", "--preload=lacks.scm")
        self.assertEqual({(result["verdict"], result["got"]) for result in results.values()},
                         {("skipped", "needs load")})


class Hosts(ConformTest):
    def test_a_host_that_cannot_start_is_status_66(self):
        self.assertIn("cannot start no-such-scheme {}",
                      self.conform("--command", "no-such-scheme {}", status=66).stderr)
        result = self.conform("--impl=guile", status=66,
                              env={**os.environ, "PATH": str(self.folder)})
        self.assertIn("guile-3.0", result.stderr)

    def test_relative_paths_in_a_command_mean_the_users_folder(self):
        self.write("my scheme", f'#!/bin/sh\ntouch litter\nexec {QUOTED_DENOTE} "$@"\n')
        (self.folder / "my scheme").chmod(0o755)
        self.write("two.scm", "(define two 2)")
        cases = self.write_cases(THREE % "two")
        for command in ["'./my scheme' -l two.scm {}", 'sh my\\ scheme -l ./two.scm "{}"']:
            self.assertEqual(self.last_line(cases, "--command", command), "3 passed, 0 failed")
        self.assertFalse((self.folder / "litter").exists())

    def test_scratch_folders_may_have_any_name_and_are_removed(self):
        scratch = self.folder / "it's $here"
        scratch.mkdir()
        self.conform("--case=6.6.1/open", env={**os.environ, "TMPDIR": str(scratch)})
        self.assertEqual(list(scratch.iterdir()), [])

    def test_an_interrupt_leaves_no_process_and_no_folder(self):
        scratch = self.folder / "scratch"
        scratch.mkdir()
        marker = self.folder / "process"
        command = (f"if grep -q fatal {{}}; then echo $$ > '{marker}'; exec sleep 100; fi; "
                   f"{QUOTED_DENOTE} {{}}")
        cases = self.write_cases(THREE % "'fatal" + "(check-error 1)")
        with started([DENOTE, "conform", "-j2", "--command", command, cases],
                     cwd=self.folder, env={**os.environ, "TMPDIR": str(scratch)}) as run:
            while run.poll() is None and not (marker.exists() and marker.read_text()):
                time.sleep(0.02)
            run.terminate()
        self.assertEqual(run.returncode, -signal.SIGTERM)
        self.assertRaises(ProcessLookupError, os.kill, int(marker.read_text()), 0)
        self.assertEqual(list(scratch.iterdir()), [])

    def test_progress_is_for_terminals(self):
        cases = self.write_cases(THREE % 2)
        self.assertEqual(self.conform(cases).stderr, "")
        ours, theirs = pty.openpty()
        run_denote("conform", cases, cwd=self.folder, stderr=theirs, check=True,
                   env={**os.environ, "TERM": "xterm"})
        self.assertEqual(os.read(ours, 999), b"\r\033[Kdenote: 3 of 3 cases, 0 failed\r\033[K")


class Choosing(ConformTest):
    def listed(self, *words):
        return [line.split()[0] for line in self.conform("--list", *words).stdout.splitlines()]

    def test_filters_combine(self):
        cases = self.write_cases("""(claim "6.1/a" "" 'x) (check 1 1) (check-error 1)
            (claim "6.1.2/b" "" 'x 'y) (check 1 1) (claim "6.10/c" "") (check 1 1)""")
        self.assertEqual(self.listed(cases, "--section=6.1"), ["6.1/a/1", "6.1/a/2", "6.1.2/b/1"])
        self.assertEqual(self.listed(cases, "--tag=y,error"), ["6.1/a/2", "6.1.2/b/1"])
        self.assertEqual(self.listed(cases, "--tag=x", "--skip-tag=y,error"), ["6.1/a/1"])
        self.assertEqual(self.listed(cases, "--case=6.1/a/2", "--case=6.10/c"),
                         ["6.1/a/2", "6.10/c/1"])

    def test_shards_partition_the_corpus(self):
        whole = self.listed()
        self.assertGreater(len(whole), 1500)
        self.assertCountEqual(sum((self.listed(f"--shard={i}/3") for i in (1, 2, 3)), []), whole)

    def test_the_number_of_jobs_changes_no_report(self):
        words = ["--section=4.2.2", "--format=json"]
        self.assertEqual(self.conform(*words, "-j1").stdout, self.conform(*words, "-j3").stdout)

    def test_an_emitted_case_runs_by_itself(self):
        self.conform("--emit=out/cases", "--case=6.4/stream")
        output = run_denote(self.folder / "out/cases/6.4_stream_1.scm", encoding=None,
                            check=True).stdout
        self.assertEqual(output.split(), [b"START", b"6.4/stream/1", b"PASS", b"6.4/stream/1"])

    def test_bad_usage_is_named(self):
        for word, status, message in [
                ("--impl=lisp", 64, "no known Scheme"), ("--command=scheme", 64, "needs {}"),
                ("--section=9", 64, "no case is in section"),
                ("--tag=tial", 64, "no case has the tag"),
                ("--shard=3/2", 64, "--shard"), ("--jobs=0", 64, "--jobs"),
                ("--timeout=soon", 64, "--timeout"), ("--format=pdf", 64, "--format"),
                ("--random=0", 64, "--random"), ("--report=a.pdf", 64, "must end in"),
                ("--report=absent/a.html", 74, "cannot write"), ("absent.scm", 66, "cannot open")]:
            self.assertIn(message, self.conform(word, status=status).stderr)

    def test_a_malformed_file_is_refused_with_its_place(self):
        for text, message in [
                ("(check 1 1)", "2:1: error: a check must follow a claim"),
                ('(claim "a b" "")', "2:8: error: the name of a claim"),
                ('(claim "1/a" "")\n(check 1)', "3:1: error: check takes"),
                ('(claim "1/a" "")\n(check (list #\\) 1)', "3:1: error: this form is not closed"),
                ('(claim "1/a" ")', "2:14: error: this string is not closed"),
                ('(claim "1/a" "") (check 1 1)\n' * 2, "3:1: error: the claim 1/a is already")]:
            result = self.conform(self.write_cases(text), status=65)
            self.assertIn("cases.scm:" + message, result.stderr)
        self.assertIn("first line", self.conform(self.write("plain.scm", "1"), status=65).stderr)


class KnownFailures(ConformTest):
    def test_a_known_failure_is_excused_until_it_passes(self):
        cases = self.write_cases(THREE % 0)
        self.conform(cases, "--report=my.known", status=1)
        self.assertEqual(self.verdicts(cases, "--known-failures=my.known"),
                         ["passed", "known-failure", "passed"])
        self.write_cases(THREE % 2)
        output = self.conform(cases, "--known-failures=my.known", status=1).stdout
        self.assertIn("unexpected pass", output)
        self.assertTrue(output.endswith("\n2 passed, 1 failed\n"))

    def test_an_entry_may_name_its_hosts(self):
        words = [self.write_cases(THREE % 0), "--known-failures=my.known"]
        self.write("my.known", "\n1/a/2 guile denote-literal  # not the default host\n")
        self.conform(*words, status=1)
        self.conform(*words, "--impl=denote-literal")

    def test_a_stale_name_or_a_later_version_is_refused(self):
        for text, message in [("# slip\n6.1/none/1", "my.known:2:1: error: no case is named"),
                              ("# denote known-failures 2\n", "only version 1")]:
            self.write("my.known", text)
            self.assertIn(message, self.conform("--known-failures=my.known", status=65).stderr)


main()
