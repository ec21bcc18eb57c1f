"""What a process inherits: closed or non-blocking streams, signals and a limit on its time."""

import fcntl
import os
import resource
import select
import signal
import time
import unittest
from pathlib import Path

from harness import SECONDS, ScratchTest, main

LOOP = "(let loop () (loop))"
needs_slib = unittest.skipUnless(os.path.exists("/usr/share/slib"), "SLIB is not installed")
# Builtins of the shell, which therefore describe the child itself.
SHOW_SIGNALS = ("while read key mask; do case $key in SigIgn:|SigBlk:) echo $key $mask;; esac; "
                "done </proc/$$/status")


def closing(descriptor):
    return lambda: os.close(descriptor)


def one_second():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (1, 20))


def await_sleep(child):
    """Until the child waits for something, or has ended."""
    while child.poll() is None:
        if Path(f"/proc/{child.pid}/stat").read_text().rpartition(")")[2].split()[0] == "S":
            return
        time.sleep(0.005)


def signals_in(report):
    """Those that are ignored or blocked, of the ones that programs may use."""
    masks = [int(mask, 16) for mask in report.split()[1::2]]
    assert len(masks) == 2, report
    return {number for number in range(1, 32) if (masks[0] | masks[1]) >> (number - 1) & 1}


class ClosedStreams(ScratchTest):
    def test_output_does_not_go_into_a_file(self):
        for descriptor, port in [(1, "(current-output-port)"), (2, "(current-error-port)")]:
            with self.subTest(port):
                program = f'(define f (open-output-file "f")) (write 1 f) (write 2 {port})'
                status, _, _ = self.denote("-e", program, preexec_fn=closing(descriptor))
                self.assertEqual((status, (self.folder / "f").read_text()), (74, "1"))

    def test_a_message_does_not_go_into_a_file(self):
        program = '(define f (open-output-file "f")) (write 1 f) (car 0)'
        self.assertEqual(self.denote("-e", program, preexec_fn=closing(2))[0], 70)
        self.assertEqual((self.folder / "f").read_text(), "1")

    def test_input_does_not_come_from_a_file(self):
        self.write("f", "secret")
        for words in [["-e", '(define f (open-input-file "f")) (write (read))'], ["-"], ["oracle"]]:
            with self.subTest(words):
                status, output, errors = self.denote(*words, preexec_fn=closing(0))
                self.assertEqual((status, output), (66, ""))
                self.assertIn("Bad file descriptor", errors)

    def test_a_stream_that_is_not_needed_is_not_missed(self):
        self.write("p.scm", '(write 1 (open-output-file "f"))')
        for descriptor in range(3):
            with self.subTest(descriptor):
                done = self.denote("--scope=static", "p.scm", preexec_fn=closing(descriptor))
                self.assertEqual((done[0], (self.folder / "f").read_text()), (0, "1"))


class StreamsThatDoNotBlock(ScratchTest):
    def test_input_is_awaited(self):
        for words, given, expected in [
            ([], b"(write 1)", b"1"),
            (["expand", "-"], b"1", b"1\n"),
            (["-e", "(write (read))"], b"(a)", b"(a)"),
            (["oracle"], b"1\n", b"ok 0 1\n"),
        ]:
            with self.subTest(words):
                child = self.start(*words, preexec_fn=lambda: os.set_blocking(0, False))
                await_sleep(child)
                self.assertEqual(child.communicate(given), (expected, b""))

    def test_a_full_pipe_is_awaited(self):
        self.write("p.scm", "(car 0)")
        for stream, words in [
            ("stdout", ["-e", "(write (make-vector 9999 0))"]),
            ("stdout", ["--manual"]),
            ("stdout", ["explore", "p.scm"]),
            ("stdout", ["oracle", "p.scm"]),
            ("stderr", ["p.scm"]),
        ]:
            with self.subTest(words):
                status, output, errors = self.denote(*words)
                ours, theirs = os.pipe()
                os.set_blocking(theirs, False)
                filling = os.write(theirs, bytes(fcntl.fcntl(theirs, fcntl.F_GETPIPE_SZ)))
                child = self.start(*words, **{stream: theirs})
                os.close(theirs)
                await_sleep(child)
                with open(ours, "rb") as pipe:
                    received = pipe.read()[filling:].decode()
                self.assertEqual(received, output if stream == "stdout" else errors)
                self.assertEqual(child.wait(SECONDS), status)


class Interrupts(ScratchTest):
    def test_control_c_ends_the_wait_for_a_fifo(self):
        os.mkfifo(self.folder / "fifo")
        child = self.start("-e", '(write 1) (open-input-file "fifo")',
                           preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.assertEqual(child.stdout.read(1), b"1")
        await_sleep(child)
        child.send_signal(signal.SIGINT)
        self.assertEqual(child.wait(SECONDS), 130)


class LimitOnTime(ScratchTest):
    def test_a_run_stops_at_its_place_and_keeps_its_output(self):
        status, output, errors = self.denote("-e", f"(write 1) {LOOP}", preexec_fn=one_second)
        self.assertEqual((status, output), (-signal.SIGXCPU, "1"))
        self.assertRegex(errors, r"^-e:1:\d+: error: interrupted: the limit on processor time")

    def test_a_search_stops(self):
        done = self.denote("explore", f"--budget={10**12}", "-e", LOOP, preexec_fn=one_second)
        self.assertEqual(done[0], -signal.SIGXCPU)

    def test_a_case_of_conform_stops(self):
        self.write("c.scm", f';;; r5rs-cases 1\n(claim "1/a" "it ends")\n(check {LOOP} 1)\n')
        status, output, _ = self.denote("conform", "--timeout=100", "c.scm", "--command",
                                        "ulimit -t 20; ulimit -S -t 1; exec denote {}")
        self.assertEqual(status, 1)
        self.assertIn(f"signal {signal.SIGXCPU:d}", output)

    def stalled_crosscheck(self, jobs):
        """Gives the tool, and the process and parent of an oracle that never answers."""
        os.mkfifo(self.folder / "started")
        with open(os.open(self.folder / "started", os.O_RDWR), "rb", buffering=0) as started:
            oracle = f"echo $$ $PPID >'{self.folder}/started'; exec sleep 100"
            tool = self.start("crosscheck", "--oracle", oracle, "--timeout=0", f"--jobs={jobs}",
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0)))
            self.assertTrue(select.select([started], [], [], SECONDS)[0])
            return tool, *map(int, started.readline().split())

    def test_a_tool_that_is_stopped_leaves_no_child(self):
        tool, oracle, _ = self.stalled_crosscheck(jobs=1)
        tool.send_signal(signal.SIGXCPU)
        self.assertEqual(tool.wait(20), -signal.SIGXCPU)
        self.assertRaises(ProcessLookupError, os.kill, oracle, 0)

    def test_a_worker_that_is_stopped_is_reported(self):
        tool, oracle, worker = self.stalled_crosscheck(jobs=2)
        os.kill(worker, signal.SIGXCPU)
        self.assertEqual(tool.wait(20), 70)
        self.assertIn(signal.strsignal(signal.SIGXCPU), tool.stderr.read().decode())
        self.assertRaises(ProcessLookupError, os.kill, oracle, 0)


class Children(ScratchTest):
    def system(self, command, **options):
        program = f'(exit (system "{command}"))'
        return self.denote("--slib", "-e", program, **options)

    @needs_slib
    def test_a_shell_gets_the_signals_that_denote_got(self):
        def from_the_start():
            for number in signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}:
                signal.signal(number, signal.SIG_IGN if number == signal.SIGHUP else signal.SIG_DFL)

        report = self.system(SHOW_SIGNALS, preexec_fn=from_the_start)[1]
        self.assertEqual(signals_in(report), {signal.SIGHUP})

    @needs_slib
    def test_a_pipeline_ends_quietly(self):
        self.assertEqual(self.system("yes | head -1"), (0, "y\n", ""))

    @needs_slib
    def test_a_shell_gives_its_status_though_children_were_ignored(self):
        def ignore_children():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        self.assertEqual(self.system("exit 3", preexec_fn=ignore_children), (3, "", ""))

    @needs_slib
    def test_a_shell_gets_no_open_file(self):
        program = '(define f (open-output-file "kept")) (system "ls -l /proc/$$/fd/")'
        listing = self.denote("--slib", "-e", program)[1]
        self.assertIn(" 2 -> ", listing)
        self.assertNotIn("kept", listing)

    def test_the_child_of_a_tool_starts_afresh(self):
        def spoil():
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})

        oracle = f"{SHOW_SIGNALS} >'{self.folder}/signals'; exec denote oracle"
        done = self.denote("crosscheck", "--oracle", oracle, "-e", "1", preexec_fn=spoil)
        self.assertEqual(done[0], 0)
        self.assertEqual(signals_in((self.folder / "signals").read_text()), set())


if __name__ == "__main__":
    main()
