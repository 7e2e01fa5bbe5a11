"""Holds the header against the library, and both against every release.

CNID_LIB_DIR names the folder with libcnid.so.1.
"""

import ctypes
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from describe import breaks, describe, run

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "include"
HEADER = (INCLUDE / "cnid.h").read_text(encoding="ascii")
LIBRARY = Path(os.environ["CNID_LIB_DIR"]).resolve() / "libcnid.so.1"
ABI = describe(HEADER)
STRICT = ("-Wall", "-Wextra", "-pedantic", "-Werror")


class Header(unittest.TestCase):
    def test_compiles_cleanly_as_c99_and_cpp11(self):
        run("cc", "-x", "c", "-std=c99", *STRICT, "-fsyntax-only", INCLUDE / "cnid.h")
        run("c++", "-x", "c++", "-std=c++11", *STRICT, "-fsyntax-only", INCLUDE / "cnid.h")

    def test_the_cpp_wrapper_warns_of_a_dropped_answer_but_not_of_a_dropped_action(self):
        answers = [
            "reader.read(cnid::wait_forever());",
            "reader.sam_status();",
            "card.validity(cnid_date());",
            'card.compare_name("");',
            'card.compare_number("");',
            'cnid::name_compare("", "");',
            'cnid::number_compare("", "");',
            'cnid::number_validate("");',
        ]
        actions = ["reader.wait_lifted(cnid::wait_forever());", "card.json().or_throw();"]
        head = '#include "cnid.hpp"\nvoid f(cnid::reader &reader, cnid::card &card) {'
        for standard in ("c++11", "c++17"):
            command = ["c++", "-x", "c++", f"-std={standard}", *STRICT, f"-I{INCLUDE}"]
            source = "\n".join([head, *answers, *actions, "}"])
            said = subprocess.run(
                [*command, "-fsyntax-only", "-"],
                check=False,
                input=source,
                capture_output=True,
                text=True,
            ).stderr
            lines = re.findall(r"^\S+?:(\d+):\d+: error: (.*)", said, re.MULTILINE)
            self.assertEqual([int(line) - 3 for line, _ in lines], list(range(len(answers))), said)
            self.assertTrue(all("nodiscard" in why for _, why in lines), said)

    def test_structs_have_no_padding_and_ignore_pragma_pack(self):
        self.assertEqual(len(ABI.sizes), HEADER.count("typedef struct {"))
        for struct, size in ABI.sizes.items():
            fields = [f for name, f in ABI.fields.items() if name.startswith(f"{struct}.")]
            self.assertEqual(sum(field.size for field in fields), size, struct)
        for field in ABI.fields.values():
            self.assertRegex(field.declaration, r"^(char|uint(8|16|32)_t|cnid_date|cnid_status) \w")
        for packing in (1, 2, 8):
            self.assertEqual(describe(HEADER, f"#pragma pack({packing})"), ABI)


class Library(unittest.TestCase):
    def test_exports_exactly_the_headers_functions(self):
        symbols = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", LIBRARY)
        self.assertEqual(set(symbols.split()), set(ABI.functions))

    def test_has_its_soname(self):
        self.assertIn("[libcnid.so.1]", run("readelf", "--dynamic", LIBRARY))

    def test_knows_each_status_and_warning_by_the_headers_name_in_both_languages(self):
        library = ctypes.CDLL(str(LIBRARY))

        def call(function, *arguments):
            library_function = getattr(library, function)
            library_function.restype = ctypes.c_char_p
            return library_function(*arguments).decode()

        for kind, pattern, candidates in (
            ("status", r"CNID_(OK|ERR_.*)", range(1000)),
            ("warning", r"CNID_WARN_(?!SUSPECT).*", [1 << bit for bit in range(32)]),
        ):
            declared = {v: name for name, v in ABI.constants.items() if re.fullmatch(pattern, name)}
            names = {value: call(f"cnid_{kind}_name", value) for value in candidates}
            self.assertEqual({v: name for v, name in names.items() if name != "unknown"}, declared)
            for value in declared:
                self.assertRegex(call(f"cnid_{kind}_message", value, 0), r"^[ -~]+\.$")
                self.assertRegex(call(f"cnid_{kind}_message", value, 1), "。$")


class Releases(unittest.TestCase):
    def test_nothing_released_is_removed_or_altered_and_its_program_still_runs(self):
        releases = sorted((HERE / "releases").iterdir())
        self.assertTrue(releases)
        for release in releases:
            self.assertEqual(breaks(describe((release / "cnid.h").read_text()), ABI), [])
            with tempfile.TemporaryDirectory() as folder:
                program = Path(folder, "program")
                rpath = f"-Wl,-rpath,{LIBRARY.parent}"
                run("cc", "-std=c99", *STRICT, release / "program.c", LIBRARY, rpath, "-o", program)
                self.assertEqual(run(program), "all is as it was\n")

    def changed(self, old, new):
        self.assertIn(old, HEADER)
        return breaks(ABI, describe(HEADER.replace(old, new, 1)))

    def test_the_check_fails_on_a_moved_field(self):
        swapped = self.changed(
            "cnid_date valid_from;\n    cnid_date valid_to;",
            "cnid_date valid_to;\n    cnid_date valid_from;",
        )
        self.assertEqual(swapped, ["cnid_card.valid_from", "cnid_card.valid_to"])

    def test_the_check_passes_on_an_appended_field_or_a_renamed_parameter(self):
        self.assertEqual(self.changed("} cnid_card;", "uint32_t later;\n} cnid_card;"), [])
        self.assertEqual(
            self.changed("wipe(void *memory, size_t size", "wipe(void *p, size_t n"), []
        )

    def test_the_check_fails_on_other_changes(self):
        for old, new, name in (
            ("CNID_ERR_BUSY 405", "CNID_ERR_BUSY 499", "CNID_ERR_BUSY"),
            ("cnid_status CNID_CALL cnid_sim_lift(cnid_reader *reader);", "", "cnid_sim_lift"),
            ("wipe(void *memory, size_t size", "wipe(void *memory, uint32_t size", "cnid_wipe"),
            ("(CNID_CALL *cnid_read_fn)", "(*cnid_read_fn)", "cnid_read_fn"),
            ("uint32_t quality;", "int32_t quality;", "cnid_fingerprint.quality"),
            ("} cnid_date;", "uint32_t zone;\n} cnid_date;", "sizeof cnid_date"),
        ):
            self.assertIn(name, self.changed(old, new))


if __name__ == "__main__":
    unittest.main()
