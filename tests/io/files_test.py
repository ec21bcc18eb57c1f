"""A program or its data gives the same result however an editor saved it."""

import codecs

from harness import ScratchTest, main

PROGRAM = '; café\n(write (map char->integer (string->list "é\nü")))\n(car \'à)\n'
DATA = '(é "a\nb")\nrest\n'
READER = """(let* ((datum (read)) (end (read-char)))
  (write datum)
  (do ((c (read-char) (read-char))) ((eof-object? c)) (write c)))"""


def windows(text):
    return text.replace("\n", "\r\n")


FORMS = {
    "UTF-8": lambda text: text.encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "CRLF": lambda text: windows(text).encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "UTF-8 with a mark": lambda text: windows(text).encode("utf-8-sig"),
    "UTF-16LE": lambda text: codecs.BOM_UTF16_LE + windows(text).encode("utf-16-le"),
    "UTF-16BE": lambda text: codecs.BOM_UTF16_BE + windows(text).encode("utf-16-be"),
    "UTF-16LE without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-16BE without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "DOS": lambda text: windows(text).encode("cp1252") + b"\x1a",
    "a form feed": lambda text: ("\f" + text).encode(),
}


class Files(ScratchTest):
    def save(self, name, contents):
        (self.folder / name).write_bytes(contents)

    def test_a_program_keeps_its_meaning_and_its_places(self):
        for name, encode in FORMS.items():
            self.save("p.scm", encode(PROGRAM))
            for arguments in (["p.scm"], ["-e", '(load "p.scm")'], ["-"]):
                with self.subTest(name, arguments=arguments):
                    status, output, errors = self.denote(*arguments, given=encode(PROGRAM))
                    self.assertEqual((status, output), (70, "(233 10 252)"))
                    self.assertRegex(errors, r"^[^:]+:4:1: error: .*à\n  \(car 'à\)\n")

    def test_data_read_the_same_from_a_file_and_from_standard_input(self):
        for name, encode in FORMS.items():
            last = "" if name == "no last line end" else r"#\newline"
            expected = (0, r'(é "a\nb")#\r#\e#\s#\t' + last, "")
            self.save("data", encode(DATA))
            with self.subTest(name):
                self.assertEqual(self.denote("-e", READER, given=encode(DATA)), expected)
                from_file = f'(with-input-from-file "data" (lambda () {READER}))'
                self.assertEqual(self.denote("-e", from_file), expected)

    def test_a_coding_that_emacs_declares_is_obeyed(self):
        for coding, codec, word in [
            ("iso-latin-9-unix", "iso8859-15", "€œ"),
            ("koi8-r", "koi8-r", "схема"),
            ("euc-jp", "euc-jp", "算法"),
            ("latin-1", "utf-8", "é"),
            ("latin-1", "cp1252", "“€”"),
            ("us-ascii", "cp1252", "é"),
            ("iso-8859-9", "cp1254", "ğ€"),
            ("tis-620", "cp874", "ก…"),
            ("shift_jis", "cp932", "表①"),
            ("sjis-dos", "cp932", "ソ髙"),
            ("japanese-shift-jis", "cp932", "能"),
            ("shift_jis-2004", "cp932", "表"),
            ("johab", "johab", "한"),
            ("euc-japan", "euc-jp", "〜"),
            ("euc-jp", "euc-jis-2004", "①"),
            ("iso-2022-jp", "iso2022-jp", "あぼ"),
            ("gb2312", "gbk", "镕—"),
            ("chinese-gbk", "gb18030", "𠀀"),
            ("euc-kr", "cp949", "똠"),
            ("chinese-big5", "cp950", "功€"),
            ("big5", "big5hkscs", "嘅"),
            ("cyrillic-koi8", "koi8-r", "схема"),
            ("mac-roman", "mac-roman", "é"),
        ]:
            with self.subTest(coding):
                text = f';;; -*- mode: scheme; coding: {coding} -*-\n(display "{word}\\\\~")'
                self.save("p.scm", text.encode(codec))
                self.assertEqual(self.denote("p.scm"), (0, word + "\\~", ""))

    def test_a_coding_is_declared_in_several_ways(self):
        for line in ["; coding: cp1251", "; vim: set fileencoding=cp1251 :", ";-*-Coding:CP1251-*-"]:
            with self.subTest(line):
                text = f'#!/usr/bin/env denote\r\n{line}\r\n(display "схема")\x1a'
                self.save("p.scm", text.encode("cp1251"))
                self.assertEqual(self.denote("p.scm"), (0, "схема", ""))
                self.assertEqual(self.denote("-e", '(load "p.scm")'), (0, "схема", ""))

    def test_a_letter_that_ends_the_file_is_kept(self):
        self.save("p.scm", "; coding: cp1255\n'של".encode("cp1255"))
        self.assertEqual(self.denote("--print", "p.scm"), (0, "של\n", ""))

    def test_a_byte_order_mark_outweighs_a_declaration(self):
        self.save("p.scm", '; coding: koi8-r\n(display "é") ;'.encode("utf-8-sig") + b"\xff")
        self.assertEqual(self.denote("p.scm"), (0, "é", ""))

    def test_a_coding_that_is_unknown_or_wrong_gets_a_warning(self):
        for coding, shown, warning in [
            ("no-such-coding", "é", "p.scm:1:1: warning: unknown coding no-such-coding"),
            ("unicode", "é", "p.scm:1:1: warning: unknown coding unicode"),
            ("euc-kr", "\ufffd", "p.scm:2:11: warning: this is not euc-kr"),
        ]:
            with self.subTest(coding):
                self.save("p.scm", f'; -*- coding: {coding} -*-\n(display "é")'.encode("latin-1"))
                status, output, errors = self.denote("p.scm")
                self.assertEqual((status, output), (0, shown))
                self.assertIn(warning, errors)

    def test_only_text_that_does_not_look_western_needs_a_declaration(self):
        self.save("p.scm", '(display "größe ação")'.encode("cp1252"))
        self.assertEqual(self.denote("p.scm"), (0, "größe ação", ""))
        for codec, word in [("cp1251", "схема"), ("cp932", "あいう"), ("gbk", "程序")]:
            with self.subTest(codec):
                self.save("p.scm", f'\r\n(display "{word}")'.encode(codec))
                status, _, errors = self.denote("p.scm")
                self.assertEqual(status, 0)
                self.assertRegex(errors, r"^p\.scm:2:1\d: warning: this is not UTF-8.*coding:")

    def test_the_oracle_reads_the_same_questions(self):
        for name, encode in FORMS.items():
            with self.subTest(name):
                answers = self.denote("oracle", given=encode("'é\n(car '(1))\n"))
                self.assertEqual(answers, (0, "ok 0 é\nok 0 1\n", ""))

    def test_a_file_of_cases_may_have_spaces_after_its_first_line(self):
        self.save("c.scm", b';;; r5rs-cases 1 \t\r\n(claim "1/a" "one")\r\n(check 1 1)\r\n')
        self.assertIn("1 passed, 0 failed", self.denote("conform", "c.scm")[1])

    def test_the_name_of_a_trace_gives_its_format_in_any_case(self):
        self.save("p.scm", b"1")
        for name, start in [("t.html", "<!"), ("T.HTM", "<!"), ("T.JSON", "{")]:
            with self.subTest(name):
                self.assertEqual(self.denote("trace", "p.scm", "-o", name), (0, "", ""))
                self.assertTrue((self.folder / name).read_text("utf-8").startswith(start))

    def test_the_settings_that_drracket_saves_are_skipped(self):
        header = ';; one\n;; two\n#reader(lib "htdp-advanced-reader.ss" "lang")((modname p) #(#t))\n'
        self.save("p.scm", windows(header + "(display 1)\n(car 1)").encode())
        status, output, errors = self.denote("p.scm")
        self.assertEqual((status, output), (70, "1"))
        self.assertRegex(errors, r"^p\.scm:5:1: ")

    def test_a_binary_file_is_refused(self):
        self.save("p.scm", b"\0\0\0\x01\x7f\xff" * 50)
        status, _, errors = self.denote("p.scm")
        self.assertEqual(status, 65)
        self.assertIn("does not seem to be a text file", errors)


if __name__ == "__main__":
    main()
