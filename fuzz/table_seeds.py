"""Usage: table_seeds.py FOLDER. Writes a first corpus for `table`, from the tests' files."""

import json
import re
import sys
import zipfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1] / "tests"
# Parts that hold no cell only slow the search.
UNREAD = re.compile(r"docProps|Thumb|Config|Content_Types|theme|settings|styles|meta\.|\.rdf")
# Nor do namespaces, looks and page settings.
IDLE = re.compile(
    rb' (xmlns:\w+|[\w:]*style-name|calcext:[\w-]+|custom\w+|ht|outlineLevel)="[^"]*"'
    rb"|<(office:(automatic-styles|font-face-decls)|sheetPr|sheetViews|cols|headerFooter)\b.*?</\2>"
    rb"|<(page\w+|printOptions|sheetFormatPr)\b[^>]*/>",
    re.DOTALL,
)


def as_parts(path: Path) -> bytes:
    """The form that the target zips again."""
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not UNREAD.search(name)]
        parts = [name.encode() + b"\0" + IDLE.sub(b"", archive.read(name)) for name in names]
    return b"\0".join([b"parts", *parts])


def main() -> None:
    cases = map(json.loads, (TESTS / "cases/files.jsonl").read_bytes().splitlines())
    paths = [TESTS / "cases/files" / case["file"] for case in cases if "check" in case["command"]]
    folder = Path(sys.argv[1], "table")
    folder.mkdir(parents=True, exist_ok=True)
    for path in [*paths, *(TESTS / "rosters/files").iterdir()]:
        (folder / path.name).write_bytes(path.read_bytes())
        if zipfile.is_zipfile(path):
            (folder / f"{path.name}.parts").write_bytes(as_parts(path))


if __name__ == "__main__":
    main()
