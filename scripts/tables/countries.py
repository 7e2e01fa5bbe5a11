"""Prints src/codes/countries.txt from the CLDR packages in the node_modules folder given."""

import json
import sys
from pathlib import Path
from typing import Any

FIRST_PRIVATE_NUMERIC = 900
# Where GB/T 2659.1 names a sovereign state otherwise than CLDR does.
CHINESE_NAMES = {
    "ARE": "阿联酋",
    "DOM": "多米尼加",
    "MNG": "蒙古国",
    "PSE": "巴勒斯坦国",
    "VEN": "委内瑞拉玻利瓦尔共和国",
}
# A number is for life, so withdrawn codes stay. Of two with one numeric code, the first wins.
# GA 2102 4.6.4 and 4.6.7.4 give the stateless theirs.
ADDITIONS = [
    ("ANT", "530", "荷属安的列斯", "Netherlands Antilles"),
    ("SCG", "891", "塞尔维亚和黑山", "Serbia and Montenegro"),
    ("YUG", "891", "南斯拉夫", "Yugoslavia"),
    ("XXA", "000", "无国籍", "Stateless"),
]


def load(path: Path, *keys: str) -> dict[str, Any]:
    value: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    for key in keys:
        value = value[key]
    return value


def names(modules: Path, language: str) -> dict[str, Any]:
    path = modules / "cldr-localenames-full/main" / language / "territories.json"
    return load(path, "main", language, "localeDisplayNames", "territories")


def main() -> None:
    modules = Path(sys.argv[1])
    codes = load(
        modules / "cldr-core/supplemental/codeMappings.json", "supplemental", "codeMappings"
    )
    chinese, english = names(modules, "zh"), names(modules, "en")
    rows = list(ADDITIONS)
    for alpha2, code in codes.items():
        numeric = code.get("_numeric")
        if alpha2 in chinese and numeric and int(numeric) < FIRST_PRIVATE_NUMERIC:
            alpha3 = code["_alpha3"]
            name = CHINESE_NAMES.get(alpha3, chinese[alpha2])
            rows.append((alpha3, numeric, name, english[alpha2]))

    print("# Made by `make tables` from the Unicode CLDR; see THIRD-PARTY-NOTICES.md.")
    print("# letters, digits, Chinese name, English name")
    for row in sorted(rows):
        print("\t".join(row))


if __name__ == "__main__":
    main()
