"""Usage: generate.py [--check]

Writes the generated files of the C# and Java wrappers from include/cnid.h.
With --check it writes nothing, and fails if one of those files is stale.
"""

import argparse
import re
import sys
from pathlib import Path

import csharp
import java

ROOT = Path(__file__).resolve().parents[2]


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--check", action="store_true")
    check_only = parser.parse_args().check
    header = (ROOT / "include/cnid.h").read_text(encoding="ascii")
    version = re.findall(r'(?m)^version = "(.*)"', (ROOT / "Cargo.toml").read_text("utf-8"))[0]
    files = csharp.files(header, ROOT / "csharp") | java.files(header, version, ROOT / "java")
    for path, text in files.items():
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if check_only:
            sys.exit(f"{path.relative_to(ROOT)} is stale: run `make header`")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="ascii", newline="\n")


if __name__ == "__main__":
    main()
