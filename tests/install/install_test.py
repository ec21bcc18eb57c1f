"""Denote away from its checkout: installed and moved, packaged, and fetched by another project.

The C program in each is the first C block of docs/guide/embedding.md, and the block after it is its output.
"""

import os
import re
import shlex
import shutil
import unittest

from harness import DENOTE, ROOT, SANITIZED, SharedScratchTest, main, needs_tool, run

BUILD = DENOTE.parent
EXAMPLE, EXAMPLE_OUTPUT = re.search(
    r"```c\n(.*?)```.*?```\w*\n(.*?)```", (ROOT / "docs/guide/embedding.md").read_text("utf-8"), re.S
).groups()


@unittest.skipIf(SANITIZED, "a program without the sanitizers cannot load a library with them")
class Scratch(SharedScratchTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.example = cls.folder / "example.c"
        cls.example.write_text(EXAMPLE, "utf-8")

    @classmethod
    def output_of(cls, *command, **environment):
        return run(
            [str(word) for word in command],
            cwd=cls.folder,
            env={**os.environ, **{name: str(value) for name, value in environment.items()}},
            check=True,
        ).stdout

    def check_consumer(self, setting):
        build = self.folder / "consumer"
        source = ROOT / "tests/install/consumer"
        self.output_of("cmake", "-S", source, "-B", build, f"-DPROGRAM={self.example}", setting)
        self.output_of("cmake", "--build", build, "--parallel", "2")
        for program in ("with_shared", "with_static"):
            self.assertEqual(self.output_of(build / program), EXAMPLE_OUTPUT)


class Installed(Scratch):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.output_of("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        cls.denote = cls.prefix / "bin/denote"
        cls.libraries = next(cls.prefix.rglob("libdenote.a")).parent

    def test_the_program_runs(self):
        self.assertEqual(self.output_of(self.denote, "-p", "(let ((x 6)) (* x 7))"), "42\n")

    def test_conform_uses_the_installed_corpus(self):
        def passed():
            last_line = self.output_of(self.denote, "conform").splitlines()[-1]
            return int(re.match(r"(\d+) passed, 0 failed", last_line)[1])

        corpus = self.prefix / "share/denote/r5rs-cases"
        sections = sorted(folder for folder in corpus.iterdir() if folder.name[0].isdigit())
        whole = passed()
        self.assertGreater(whole, 1500)
        for section in sections[1:]:
            shutil.rmtree(section)
        self.assertLess(passed(), whole)

    def test_the_agda_model_is_installed_whole(self):
        def sources(folder):
            return {path.relative_to(folder) for path in folder.rglob("*.agda")}

        self.assertEqual(sources(self.prefix / "share/denote/agda"), sources(ROOT / "src/agda"))

    def test_only_the_headers_names_are_exported(self):
        header = (self.prefix / "include/denote/denote.h").read_text("utf-8")
        declared = set(re.findall(r"^(?!typedef)\w.*?\b(dn_\w+)\(", header, re.M))
        for flag, library in (("--dynamic", "libdenote.so"), ("--extern-only", "libdenote.a")):
            table = self.output_of("nm", flag, "--defined-only", self.libraries / library)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", table, re.M)), declared, library)

    def test_pkg_config_gives_the_flags(self):
        flags = self.output_of(
            "pkg-config", "--cflags", "--libs", "denote", PKG_CONFIG_PATH=self.libraries / "pkgconfig"
        )
        strict = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
        self.output_of("cc", *strict, self.example, *shlex.split(flags), "-o", "example")
        self.assertEqual(self.output_of("./example", LD_LIBRARY_PATH=self.libraries), EXAMPLE_OUTPUT)

    def test_find_package_gives_both_libraries(self):
        self.check_consumer(f"-DCMAKE_PREFIX_PATH={self.prefix}")

    @needs_tool("groff")
    def test_the_manual_page_has_every_option(self):
        page = self.prefix / "share/man/man1/denote.1"
        text = self.output_of("groff", "-man", "-Tascii", "-P-cbou", "-rLL=200n", "-rHY=0", page)
        for command in re.findall(r"^  ([a-z]+)  ", self.output_of(self.denote, "--help"), re.M):
            self.assertIn(f"denote {command} ", text)
            help_text = self.output_of(self.denote, command, "--help")
            for option in re.findall(r"^  (?:-., )?(--[\w-]+)", help_text, re.M):
                self.assertIn(option, text)

    def completions(self, *words):
        script = (
            'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            '_denote "$1"; echo "${COMPREPLY[@]}"'
        )
        completion = self.prefix / "share/bash-completion/completions/denote"
        return self.output_of("bash", "-c", script, "bash", completion, self.denote, *words).split()

    def test_bash_completes_commands_options_and_choices(self):
        self.assertEqual(self.completions("exp"), ["expand", "explore"])
        self.assertEqual(self.completions("step", "--pro"), ["--proof"])
        self.assertEqual(self.completions("--ord"), ["--order="])
        self.assertEqual(self.completions("--order", "=", "r"), ["right", "random"])


@needs_tool("dpkg-shlibdeps")
class Package(Scratch):
    def test_the_package_depends_on_its_libraries_and_runs(self):
        self.output_of("cpack", "-G", "DEB", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        (package,) = self.folder.glob("denote_*.deb")
        depends = self.output_of("dpkg-deb", "--field", package, "Depends")
        for library in ("libgc1", "libgmp10", "libutf8proc", "libedit2", "libjansson4"):
            self.assertIn(library, depends)
        self.output_of("dpkg-deb", "--extract", package, "root")
        self.assertEqual(self.output_of("root/usr/bin/denote", "-p", "(+ 1 2)"), "3\n")
        self.assertTrue((self.folder / "root/usr/include/denote/denote.h").exists())


@needs_tool("git")
class Fetched(Scratch):
    def test_fetch_content_gives_both_libraries(self):
        repository = self.folder / "denote"
        for part in ("cmake", "include", "packaging", "prelude", "src"):
            shutil.copytree(ROOT / part, repository / part)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@invalid"]
        self.output_of(*git, "init", "--initial-branch=main")
        self.output_of(*git, "add", ".")
        self.output_of(*git, "commit", "--no-gpg-sign", "--message=The working tree")
        self.check_consumer(f"-DREPOSITORY={repository.as_uri()}")


if __name__ == "__main__":
    main()
