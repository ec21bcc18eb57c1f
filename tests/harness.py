"""What every test script shares. Run one from the repository's root as

    PYTHONPATH=tests python3 SCRIPT DENOTE [ARGUMENT...]

Importing this module takes DENOTE off the arguments. Set DENOTE_SANITIZED if that program is built
with sanitizers. A script ends in `main`, which gives the exit status that ctest reads.
"""

from __future__ import annotations

import contextlib
import html
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from typing import Callable, Iterator, NoReturn

PASSED, FAILED, SKIPPED = 0, 1, 77
# Less than ctest allows a whole script, so that a command that hangs is named.
SECONDS = 400
MEGABYTES = 8192

ROOT = Path(__file__).resolve().parents[1]
SANITIZED = bool(os.environ.get("DENOTE_SANITIZED"))
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def take_program() -> Path:
    if len(sys.argv) < 2 or not os.path.isfile(sys.argv[1]):
        usage = sys.modules["__main__"].__doc__ or ""
        sys.exit(f"{sys.argv[0]}: the first argument must be the path of denote\n\n{usage}")
    return Path(sys.argv.pop(1)).resolve()


DENOTE = take_program()


def environment(**variables: str) -> dict[str, str]:
    """An environment in which the command `denote` is the program under test."""
    return {**os.environ, "PATH": f"{DENOTE.parent}{os.pathsep}{os.environ['PATH']}", **variables}


def kill_group(child: subprocess.Popen) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(child.pid, signal.SIGKILL)


@contextlib.contextmanager
def started(command, seconds: float = SECONDS, **options) -> Iterator[subprocess.Popen]:
    """A process that the block awaits. A timeout or an exception kills it and its children."""
    expired = threading.Event()
    child = subprocess.Popen(command, start_new_session=True, **options)

    def expire() -> None:
        expired.set()
        kill_group(child)

    watchdog = threading.Timer(seconds, expire)
    watchdog.daemon = True
    watchdog.start()
    try:
        with child:
            try:
                yield child
            except BaseException:
                kill_group(child)
                raise
    finally:
        watchdog.cancel()
        if expired.is_set():
            raise subprocess.TimeoutExpired(command, seconds)


def run(command, given: str | bytes | None = None, check: bool = False,
        **options) -> subprocess.CompletedProcess:
    """Runs a command on the given input. Unless the options differ, its streams are UTF-8 pipes."""
    with started(command, **{**PIPES, "encoding": "utf-8", **options}) as child:
        output, errors = child.communicate(given)
    if check and child.returncode != 0:
        raise AssertionError(f"{command} exited {child.returncode}:\n{output or ''}{errors or ''}")
    return subprocess.CompletedProcess(command, child.returncode, output, errors)


def run_denote(*words, **options) -> subprocess.CompletedProcess:
    return run([DENOTE, *words], **options)


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="denote-test-") as name:
        yield Path(name).resolve()


def needs_tool(name: str) -> Callable:
    """Decorates a test or a class, which is skipped without that program."""
    return unittest.skipUnless(shutil.which(name), f"{name} is not installed")


def seen_in_browser(page: Path, *flags: str) -> dict:
    """The JSON that a page leaves in its title. Without Chromium, the test is skipped."""
    if shutil.which("chromium") is None:
        raise unittest.SkipTest("chromium is not installed")
    words = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             f"--user-data-dir={page.parent}/profile", "--dump-dom", *flags]
    words += ["--no-sandbox"] if os.geteuid() == 0 else []
    dump = run([*words, page.as_uri()], check=True).stdout
    return json.loads(html.unescape(re.search("<title>(.*)</title>", dump)[1]))


class FolderTest(unittest.TestCase):
    folder: Path
    maxDiff = None

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name


class SharedScratchTest(FolderTest):
    """The tests of one class share a folder."""

    @classmethod
    def setUpClass(cls) -> None:
        held = contextlib.ExitStack()
        cls.addClassCleanup(held.close)
        cls.folder = held.enter_context(scratch_folder())


class ScratchTest(FolderTest):
    """Each test has an empty folder, which is also the home of the denote that it starts."""

    def setUp(self) -> None:
        self.held = contextlib.ExitStack()
        self.addCleanup(self.held.close)
        self.folder = self.held.enter_context(scratch_folder())
        self.environment = environment(HOME=str(self.folder), LC_ALL="C")
        for name in ("SCHEME_LIBRARY_PATH", "DENOTE_HISTORY", "EDITRC"):
            self.environment.pop(name, None)

    def start(self, *words, **options) -> subprocess.Popen:
        """Starts denote, which is killed when the test ends."""
        options = {**PIPES, "cwd": self.folder, "env": self.environment, **options}
        child = self.held.enter_context(started([DENOTE, *words], **options))
        self.held.callback(child.kill)
        return child

    def denote(self, *words, **options) -> tuple[int, str, str]:
        """Gives the exit status, standard output and standard error. Line ends are kept."""
        done = run_denote(*words, cwd=self.folder, env=self.environment, encoding=None, **options)
        return done.returncode, (done.stdout or b"").decode(), (done.stderr or b"").decode()


def limit_memory() -> None:
    """Every process that the script starts inherits the limit."""
    if SANITIZED:
        # The address sanitizer maps terabytes, so it has to keep the limit itself.
        others = os.environ.get("ASAN_OPTIONS", "")
        os.environ["ASAN_OPTIONS"] = f"hard_rss_limit_mb={MEGABYTES}:{others}"
        return
    # Chromium and Agda reserve far more addresses than they use, which this limit does not count.
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if soft == resource.RLIM_INFINITY or soft > MEGABYTES << 20:
        resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES << 20, hard))


def exit_status(passed: int, failed: int, skipped: int) -> int:
    """A script passes only if it ran something and skipped nothing. A failure outweighs a skip."""
    if failed or not (passed or skipped):
        return FAILED
    return SKIPPED if skipped else PASSED


def run_test_cases() -> int:
    result = unittest.main(exit=False).result
    for test, reason in result.skipped:
        print(f"skipped {test}: {reason}")
    return exit_status(result.testsRun, not result.wasSuccessful(), len(result.skipped))


def main(script: Callable[[], int | None] = run_test_cases) -> NoReturn:
    """Runs the unittest cases of the script, or a function that raises or gives an exit status."""
    limit_memory()
    # The children are in sessions of their own, so they end only if this process unwinds.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(script())
    except unittest.SkipTest as reason:
        print(f"skipped: {reason}")
        sys.exit(SKIPPED)
