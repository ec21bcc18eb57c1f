"""What the tests of this folder share: running denote, and comparing what it answers."""

from __future__ import annotations

import subprocess
import sys

DENOTE = sys.argv[1]
# A second argument multiplies the number of random programs.
SCALE = int(sys.argv[2]) if len(sys.argv) > 2 else 1
WRONG = 70


def denote(text: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [DENOTE, *arguments, "-"]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", timeout=300)


def expect(answer: str, text: str, *arguments: str) -> None:
    """The program prints the answer, and says where it went wrong if that is an error."""
    status = WRONG if answer.split()[0] in ("err", "error") else 0
    result = denote(text, *arguments)
    has_place = ": error: " in result.stderr and not result.stderr.startswith("denote:")
    if (result.stdout, result.returncode, has_place) != (answer + "\n", status, status == WRONG):
        sys.exit(
            f"{' '.join(arguments)}\n{text[:2000]}\nshould give {answer[:2000]}, but exited "
            f"{result.returncode} with {result.stdout[:2000]}{result.stderr[:2000]}"
        )


def expect_every_way(answer: str, text: str, seed: int, *options: str) -> None:
    """Likewise; and by turns, with the literal machine and through `expand`."""
    expect(answer, text, *options)
    if seed % 5 == 0:
        expect(answer, text, "--literal", "--order=right", *options)
    if seed % 5 == 1:
        expect(answer, denote(text, "expand", *options).stdout)
