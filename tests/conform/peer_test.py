"""The corpus and the harness work on a Scheme that shares nothing with Denote."""

from conform_case import ConformTest
from harness import main, needs_tool


@needs_tool("scm")
class Peer(ConformTest):
    def test_scm_passes_nearly_all_and_skips_what_it_lacks(self):
        results = self.results("--impl=scm", "--section=4.1,4.2,6.2.5,6.3,6.4", "--skip-tag=error",
                               status=1)
        verdicts = [result["verdict"] for result in results.values()]
        self.assertGreater(verdicts.count("passed"), 30 * verdicts.count("failed"))
        self.assertEqual(results["6.2.5/reciprocal/1"]["got"], "needs rationals")


main()
