"""The corpus catches each Scheme of wrong_schemes.txt."""

import re

from conform_case import HERE, ConformTest
from harness import main


def wrong_schemes():
    """Yields the claim that catches it, its description and its program."""
    for entry in (HERE / "wrong_schemes.txt").read_text().split("\n=== ")[1:]:
        heading, program = entry.split("\n", 1)
        if "original" in program:
            name = re.match(r"\(define \(?([^\s)]+)", program)[1]
            program = f"(define original {name})\n{program}"
        yield (*heading.split(" ", 1), program)


class WrongSchemes(ConformTest):
    def test_each_is_caught_by_its_claim_and_passes_an_unrelated_one(self):
        schemes = list(wrong_schemes())
        self.assertGreaterEqual(len(schemes), 30)
        for claim, description, program in schemes:
            with self.subTest(description):
                results = self.results(f"--case={claim},4.1.1/reference", "--tail-calls=1000000",
                                       "--preload", self.write("wrong.scm", program), status=1)
                self.assertEqual(results["4.1.1/reference/1"]["verdict"], "passed")
                got = [each["got"] for each in results.values() if each["verdict"] == "failed"]
                self.assertEqual("too much memory" in got[0], claim.startswith("3.5/"), got)


main()
