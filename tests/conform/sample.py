"""A run with every common verdict, on a host whose output tries to be markup in each format."""

from conform_case import QUOTED_DENOTE

HOSTILE = "</dd><script>alert(1)</script><img src=x> ]]> &amp; # SKIP"

CASES = f"""(claim "1/right" "passes # TODO <b>")
(check 1 1)
(claim "2/wrong" "fails")
(define text "{HOSTILE}")
(check text 'a "b")
(check (car text) 1)
(claim "2/optional" "is skipped" 'load)
(check 1 1)
(claim "2/error" "is an error")
(check-error 1)
"""

# It also writes a false TAP line, an escape sequence, a zero byte and a byte that is not UTF-8.
HOST = f"""printf 'ok 99\\n\\033[31m\\0\\377\\n' >&2
exec {QUOTED_DENOTE} -l "${{0%/*}}/lacks.scm" "$1"
"""


def sample_words(test):
    """Sets up the run in the test's folder, and returns the words that start it."""
    test.write("lacks.scm", "(define load #f)")
    test.write("host.sh", HOST)
    return [test.write_cases(CASES), "--command", "sh host.sh {} '<i>'"]
