"""Prints src/codes/readings.txt from the Unihan_Readings.txt.bz2 and simplified.txt given."""

import re
import sys
import unicodedata
from collections import defaultdict
from pathlib import Path

import unihan

# kMandarin has only the usual reading, and a surname often takes another.
FIELDS = "kMandarin|kTGHZ2013|kXHC1983"


def toneless(reading: str) -> str:
    letters = unicodedata.normalize("NFD", reading).replace("u\N{COMBINING DIAERESIS}", "v")
    return re.sub("[^a-z]", "", letters)


def main() -> None:
    version, entries = unihan.read(Path(sys.argv[1]), FIELDS)
    readings: dict[str, set[str]] = defaultdict(set)
    for character, values in entries:
        # A dictionary's page comes before a colon.
        readings[character] |= {toneless(value.rpartition(":")[2]) for value in values}
    # The two dictionaries list a traditional character's readings under its simplified form.
    for line in Path(sys.argv[2]).read_text().splitlines():
        if not line.startswith("#"):
            traditional, simplified = line.split("\t")
            readings[traditional] |= readings[simplified]

    characters: dict[str, str] = defaultdict(str)
    for character in sorted(readings):
        for syllable in readings[character]:
            characters[syllable] += character
    print(unihan.credit(f"Unihan {version}"))
    print("# syllable without its tone and with v for ü, the characters that may be read so")
    for row in sorted(characters.items()):
        print("\t".join(row))


if __name__ == "__main__":
    main()
