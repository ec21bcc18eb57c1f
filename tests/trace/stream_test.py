"""The JSON format, and how a trace is delivered."""

import json
import subprocess
import unittest
from pathlib import Path

from harness import DENOTE, main, run_denote, scratch_folder, started

LOOP = "(let loop ((i 0)) (loop (+ i 1)))"


def run(*words, given=""):
    return run_denote(*words, given=given)


def events(*words, status=0, given=""):
    result = run("trace", "--format=json", *words, given=given)
    assert result.returncode == status, result.stderr
    return [json.loads(line) for line in result.stdout.split("\n")[:-1]]


class Events(unittest.TestCase):
    def test_the_steps_of_a_call_are_those_of_the_report(self):
        start, *steps, end = events("--core", "-e", "((lambda (x) x) 1)")
        self.assertEqual(start, {"event": "start", "version": 1, "file": "-e", "language": "scheme"})
        some, call = "E*[[E0 E*]]", "E[[(E0 E*)]]"
        self.assertEqual(
            [(step["equation"], step["part"]) for step in steps],
            [(call, ""), (some, ""), ("E[[(lambda (I*) Γ* E0)]]", ""), (some, "operands"), (some, ""),
             ("E[[K]]", ""), (some, "operands"), ("E*[[ ]]", ""), (some, "prepend"), (some, "prepend"),
             (call, "call"), ("applicate", ""), ("tievals", ""), ("C[[ ]]", ""), ("E[[I]]", ""),
             ("hold", ""), ("E[[I]]", "check"), ("answer", "answer"), ("answer", "")])
        self.assertEqual([step["step"] for step in steps], list(range(1, 20)))
        self.assertEqual(steps[12]["store"],
                         [{"location": "α2", "variable": "x", "before": None, "after": "1"}])
        self.assertEqual(steps[14]["environment"], [{"name": "x", "location": "α2", "value": "1"}])
        self.assertEqual(steps[14]["place"],
                         {"file": "-e", "line": 1, "column": 14, "start": 13, "end": 14})
        self.assertEqual([frame["text"] for frame in steps[5]["continuation"]],
                         ["((lambda (x) x) □)", "the answer is □"])
        self.assertEqual((end["reason"], end["steps"]), ("answer", 19))

    def test_a_tail_call_does_not_deepen_the_continuation(self):
        def deepest(body):
            steps = events("--steps=400", "-e", f"(define (f) {body}) (f)")[1:-1]
            return max(len(step["continuation"]) for step in steps)

        self.assertEqual((deepest("(f)"), deepest("(list (f))")), (3, 8))

    def test_a_range_is_a_slice_of_the_whole(self):
        whole = events("--steps=300", "-e", LOOP)
        part = events("--steps=250-260", "-e", LOOP)
        self.assertEqual(part[1:-1], whole[250:261])
        self.assertEqual(part[-1]["reason"], "range")

    def test_the_cap_is_announced(self):
        *_, last, end = events("--steps=101-", "-e", LOOP, status=75)
        self.assertEqual((last["step"], end["reason"]), (10100, "cap"))
        self.assertIn("--steps=10101-", end["message"])

    def test_the_prelude_is_folded_unless_asked_for(self):
        program = ["-e", "(for-each (lambda (x) (display x)) '(1 2))"]
        folded, unfolded = events(*program)[1:-1], events("--prelude", *program)[1:-1]
        stretches = [int(step["detail"].split()[0]) for step in folded if step["equation"] == "prelude"]
        self.assertEqual(len(folded) - len(stretches) + sum(stretches), len(unfolded))
        self.assertEqual({step["place"]["file"] for step in folded}, {"-e"})
        self.assertGreater(len({step["place"]["file"] for step in unfolded}), 1)

    def test_each_language_prints_what_it_prints_when_run(self):
        programs = {"scheme": '(write (read)) (display "\\"</script>\\n")', "fl": "(list 1 (+ 1 1))",
                    "flk": "(primop + 1 2)", "block": "begin var A; A := 2 end.",
                    "applicative": "a0 CONS NIL", "strict": "1 + 2"}
        for language, program in programs.items():
            with self.subTest(language):
                words = [f"--lang={language}", "-e", program]
                trace = events(*words, given="(é)")[1:]
                self.assertEqual("".join(event["output"] for event in trace),
                                 run("run", *words, given="(é)").stdout)
                self.assertTrue(any(event["place"] for event in trace))

    def test_an_error_ends_the_trace_with_its_place(self):
        end = events("-e", "1\n (vector-ref 5 0)", status=70)[-1]
        self.assertEqual((end["reason"], end["place"]["line"], end["place"]["column"]), ("error", 2, 2))

    def test_an_endless_trace_streams_and_stops_when_its_reader_does(self):
        with started([DENOTE, "trace", "--steps=all", "-e", LOOP], stdout=subprocess.PIPE,
                     stderr=subprocess.PIPE) as trace:
            self.assertRegex(trace.stdout.readline(), rb"^ +1  E")
            trace.stdout.close()
            self.assertEqual((trace.wait(120), trace.stderr.read()), (74, b""))

    def test_the_name_of_the_output_gives_the_format_and_is_never_the_program(self):
        with scratch_folder() as folder:
            program, output = Path(folder, "p.scm"), Path(folder, "t.jsonl")
            program.write_text("1")
            self.assertEqual(run("trace", "-o", output, program).stdout, "")
            self.assertEqual(json.loads(output.read_text().split("\n")[0])["event"], "start")
            self.assertEqual(run("trace", "-o", program, program).returncode, 64)
            self.assertEqual(program.read_text(), "1")


main()
