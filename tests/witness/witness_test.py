"""Random programs on Denote and on Petite, which share no expander, prelude or primitive:

    witness_test.py DENOTE [COUNT [SEED]]
"""

import math
import re
import shutil
import sys
import unittest
from pathlib import Path

import harness
from witness.programs import GRAMMAR, Program

HERE = Path(__file__).resolve().parent
PROGRAMS_IN_A_PROCESS = 500
MOST_SHOWN = 5
SECONDS = 120
REPORT = (HERE / "report.scm").read_text()

# Petite notes each of these when a form that it starts is evaluated. The other keywords are not
# always expressions, so they count as reached if a compared program has them.
EXPRESSION_KEYWORDS = """if set! lambda cond case and or let let* letrec do delay let-syntax
                         letrec-syntax""".split()
OTHER_KEYWORDS = {
    "quote": "'", "quasiquote": "`", "unquote": ",", "unquote-splicing": ",@", "begin": "(begin ",
    "define": "(define ", "define-syntax": "(define-syntax ", "syntax-rules": "(syntax-rules ",
    "else": "(else ", "=>": " => ", "...": " ...",
}


def names_to_reach():
    """Those of R5RS, as far as input and output."""
    text = (harness.ROOT / "src/lang/scheme/report_names.txt").read_text().split("; 6.6")[0]
    return set(re.sub(";.*", "", text).split())


def keywords_in(text):
    return {keyword for keyword, written in OTHER_KEYWORDS.items() if written in text}


def answers_in(output):
    return dict(line.partition(" ")[::2] for line in output.split("\n")[1:])


def ask_petite(programs, folder):
    procedures = sorted(names_to_reach() - {*EXPRESSION_KEYWORDS, *OTHER_KEYWORDS})
    exported = "note! report start-program"
    lines = [
        # In a module, it keeps the standard procedures, and so reaches nothing itself.
        f"(module ({exported}) (import scheme) {REPORT})",
        (HERE / "petite.scm").read_text(),
        f"(own:for-each watch-procedure! '({' '.join(procedures)}))",
        *(f"(watch-keyword! {keyword} own:{keyword})" for keyword in EXPRESSION_KEYWORDS),
        *(f"(run-program {program.index} '({program.text}))" for program in programs),
        "(list-reached)",
    ]
    (folder / "petite.scm").write_text("\n".join(lines))
    command = ["petite", "--script", folder / "petite.scm"]
    return answers_in(harness.run(command, check=True, seconds=SECONDS).stdout)


def ask_denote(programs, folder, options):
    """An error stops the rest, so then each half is asked by itself."""
    lines = [f"(start-program {program.index}) {program.text}" for program in programs]
    (folder / "denote.scm").write_text("\n".join([REPORT, *lines]))
    done = harness.run_denote(*options, folder / "denote.scm", seconds=SECONDS)
    if done.returncode == 0 and not done.stderr:
        answers = answers_in(done.stdout)
        yield from ((program, answers.get(str(program.index), "")) for program in programs)
    elif len(programs) == 1:
        yield programs[0], f"status {done.returncode}: {done.stderr}"
    else:
        yield from ask_denote(programs[: len(programs) // 2], folder, options)
        yield from ask_denote(programs[len(programs) // 2:], folder, options)


def words_agree(ours, theirs):
    if ours[:1] == theirs[:1] == "~":
        # Petite writes the precision of a subnormal number after a bar.
        left, right = (float(word[1:].split("|")[0]) for word in (ours, theirs))
        return math.isclose(left, right, rel_tol=1e-13)
    return ours == theirs


def agree(ours, theirs):
    left, right = ours.split(" "), theirs.split(" ")
    return len(left) == len(right) and all(map(words_agree, left, right))


def differences_in(programs, theirs, folder):
    for options in ([], ["--literal"]):
        for program, ours in ask_denote(programs, folder, options):
            if not agree(ours, theirs[str(program.index)]):
                yield (f"program {program.index}: {program.text}\n"
                       f"denote {' '.join(options)}: {ours}\npetite: {theirs[str(program.index)]}")


def check():
    if shutil.which("petite") is None:
        raise unittest.SkipTest("petite is not installed")
    count = int(sys.argv[1]) if sys.argv[1:] else 3000
    seed = int(sys.argv[2]) if sys.argv[2:] else 1
    unreached = names_to_reach() | {each.template for kind in GRAMMAR.values() for each in kind}
    refusals, differences = [], []
    with harness.scratch_folder() as folder:
        for start in range(0, count, PROGRAMS_IN_A_PROCESS):
            indexes = range(start, min(count, start + PROGRAMS_IN_A_PROCESS))
            programs = [Program(seed, index) for index in indexes]
            theirs = ask_petite(programs, folder)
            compared = []
            for program in programs:
                if "refused: " in theirs[str(program.index)]:
                    refusals.append(f"{program.text}\npetite: {theirs[str(program.index)]}")
                else:
                    compared.append(program)
                    unreached -= program.used | keywords_in(program.text)
            unreached -= set(theirs["reached"].split())
            for difference in differences_in(compared, theirs, folder):
                differences.append(difference)
                if len(differences) == MOST_SHOWN:
                    print(*sorted(differences, key=len), sep="\n\n")
                    return harness.FAILED
    print(*differences, *sorted(refusals, key=len)[:MOST_SHOWN], sep="\n\n")
    print(f"{count} programs: {len(differences)} differences, {len(refusals)} refused by Petite")
    print("not reached:", *sorted(unreached) or ["nothing"], sep="\n  ")
    return harness.FAILED if differences or unreached or len(refusals) > count // 200 else None


if __name__ == "__main__":
    harness.main(check)
