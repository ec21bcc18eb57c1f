"""The REPL, through a pseudo-terminal."""

import fcntl
import os
import pty
import re
import resource
import select
import signal
import stat
import struct
import termios
import time

from harness import ScratchTest, main

PATIENCE_SECONDS = 60
CONTROL_C, CONTROL_D, LEFT, UP = "\x03", "\x04", "\x1b[D", "\x1b[A"


def take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


class Repl(ScratchTest):
    def open(self, *arguments, blocks=True):
        self.environment.update(TERM="vt100", NO_COLOR="1")
        self.terminal, device = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
        os.set_blocking(device, blocks)
        streams = {"stdin": device, "stdout": device, "stderr": device}
        self.child = self.start(*arguments, preexec_fn=take_terminal, **streams)
        os.close(device)
        self.unseen = b""
        self.prompt()

    def expect(self, pattern):
        """Gives what the terminal has shown, up to the end of the next match."""
        while not (match := re.search(pattern.encode(), self.unseen)):
            ready, _, _ = select.select([self.terminal], [], [], PATIENCE_SECONDS)
            self.assertTrue(ready, f"no {pattern!r} in {self.unseen!r}")
            self.unseen += os.read(self.terminal, 65536).replace(b"\r", b"")
        shown, self.unseen = self.unseen[: match.end()], self.unseen[match.end() :]
        return shown.decode()

    def prompt(self, text="> "):
        """Waits for a prompt, and then until the editor is taking keys."""
        shown = self.expect(rf"\n{text}\Z")
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON:
            time.sleep(0.005)
        return shown

    def type(self, keys):
        os.write(self.terminal, keys.encode())

    def answer(self, keys):
        """Enters a line, and gives the lines between its echo and the next prompt."""
        self.type(keys + "\n")
        return self.prompt().split("\n")[1:-1]

    def leave(self):
        self.type(CONTROL_D)
        self.assertEqual(self.child.wait(PATIENCE_SECONDS), 0)

    def test_values_are_written_and_definitions_are_silent(self):
        self.open()
        self.assertEqual(self.answer('(define word "λé")'), [])
        self.assertEqual(self.answer("(values word (string-length word))"), ['"λé"', "2"])
        self.assertEqual(self.answer('(begin (display "no line end") 1)'), ["no line end", "1"])
        self.assertEqual(self.answer(""), [])
        self.leave()

    def test_an_input_may_take_several_lines(self):
        self.open()
        for line in ["(list #\\( ; )", '\t"a)']:
            self.type(line + "\n")
            self.prompt("  ")
        self.assertEqual(self.answer('b")'), ['(#\\( "a)\\nb")'])

    def test_an_error_keeps_the_definitions_and_restores_the_console(self):
        self.open()
        self.answer("(define kept 5)")
        self.assertIn("<repl>:1:1: error: non-pair argument to car", self.answer("(car kept)")[0])
        self.assertIn("error: unexpected )", self.answer(")")[0])
        self.assertIn("error: ", self.answer("(with-output-to-string (lambda () (car 0)))")[0])
        self.assertEqual(self.answer("(display kept)"), ["5"])

    def test_a_rejected_form_changes_no_binding(self):
        self.write("bad.scm", "(define y 1) (begin (define m 1) (define y 2) (if))")
        self.open()
        self.answer("(define-syntax m (syntax-rules () ((_) 'macro)))")
        for rejected in ["(begin (define m 1) (if))", '(load "bad.scm")']:
            self.assertIn("error: bad if", self.answer(rejected)[0])
            self.assertEqual(self.answer("(m)"), ["macro"])
        self.assertEqual(self.answer("y"), ["1"])

    def test_control_c_stops_a_loop_or_a_read_and_keeps_the_definitions(self):
        self.open()
        self.answer("(define kept 5)")
        for waiting in ["(let loop () (loop))", "(read)"]:
            self.type(f"(begin (display (* 111 9)) {waiting})\n")
            self.expect("999")
            self.type(CONTROL_C)
            self.assertIn("error: interrupted", self.prompt())
            self.assertEqual(self.answer("kept"), ["5"])

    def test_control_c_drops_a_half_typed_input(self):
        self.open()
        self.type("(car\n")
        self.prompt("  ")
        self.type("(cdr")
        self.expect("cdr")
        self.type(CONTROL_C)
        self.prompt()
        self.assertEqual(self.answer("(+ 1 2)"), ["3"])

    def test_tab_completes_and_lists_bound_names(self):
        self.open()
        self.answer("(define zebra-one 1) (define zebra-two 2)")
        self.assertEqual(self.answer("(exact->ine\t ZEB\tt\t)"), ["2.0"])
        self.type("zebra-\t")
        self.expect(r"zebra-one +zebra-two")

    def test_lines_can_be_edited_and_recalled_in_a_later_session(self):
        self.open()
        self.assertEqual(self.answer(f"(* 6 ){LEFT}7"), ["42"])
        self.assertEqual(self.answer(UP), ["42"])
        self.type("(+ 1 ; one\n")
        self.prompt("  ")
        self.answer("2)")
        self.leave()
        self.open()
        self.assertEqual(self.answer(UP)[-1], "3")

    def test_the_history_is_private_at_first_and_then_keeps_its_mode(self):
        history = self.folder / ".denote_history"
        self.open()
        self.answer("111")
        self.assertEqual(history.stat().st_mode & 0o777, 0o600)
        history.chmod(0o640)
        self.answer("222")
        self.assertEqual(history.stat().st_mode & 0o777, 0o640)
        self.assertEqual(history.read_text().split()[1:], ["111", "222"])

    def assert_left_alone(self, file, reason):
        def state():
            about = file.stat()
            return about.st_mode, about.st_size, about.st_mtime_ns

        before = state()
        self.open()
        self.assertRegex(self.answer("1")[0], f"warning: the history is not saved .*{reason}")
        self.assertEqual(self.answer(UP), ["1"])
        self.leave()
        self.assertEqual(state(), before)

    def test_the_history_is_not_written_through_a_link(self):
        self.write("target", "")
        (self.folder / ".denote_history").symlink_to("target")
        self.assert_left_alone(self.folder / "target", "symbolic link")

    def test_the_history_is_not_a_fifo(self):
        os.mkfifo(self.folder / ".denote_history")
        self.assert_left_alone(self.folder / ".denote_history", "not a regular file")

    def test_the_history_does_not_replace_other_text(self):
        self.environment["DENOTE_HISTORY"] = self.write("notes", "to keep\n")
        self.assert_left_alone(self.folder / "notes", "something else")

    # Only root can give a file away, or make a device.
    if os.geteuid() == 0:
        def test_the_history_is_not_that_of_another_user(self):
            history = self.folder / self.write(".denote_history", "")
            os.chown(history, 12345, 12345)
            self.assert_left_alone(history, "another user")

        def test_the_history_is_not_a_device(self):
            history = self.folder / ".denote_history"
            try:
                os.mknod(history, stat.S_IFCHR | 0o644, os.stat(os.devnull).st_rdev)
            except PermissionError:
                self.skipTest("devices cannot be made here")
            mode = history.stat().st_mode
            self.open()
            self.assertEqual(self.answer("1"), ["1"])
            self.assertEqual(history.stat().st_mode, mode)

    def test_a_terminal_that_does_not_block_is_awaited(self):
        self.open(blocks=False)
        self.assertEqual(self.answer("(+ 1 2)"), ["3"])
        self.leave()

    def test_the_limit_on_processor_time_ends_the_session(self):
        self.open()
        resource.prlimit(self.child.pid, resource.RLIMIT_CORE, (0, 0))
        self.type("(begin (display (* 111 9)) (let loop () (loop)))\n")
        self.expect("999")
        self.child.send_signal(signal.SIGXCPU)
        self.assertEqual(self.child.wait(PATIENCE_SECONDS), -signal.SIGXCPU)

    def test_a_program_can_read_the_terminal(self):
        self.open()
        self.type("(begin (display (* 111 9)) (list (read)))\n")
        self.expect("999")
        self.assertEqual(self.answer("typed")[-1], "(typed)")

    def test_a_transcript_has_inputs_values_and_errors(self):
        self.open()
        for line in ['(transcript-on "log")', "(+ 1 2)", "(car 0)", "(transcript-off)", "4"]:
            self.answer(line)
        self.assertRegex(
            (self.folder / "log").read_text(),
            r"(?s)\A> \(\+ 1 2\)\n3\n> \(car 0\)\n<repl>:1:1: error: .*> \(transcript-off\)\n\Z",
        )

    def test_each_input_has_its_own_fuel_and_memory(self):
        self.open("--heap=16M")
        self.answer("(define (count n) (if (= n 0) 'done (count (- n 1))))")
        self.assertIn("out of memory", self.answer("(let more ((l 0)) (more (make-vector 999 l)))")[0])
        self.assertEqual(self.answer("(count 10)"), ["done"])
        self.leave()
        self.open("--fuel=100")
        self.assertIn("out of fuel", self.answer("(let loop () (loop))")[0])
        self.assertEqual(self.answer("(+ 1 2)"), ["3"])

    def test_exit_gives_its_status_and_the_terminal_back(self):
        (self.folder / "first.scm").write_text("(define status 7)")
        self.open("-l", "first.scm")
        self.type("(exit status)\n")
        self.assertEqual(self.child.wait(PATIENCE_SECONDS), 7)
        self.assertTrue(termios.tcgetattr(self.terminal)[3] & termios.ECHO)


if __name__ == "__main__":
    main()
