"""Each engine is compared, and a faulty one is named: engines_test.py DENOTE FAULTY_ENGINE"""

import json
import sys
from pathlib import Path

from crosscheck_case import DIFFERENT, INCOMPLETE, CrosscheckTest
from harness import main

FAULTY_ENGINE = Path(sys.argv.pop(1)).resolve()
ENGINES = ["literal", "metered", "core", "default"]
SOUND = "--oracle=denote oracle"


class FaultyEngines(CrosscheckTest):
    def output(self, form, *faults, program="", jobs=1, status=DIFFERENT):
        return self.run_command([FAULTY_ENGINE, form, str(jobs), program, *faults], status).stdout

    def finding(self, *faults, **options):
        (finding,) = json.loads(self.output("json", *faults, **options))["findings"]
        return finding

    def test_a_wrong_value_is_put_down_to_its_engine_and_shrunk(self):
        for engine in ENGINES:
            finding = self.finding(f"{engine}=value")
            self.assertEqual(finding["differing"], [engine])
            self.assertEqual(finding["shrunk"]["differing"], [engine])
            self.assertEqual(finding["shrunk"]["program"], "eqv?")

    def test_the_text_says_which_engines_differ(self):
        self.assertIn("  denote:  ok ? #<procedure> 0\n"
                      "  model:   ok 0 #<procedure>\n"
                      "  differ:  default\n"
                      "  agree:   literal, metered, core\n", self.output("text", "default=value"))
        self.assertIn("  differ:  metered, core (ok ? #<procedure> 0)\n",
                      self.output("text", "metered=count", "core=value"))

    def test_locations_are_compared_where_they_are_counted(self):
        self.assertEqual(self.finding("metered=count")["differing"], ["metered"])
        self.output("text", "default=count", status=0)

    def test_a_crash_is_a_difference_of_its_engine(self):
        for engine, jobs in ("literal", 1), ("metered", 2), ("default", 1):
            shrunk = self.finding(f"{engine}=crash", jobs=jobs)["shrunk"]
            self.assertEqual((shrunk["program"], shrunk["differing"]), ("set-car!", [engine]))
            self.assertRegex(shrunk["engines"][engine], r"^crashed: .*signal 11")

    def test_a_hang_is_a_difference_of_its_engine(self):
        finding = self.finding("default=hang", program="set-car!")
        self.assertEqual(finding["differing"], ["default"])
        self.assertEqual(finding["engines"]["default"], "hung")

    def test_shrinking_keeps_to_the_engine_that_differed(self):
        program = "(list eqv? set-car!)"
        for faults, smallest in (("metered=crash", "default=value"), "set-car!"), \
                (("metered=value", "default=crash"), "eqv?"):
            finding = self.finding(*faults, program=program)
            self.assertEqual(finding["differing"], ["metered", "default"])
            self.assertEqual(finding["shrunk"]["program"], smallest)

    def test_the_default_engine_runs_a_file_as_it_is_written(self):
        finding = self.finding("default=cond", program="(define x 1) (list 2 (cond (x 3)))")
        self.assertEqual(finding["shrunk"]["source"], "(cond (0))")
        self.assertRegex(finding["replay"], r"' --fuel=500 -e '\(cond \(0\)\)'$")


class WhichEnginesRun(CrosscheckTest):
    def answers(self, *arguments, status=0):
        (finding,) = self.report(SOUND, *arguments, status=status)["findings"]
        return [finding["engines"][engine] for engine in ENGINES]

    def test_all_run_a_program_that_means_the_same_on_each(self):
        self.assertEqual(self.answers("-e", "(cons (+ 1 2 3) 4)"),
                         2 * ["ok 2 (6 . 4)"] + 2 * ["ok ? (6 . 4)"])

    def test_those_without_fuel_run_only_what_ends(self):
        self.assertEqual(self.answers("--fuel=99", "-e", "(do () (#f))", status=INCOMPLETE),
                         ["fuel", "fuel", None, None])

    def test_the_default_one_is_spared_what_needs_core(self):
        for program in "(+ 1 2 3)", "(apply - '(1))":
            self.assertEqual(self.answers("--core", "-e", program)[2:],
                             ["wrong ? wrong number of arguments", None])
        self.assertEqual(self.answers("--core", "-e", "(car 1 2)")[3],
                         "wrong ? wrong number of arguments")

    def test_each_runs_most_random_programs(self):
        report = self.report(SOUND, "--count=500")
        counts = {each["engine"]: each["programs"] for each in report["engines"]}
        self.assertEqual(list(counts), ENGINES)
        self.assertGreater(min(counts.values()), 400)


main()
