"""Holds the wrappers, the Rust crate and the tool against every folder in releases/.

CNID_LIB_DIR names the folder with libcnid.so.1 and cnid-tool.
"""

import json
import os
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cpp_surface
from product import HERE, Build

RELEASES = sorted((HERE / "releases").iterdir())
SCRATCH = tempfile.TemporaryDirectory()
TODAY = Build(HERE.parents[1], Path(os.environ["CNID_LIB_DIR"]).resolve(), Path(SCRATCH.name))


def lines_of(file: Path) -> list[str]:
    return file.read_text(encoding="utf-8").removesuffix("\n").split("\n")


def changes(old: Any, new: Any, where: str = "") -> Iterator[str]:
    """What `new` has lost or altered. It may gain keys, and a message may be reworded."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from changes(value, new.get(key, KeyError), f"{where}/{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from changes(*pair, f"{where}/{index}")
    elif type(old) is not type(new) or (old != new and not where.endswith("/message")):
        yield f"{where}: {old!r} became {new!r}"


class Releases(unittest.TestCase):
    maxDiff = None

    def test_their_programs_build_and_print_the_same(self) -> None:
        self.assertTrue(RELEASES)
        for release in RELEASES:
            for name, output in TODAY.examples(release).items():
                self.assertEqual(output, (release / f"{name}.txt").read_text("utf-8"), name)

    def test_no_declaration_of_a_wrapper_and_no_flag_is_gone_or_altered(self) -> None:
        for name, declarations in TODAY.surfaces().items():
            recorded = list(HERE.glob(f"releases/*/surface-{name}.txt"))
            self.assertTrue(recorded, name)
            for file in recorded:
                self.assertEqual([line for line in lines_of(file) if line not in declarations], [])

    def test_every_use_of_the_rust_api_still_compiles(self) -> None:
        for release in RELEASES:
            self.check_rust(release / "surface.rs")

    def test_the_tools_json_only_gains_keys(self) -> None:
        corrections = lines_of(HERE / "corrections.txt")
        for release in RELEASES:
            for number, run in enumerate(map(json.loads, lines_of(release / "tool.jsonl")), 1):
                answer = TODAY.tool(run.pop("args"), run.pop("stdin").encode())
                with self.subTest(release=release.name, line=number):
                    unexplained = [
                        change
                        for change in changes(run, answer)
                        if change.split("/", 3)[-1] not in corrections
                    ]
                    self.assertEqual(unexplained, [])

    def check_rust(self, source: Path) -> None:
        TODAY.rustc(source, "--crate-type=lib", "--emit=metadata", "--out-dir", TODAY.scratch)

    def test_the_rust_check_fails_on_another_result_type(self) -> None:
        altered = TODAY.scratch / "altered.rs"
        altered.write_text((RELEASES[0] / "surface.rs").read_text().replace("-> u16", "-> u32"))
        self.assertRaisesRegex(RuntimeError, "mismatched types", self.check_rust, altered)

    def test_the_cpp_check_sees_a_type_but_not_a_body_or_a_private_member(self) -> None:
        header = "namespace n { class c { public: int f(int x) { return 1; } private: int y; }; }"
        for old, new, is_same in (("int x", "long x", False), ("1", "2", True), ("y", "z", True)):
            altered = cpp_surface.surface(header.replace(old, new))
            self.assertEqual(altered == cpp_surface.surface(header), is_same, new)

    def test_the_json_check_fails_on_a_lost_key_or_another_value(self) -> None:
        old = {"a": [{"b": 1, "message": "x"}]}
        self.assertFalse(list(changes(old, {"a": [{"b": 1, "message": "y", "c": 2}]})))
        for new in ({"message": "x"}, {"b": True, "message": "x"}, {"b": 2, "message": "x"}):
            self.assertTrue(list(changes(old, {"a": [new]})), new)


if __name__ == "__main__":
    unittest.main()
