"""Sources so large that lists have gaps and the top level is compiled in batches."""

from bench.large_sources import SHAPES
from harness import SANITIZED, ScratchTest, main

COUNT = 12000
# The collector scans the sanitizers' data and padding too, and so keeps more.
HEAP = "--heap=36M" if SANITIZED else "--heap=18M"
NUMBERS = " ".join(map(str, range(COUNT)))
TOTAL = sum(range(COUNT))


def lines(template):
    return "".join(template.format(index) + "\n" for index in range(COUNT))


class Large(ScratchTest):
    def assert_same(self, left, right):
        """assertEqual would take minutes to show the difference between such long lines."""
        self.assertTrue(left == right, f"{left!r:.1000} != {right!r:.1000}")

    def outcome(self, text, *options):
        """It must be the same on both engines."""
        self.write("p.scm", text)
        fused = self.denote(*options, "p.scm")
        self.assert_same(self.denote("--literal", *options, "p.scm"), fused)
        return fused

    def assert_prints(self, text, expected, *options):
        self.assert_same(self.outcome(text, *options), (0, expected, ""))

    def test_each_shape_runs_in_a_heap_of_36_times_its_size(self):
        for name, shape in SHAPES.items():
            with self.subTest(name):
                text, answer = shape.of_size(1 << 19)
                self.write("p.scm", text)
                self.assertEqual(self.denote(HEAP, "p.scm"), (0, answer, ""))

    def test_data_keep_their_elements_and_tails(self):
        datum = f"(({NUMBERS} . tail) #({NUMBERS}) {NUMBERS} ({NUMBERS}) (a {NUMBERS}) . b)"
        commented = datum.replace("7 ", "7 #;(x y) #|z|# ; w\n")
        self.assert_prints(f"(write '{commented})", datum)

    def test_case_is_kept_or_folded_throughout(self):
        names = " ".join(f"N{index}" for index in range(COUNT))
        self.assert_prints(f"(display '({names}))", f"({names.lower()})")
        header = '#reader(lib "htdp-advanced-reader.ss" "lang")((read-case-sensitive #t))\n'
        self.assert_prints(f"{header}(display '({names}))", f"({names})")

    def test_macros_take_long_lists_apart(self):
        self.assert_prints(f"""
            (define-syntax last (syntax-rules () ((_ x) 'x) ((_ x . rest) (last . rest))))
            (define-syntax sum (syntax-rules () ((_ #(x ...) (y z) ...) (+ (+ x ...) z ...))))
            (write (list (last {NUMBERS}) (sum #({NUMBERS}) {lines("(y {})")})))
            """, f"({COUNT - 1} {2 * TOTAL})")

    def test_a_long_body_has_definitions_groups_and_derived_forms(self):
        text = f"""(define (main) (define n 0) (begin {lines("(define v{0} {0})")})
                     {lines("(let ((x v{})) (set! n (+ n x)))")} (begin (set! n (- n)) 0) n)
                   (write (list (main) (main) (main)))"""
        for options in ([], ["--defines=sequential"]):
            self.assert_prints(text, f"({-TOTAL} {-TOTAL} {-TOTAL})", *options)

    def test_an_error_has_its_place_and_its_pending_calls(self):
        calls = lines("(f {})")
        status, _, errors = self.outcome(f"(define (f n) n) (define (g)\n{calls}  (if)\n{calls})")
        self.assertEqual(status, 65)
        self.assertRegex(errors, rf"^p\.scm:{COUNT + 2}:3: error: bad if")
        for culprit in (0, 5000, COUNT - 1):
            start = f"(define (f n) (if (= n {culprit}) (car n)))\n"
            for text in (f"{start}{calls}0", f"{start}(let () {calls}0)"):
                status, _, errors = self.outcome(text)
                self.assertEqual(status, 70)
                pending = rf"first:\n  p\.scm:{culprit + 2}:\d+: \(f {culprit}\)\n\Z"
                self.assertRegex(errors, pending)

    def test_a_continuation_runs_the_rest_of_a_long_program_again(self):
        self.assert_prints(f"""
            (define n 0) (define turns 0) (define again (call/cc values))
            {lines("(set! n (+ n {}))")}
            (set! turns (+ turns 1)) (if (< turns 4) (again again)) (write n)
            """, str(4 * TOTAL))

    def test_counts_do_not_depend_on_the_engine(self):
        calls = lines("(f {})")
        self.write("p.scm", f"(define (f n) n) (define (g) {calls}) {calls} (g)")
        fused, literal = (
            [line for line in self.denote(*engine, "--stats", "p.scm")[2].split("\n")
             if "applications" in line or "locations" in line]
            for engine in ([], ["--literal"])
        )
        self.assertRegex(" ".join(fused), rf"\b{2 * COUNT + 1}\b")
        self.assertEqual(fused, literal)


if __name__ == "__main__":
    main()
