"""What the tests of this folder share: running denote, and comparing what it answers."""

from __future__ import annotations

import subprocess
import sys

from harness import run_denote

# An argument after DENOTE multiplies the number of random programs.
SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1
WRONG = 70


def denote(text: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    return run_denote(*arguments, "-", given=text)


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
