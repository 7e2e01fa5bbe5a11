"""Compiles and runs the programs in the docs, and holds the docs against the library.

Each c, cpp, csharp or java block is a whole program. A text block straight after it is its output.
A block that names a file after its language is an excerpt of that file, apart from comments.
CNID_LIB_DIR names the folder with libcnid.so.1. java/build.sh must have run.
"""

import ctypes
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIB_DIR = Path(os.environ["CNID_LIB_DIR"]).resolve()
JAVA = LIB_DIR.parent / "java/classes"
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
PROGRAM = re.compile(
    r"^```(c|cpp|csharp|java)\n(.*?)^```\n(?:\n?```text\n(.*?)^```)?", re.MULTILINE | re.DOTALL
)
EXCERPT = re.compile(r"^```\w+ (\S+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NATIVE = ["-Wall", "-Wextra", "-pedantic", "-Werror", f"-I{ROOT}/include", f"-L{LIB_DIR}", "-lcnid"]
BUILD = {
    "c": ["cc", "-std=c99", "-o", "program", "program.c", *NATIVE],
    "cpp": ["c++", "-std=c++11", "-pthread", "-o", "program", "program.cpp", *NATIVE],
    "csharp": ["mcs", "-codepage:utf8", "-out:program", "program.csharp", f"{ROOT}/csharp/Cnid.cs"],
    "java": ["javac", "-Xlint:all", "-Werror", "-cp", JAVA, "-d", ".", "program.java"],
}
RUN = {
    "csharp": ["mono", "program"],
    "java": ["java", "-Xcheck:jni", f"-Dcnid.library.path={JAVA}", "-cp", f"{JAVA}:.", "program"],
}


def output_of(language, source):
    environment = {**os.environ, "LD_LIBRARY_PATH": str(LIB_DIR), "LC_ALL": "C.UTF-8"}
    command = RUN.get(language, ["./program"])
    if language == "java":
        source = re.sub(r"public class \w+", "public class program", source)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, f"program.{language}").write_text(source, encoding="utf-8")
        subprocess.run(BUILD[language], cwd=folder, check=True)
        return subprocess.check_output(command, cwd=folder, env=environment, timeout=60).decode()


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def without_comments(code):
    return re.sub(r"/\*.*?\*/", "", code, flags=re.DOTALL)


class Docs(unittest.TestCase):
    def test_each_program_prints_what_its_page_says(self):
        programs = [(path, *found) for path in PAGES for found in PROGRAM.findall(page(path))]
        self.assertEqual({language for _, language, _, _ in programs}, set(BUILD))
        for path, language, source, expected in programs:
            with self.subTest(page=path.name, source=source):
                self.assertEqual(output_of(language, source), expected)

    def test_the_python_example_checks_numbers_and_names(self):
        example = ["python3", ROOT / "examples-python/check_guest.py", LIB_DIR / "libcnid.so.1"]
        for arguments, expected in (
            (["110105 19491231 002ｘ", "𠮷 试", "𠮷试"], r"number: ok\nname: ok\n"),
            (["110105194912310021", "张测试", "ZHANG/CESHI"], r"number: 202 .+\nname: 209 .+\n"),
        ):
            self.assertRegex(subprocess.check_output([*example, *arguments]).decode(), expected)

    def test_each_excerpt_is_in_its_file(self):
        excerpts = [(path, *found) for path in PAGES for found in EXCERPT.findall(page(path))]
        self.assertTrue(excerpts)
        for path, file, code in excerpts:
            self.assertIn(without_comments(code), without_comments(page(file)), path.name)

    def test_the_guides_give_each_legacy_field_with_its_size(self):
        struct = page("include/cnid.h").split("} cnid_legacy;")[0].rsplit("typedef struct", 1)[1]
        sizes = dict(re.findall(r"char (\w+)\[(\d+)\]", struct))
        for guide in ("docs/migration.md", "docs/migration.zh-CN.md"):
            rows = re.findall(r"^\| (`[^|]+) \|[^|]+\| (\d+) \|", page(guide), re.MULTILINE)
            given = {name: size for names, size in rows for name in re.findall(r"\w+", names)}
            self.assertEqual(given, sizes, guide)

    def test_links_lead_somewhere(self):
        for path in PAGES:
            prose = EXCERPT.sub("", PROGRAM.sub("", page(path)))
            for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", prose):
                self.assertTrue((path.parent / target).exists(), f"{path.name}: {target}")

    def test_the_names_that_pages_use_exist(self):
        header = set(re.findall(r"\w+", page("include/cnid.h")))
        for path in PAGES:
            for name in re.findall(r"`((?:cnid|CNID)_\w*[a-zA-Z0-9])`", page(path)):
                self.assertIn(name, header, path.name)

    def test_the_page_of_statuses_has_each_with_its_message(self):
        library, statuses = ctypes.CDLL(str(LIB_DIR / "libcnid.so.1")), page("docs/statuses.md")
        for kind, values in (("status", range(1000)), ("warning", [1 << bit for bit in range(32)])):
            name, message = (getattr(library, f"cnid_{kind}_{of}") for of in ("name", "message"))
            name.restype = message.restype = ctypes.c_char_p
            for value in (value for value in values if name(value) != b"unknown"):
                self.assertIn(
                    f"| `{name(value).decode()}` | {message(value, 0).decode()} |", statuses
                )


if __name__ == "__main__":
    unittest.main()
