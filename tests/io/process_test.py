"""Ports at the limits of the operating system: full disks, closed pipes and few descriptors."""

import os
import resource
import subprocess
import unittest

import harness
from harness import SECONDS, ScratchTest, main

ENDLESS = '(let more () (display "line") (newline) (more))'
needs_full_device = unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")


def few_descriptors():
    resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64))


class Process(ScratchTest):
    def test_open_ports_are_flushed_however_the_run_ends(self):
        for ending, expected in [("", 0), ("(exit 4)", 4), ("(car 0)", 70), (ENDLESS, 75)]:
            with self.subTest(ending):
                program = f'(write {expected} (open-output-file "kept")) {ending}'
                self.assertEqual(self.denote("--fuel=1000", "-e", program)[0], expected)
                self.assertEqual((self.folder / "kept").read_text(), str(expected))

    @needs_full_device
    def test_full_standard_output_is_status_74(self):
        for program in ["(display 1)", "(display 1) (exit 0)", ENDLESS]:
            with self.subTest(program), open("/dev/full", "wb") as full:
                status, _, errors = self.denote("-e", program, stdout=full)
                self.assertEqual(status, 74)
                self.assertEqual(errors.count("cannot write to standard output: No space"), 1)

    @needs_full_device
    def test_a_full_file_is_status_74_and_other_output_survives(self):
        for ending in ["", "(close-output-port port)", "(flush-output port)"]:
            with self.subTest(ending):
                program = f'(define port (open-output-file "/dev/full")) (write 1 port) (write 2) {ending}'
                status, output, errors = self.denote("-e", program)
                self.assertEqual((status, output), (74, "2"))
                self.assertIn("cannot write to /dev/full: No space", errors)

    def test_a_closed_pipe_ends_quietly_and_files_are_still_flushed(self):
        child = self.start("-e", f'(write 1 (open-output-file "kept")) {ENDLESS}')
        self.assertEqual(child.stdout.readline(), b"line\n")
        child.stdout.close()
        self.assertEqual(child.wait(SECONDS), 74)
        self.assertEqual(child.stderr.read(), b"")
        self.assertEqual((self.folder / "kept").read_text(), "1")

    def test_forgotten_ports_are_collected_and_lose_nothing(self):
        program = """(do ((i 0 (+ i 1))) ((= i 300))
                       (write i (open-output-file (number->string i)))
                       (peek-char (open-input-file "0")))"""
        self.assertEqual(self.denote("-e", program, preexec_fn=few_descriptors), (0, "", ""))
        for number in map(str, range(300)):
            self.assertEqual((self.folder / number).read_text(), number)

    def test_too_many_live_ports_is_an_error(self):
        program = '(let more ((all (list))) (more (cons (open-input-file "/dev/null") all)))'
        status, _, errors = self.denote("-e", program, preexec_fn=few_descriptors)
        self.assertEqual(status, 66)
        self.assertIn("cannot open /dev/null: Too many open files", errors)

    def test_output_and_errors_keep_their_order(self):
        program = "(write 1) (write 2 (current-error-port)) (write 3) (car 4)"
        _, output, _ = self.denote("-e", program, stderr=subprocess.STDOUT)
        self.assertRegex(output, r"^123-e:1:\d+: error")

    def test_a_prompt_is_sent_before_the_program_waits(self):
        program = """(write (char-ready?)) (newline)
                     (write (read)) (newline)
                     (write (read-char)) (newline)"""
        child = self.start("-e", program, bufsize=0)
        self.assertEqual(child.stdout.readline(), b"#f\n")
        child.stdin.write(b"(a b)")
        self.assertEqual(child.stdout.readline(), b"(a b)\n")
        child.stdin.write(b"c")
        self.assertEqual(child.stdout.readline(), b"#\\c\n")

    def test_a_script_runs_by_its_name(self):
        script = self.folder / "greet"
        script.write_text("#!/usr/bin/env denote\n(define (main words) (write (cdr words)) 5)\n")
        script.chmod(0o755)
        run = harness.run([script, "--help", b"caf\xe9"], env=self.environment, encoding=None)
        self.assertEqual((run.returncode, run.stdout.decode()), (5, '("--help" "café")'))


if __name__ == "__main__":
    main()
