"""Reading Unicode's files on Chinese characters."""

import bz2
import re
from pathlib import Path


def character(code_point: str) -> str:
    return chr(int(code_point.removeprefix("U+"), 16))


def read(file: Path, fields: str) -> tuple[str, list[tuple[str, list[str]]]]:
    """The file's version, and each character with its values, for a pattern of fields."""
    text = bz2.decompress(file.read_bytes()).decode()
    (version,) = re.findall(r"^# Unicode [Vv]ersion:? (\S+)", text, re.MULTILINE)
    found = re.findall(rf"^(U\+\w+)\t(?:{fields})\t(.+)", text, re.MULTILINE)
    return version, [(character(code_point), values.split()) for code_point, values in found]


def credit(source: str) -> str:
    return f"# Made by `make tables` from {source}; see THIRD-PARTY-NOTICES.md."
