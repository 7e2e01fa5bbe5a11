"""Prints src/codes/radicals.txt from the EquivalentUnifiedIdeograph.txt given."""

import re
import sys
from pathlib import Path

import unihan

# The file also has strokes, which stand for no character of a name.
RADICALS = range(0x2E80, 0x2FE0)


def main() -> None:
    text = Path(sys.argv[1]).read_text()
    (version,) = re.findall(r"^# EquivalentUnifiedIdeograph-([\d.]+)\.txt", text, re.MULTILINE)
    print(unihan.credit(f"the Unicode Character Database {version}"))
    print("# radical, the character that it looks like")
    for first, last, ideograph in re.findall(r"^(\w+)(?:\.\.(\w+))? *; (\w+)", text, re.MULTILINE):
        for code in range(int(first, 16), int(last or first, 16) + 1):
            if code in RADICALS:
                print(f"{chr(code)}\t{unihan.character(ideograph)}")


if __name__ == "__main__":
    main()
