"""Turns the header's constants into public C# enums."""

import textwrap
from xml.sax.saxutils import escape

from families import FAMILIES, STATUS, WARNINGS, Family, members
from header import Constant

SPELLINGS = {"Unionpay": "UnionPay", "Netsunion": "NetsUnion"}
TESTING_WARNINGS = (
    " Test with (warnings & Warnings.Suspect) != 0, and not with HasFlag, which asks for every bit"
    " of the mask."
)


def declarations(constants: list[Constant]) -> list[str]:
    return [_declared(family, members(family, constants)) for family in FAMILIES]


def _declared(family: Family, constants: list[Constant]) -> str:
    body = _summary("No flag.") + "None = 0,\n" if family.is_flags else ""
    for member in constants:
        name = "".join(word.capitalize() for word in family.short_name(member).split("_"))
        body += f"{_summary(member.comment)}{SPELLINGS.get(name, name)} = {member.value},\n"
    head = _summary(family.summary + (TESTING_WARNINGS if family is WARNINGS else ""))
    head += "[Flags]\n" if family.is_flags else ""
    base = "" if family is STATUS else " : uint"
    return f"{head}public enum {family.name}{base}\n{{\n{textwrap.indent(body, '    ')}}}\n"


def _summary(text: str) -> str:
    lines = textwrap.wrap(f"<summary>{escape(text)}</summary>", 88, break_on_hyphens=False)
    return "".join(f"/// {line}\n" for line in lines)
