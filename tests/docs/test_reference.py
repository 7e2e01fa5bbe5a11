"""Holds the Chinese reference against cnid.h. It needs no build.

The page must use the header's names and no others. It gives each function and callback by its
declaration, each number in a row after its name, and each struct's fields under its own heading.
"""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADER = (ROOT / "include/cnid.h").read_text(encoding="utf-8")
PAGE = (ROOT / "docs/reference.zh-CN.md").read_text(encoding="utf-8")

# ASCII, or a name would run on into the Chinese beside it. A star stands for a family of names.
NAME = re.compile(r"\b(?:cnid|CNID)_\w+(?:(?<=_)\*)?", re.ASCII)
INCLUDE_GUARD = "CNID_H"


def one_line(declaration: str) -> str:
    return " ".join(declaration.replace("CNID_CALL ", "").split())


def name_faults(code: str, page: str) -> list[str]:
    declared, used = set(NAME.findall(code)) - {INCLUDE_GUARD}, set(NAME.findall(page))
    families = {name[: end + 1] + "*" for name in declared for end in range(len(name))}
    missing = [f"missing {name}" for name in declared - used]
    return missing + [f"unknown {name}" for name in used - declared - families]


def declaration_faults(code: str, page: str) -> list[str]:
    given = {one_line(entry) for entry in re.findall(r"^- `([^`]+)`", page, re.MULTILINE)}
    declared = re.findall(r"^(\w.*\bCNID_CALL \*?(cnid_\w+)[^;]+);", code, re.MULTILINE)
    return [f"declaration of {name}" for text, name in declared if one_line(text) not in given]


def value_faults(code: str, page: str) -> list[str]:
    given = dict(re.findall(r"^\| `(CNID_\w+)` \| (\w+) \|", page, re.MULTILINE))
    defined = re.findall(r"^#define (CNID_\w+) (\d\w*?)u?$", code, re.MULTILINE)
    return [f"value of {name}" for name, value in defined if given.get(name) != value]


def field_faults(code: str, page: str) -> list[str]:
    sections = dict(re.findall(r"^### (cnid_\w+)\n(.*?)(?=^#)", page, re.MULTILINE | re.DOTALL))
    faults = []
    for body, struct in re.findall(r"typedef struct \{(.*?)\} (\w+);", code, re.DOTALL):
        declared = set(re.findall(r"(\w[^;]*);", body))
        given = set(re.findall(r"`(\w+ \w+(?:\[\d+\])?)`", sections.get(struct, ""), re.ASCII))
        faults += [f"{struct}: {field}" for field in declared ^ given]
    return faults


def faults(header: str, page: str) -> list[str]:
    code = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    checks = (name_faults, declaration_faults, value_faults, field_faults)
    return sorted(fault for check in checks for fault in check(code, page))


class Reference(unittest.TestCase):
    maxDiff = None

    def assert_adds(self, header: str, page: str, *expected: str) -> None:
        self.assertEqual(set(faults(header, page)) - set(faults(HEADER, PAGE)), set(expected))

    def test_the_page_agrees_with_the_header(self) -> None:
        self.assertEqual(faults(HEADER, PAGE), [], "bring docs/reference.zh-CN.md up to date")

    def test_a_name_that_the_page_lacks_is_found(self) -> None:
        for addition, *expected in (
            ("#define CNID_NEW 0x2u", "missing CNID_NEW", "value of CNID_NEW"),
            ("void CNID_CALL cnid_new(void);", "missing cnid_new", "declaration of cnid_new"),
            ("typedef void (CNID_CALL *cnid_fn)();", "missing cnid_fn", "declaration of cnid_fn"),
            ("typedef struct { char a[4]; } cnid_new;", "missing cnid_new", "cnid_new: char a[4]"),
        ):
            with self.subTest(addition):
                self.assert_adds(f"{HEADER}{addition}\n", PAGE, *expected)

    def test_a_name_that_the_header_lacks_is_found(self) -> None:
        for name in ("cnid_card_print", "CNID_ERR_CARD", "CNID_FLAG_*"):
            with self.subTest(name):
                self.assert_adds(HEADER, f"{PAGE}另见{name}的说明", f"unknown {name}")

    def test_a_mention_does_not_pass_for_an_entry(self) -> None:
        page = re.sub(r"(?m)^(\| `CNID_ERR_IO` |- `cnid_status cnid_card_parse\().*", "", PAGE)
        self.assert_adds(HEADER, page, "value of CNID_ERR_IO", "declaration of cnid_card_parse")

    def test_a_wrong_detail_is_found(self) -> None:
        for right, wrong, *expected in (
            ("`CNID_ERR_IO` | 413", "`CNID_ERR_IO` | 431", "value of CNID_ERR_IO"),
            ("cnid_wipe(void *", "cnid_wipe(char *", "declaration of cnid_wipe"),
            ("`char code[4]`", "", "cnid_country: char code[4]"),
            ("sex[8]", "sex[3]", "cnid_legacy: char sex[8]", "cnid_legacy: char sex[3]"),
        ):
            with self.subTest(right):
                self.assert_adds(HEADER, PAGE.replace(right, wrong), *expected)


if __name__ == "__main__":
    unittest.main()
