"""Replay commands, as a shell runs them, and the world that an explored program sees."""

import os
import pty
import re
import subprocess

import harness
from harness import DENOTE, ScratchTest, main


class Replay(ScratchTest):
    def finish(self, command, given="", **more):
        return harness.run(command, given, cwd=self.folder, env=self.environment, **more)

    def replayed(self, *words, given=""):
        """Explores, checks that each command gives its outcome, and returns the outputs."""
        report = self.finish([DENOTE, "explore", *words], given).stdout
        self.assertRegex(report, r"outcomes?, complete\n\Z")
        outputs = []
        for outcome in re.split(r"^outcome \d+\n", report, flags=re.M)[1:]:
            output = re.search(r'^  output: "(.*)"$', outcome, re.M)[1].replace("\\n", "\n")
            error = re.search(r"^  (.*: error: .*)$", outcome, re.M)
            run = self.finish(re.search(r"^  replay: (.*)$", outcome, re.M)[1], given, shell=True)
            self.assertEqual(run.stdout, output)
            self.assertEqual(run.stderr.split("\n")[0], error[1] if error else "")
            outputs.append(output)
        return sorted(outputs)

    def test_each_order_replays(self):
        self.assertEqual(self.replayed("-e", "(map display '(1 2 3))"),
                         ["123", "132", "213", "231", "312", "321"])

    def test_errors_and_unspecified_values_replay(self):
        program = "(display (if (if #f #f) 'a 'b)) (list (car '()) (display 1))"
        self.assertEqual(self.replayed("-e", program), ["a", "a1", "b", "b1"])

    def test_options_names_and_arguments_survive_the_shell(self):
        name = "-it's $(touch made) `x`.scm"
        (self.folder / "lib rary.scm").write_text("(define (Say x) (display x) x)")
        (self.folder / name).write_text("(list (Say 'A) (Say (cadr (command-line))))")
        words = ["--print", "--case-sensitive", "--order=right", "-l", "lib rary.scm", "--", name, "; *"]
        self.assertEqual(self.replayed(*words), ['; *A(A "; *")\n', 'A; *(A "; *")\n'])
        self.assertFalse((self.folder / "made").exists())

    def test_every_branch_reads_the_same_input(self):
        self.assertEqual(self.replayed("-e", "(display (- (read) (read)))", given="5 3"), ["-2", "2"])

    def test_random_numbers_and_the_clock_replay(self):
        program = "(display (list (random 1000000) (random 1000000))) (display (runtime))"
        self.assertEqual(len(self.replayed("-e", program)), 2)

    def test_input_is_not_awaited_unless_the_program_reads(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        self.addCleanup(os.close, writing)
        run = self.finish([DENOTE, "explore", "-e", "1"], None, stdin=reading)
        self.assertEqual(run.returncode, 0)

    def test_files_change_only_in_memory(self):
        (self.folder / "old").write_text("before")
        (self.folder / "doomed").write_text("here")
        program = """
          (define (put name datum) (call-with-output-file name (lambda (port) (write datum port))))
          (display (cadr (list (put "./old" 'after) (call-with-input-file "old" read))))
          (put "new.scm" '(display 7))
          (load "new.scm")
          (delete-file "doomed")
          (display (file-exists? "doomed"))"""
        report = self.finish([DENOTE, "explore", "-e", program]).stdout
        self.assertEqual(re.findall('output: "(.*)"', report), ["after7#f", "before7#f"])
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         {"old": "before", "doomed": "here"})

    def test_a_long_search_shows_progress_on_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        words = [DENOTE, "explore", "--budget=9999999999", "-e", "(let loop () (loop))"]
        with harness.started(words, stdout=subprocess.DEVNULL, stderr=terminal,
                             env={**os.environ, "TERM": "xterm"}) as search:
            os.close(terminal)
            shown = b""
            while b"of the budget" not in shown:
                shown += os.read(screen, 1000)
            search.kill()
        self.assertIn(b"exploring: run 1", shown)


main()
