"""Prints src/codes/simplified.txt from the Unihan_Variants.txt.bz2 given."""

import sys
from pathlib import Path

import unihan


def main() -> None:
    version, entries = unihan.read(Path(sys.argv[1]), "kSimplifiedVariant")
    pairs = {
        (traditional, simplified)
        for traditional, forms in entries
        for simplified in map(unihan.character, forms)
        if simplified != traditional
    }
    print(unihan.credit(f"Unihan {version}"))
    print("# traditional character, simplified character")
    for pair in sorted(pairs):
        print("\t".join(pair))


if __name__ == "__main__":
    main()
