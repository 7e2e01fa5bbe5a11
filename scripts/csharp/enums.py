"""Turns the header's constants into public C# enums."""

import textwrap
from dataclasses import dataclass
from xml.sax.saxutils import escape

from header import Constant


@dataclass(frozen=True)
class Enum:
    name: str
    prefixes: tuple[str, ...]
    summary: str
    is_flags: bool = False
    base: str = " : uint"


def _enum(name: str, prefix: str, summary: str, is_flags: bool = False) -> Enum:
    return Enum(name, (f"CNID_{prefix}_",), summary, is_flags)


# A constant joins the enum of its prefix. One that has none stays internal, in `Native`.
ENUMS = [
    Enum(
        "Status",
        ("CNID_ERR_", "CNID_OK"),
        "The hundreds say who failed: 1xx the caller, 2xx a number or a name, 3xx the card's data,"
        " 4xx the reader, 5xx its security module. Later releases may add codes.",
        base="",
    ),
    _enum(
        "Warnings",
        "WARN",
        "What is odd about a card or a number. Test with (warnings & Warnings.Suspect) != 0, and"
        " not with HasFlag, which asks for every bit of the mask.",
        is_flags=True,
    ),
    _enum("Lang", "LANG", "The language of a message."),
    _enum("CardKind", "CARD", "The kinds of document."),
    _enum("NumberKind", "NUMBER", "The kinds of number."),
    _enum("Sex", "SEX", "The holder's sex."),
    _enum("Validity", "VALIDITY", "Whether a card is in date."),
    _enum("PrintedForm", "FORM", "The fields that Card.Format writes as the card prints them."),
    _enum("CodeScheme", "SCHEME", "The lists of document type codes."),
    _enum("TextEncoding", "ENCODING", "The encodings of TextCodec."),
    _enum("ReviewNotes", "NOTE", "What Card.Review found.", is_flags=True),
    _enum("LossyFields", "LOSSY", "The fields of a Legacy that lost a character.", is_flags=True),
    _enum("CheckFlags", "CHECK", "How a number is checked.", is_flags=True),
    _enum("TextFlags", "TEXT", "How text is converted.", is_flags=True),
    _enum(
        "ReadFlags", "READ", "The files that are read only on request, and Again.", is_flags=True
    ),
    _enum("ListFlags", "LIST", "The readers to list. None lists all.", is_flags=True),
    _enum("DecoderFlags", "DECODER", "How a photo decoder works.", is_flags=True),
]
SPELLINGS = {"Unionpay": "UnionPay", "Netsunion": "NetsUnion"}


def enum_of(constant: Constant) -> Enum | None:
    if constant.name.endswith("_SIZE") and not constant.name.startswith("CNID_ERR_"):
        return None
    return next((enum for enum in ENUMS if constant.name.startswith(enum.prefixes)), None)


def declarations(constants: list[Constant]) -> list[str]:
    return [_declared(enum, [c for c in constants if enum_of(c) is enum]) for enum in ENUMS]


def _declared(enum: Enum, members: list[Constant]) -> str:
    body = _summary("No flag.") + "None = 0,\n" if enum.is_flags else ""
    for member in members:
        words = member.name.removeprefix(enum.prefixes[0]).removeprefix("CNID_").split("_")
        name = "".join(word.capitalize() for word in words)
        body += f"{_summary(member.comment)}{SPELLINGS.get(name, name)} = {member.value},\n"
    head = _summary(enum.summary) + ("[Flags]\n" if enum.is_flags else "")
    return f"{head}public enum {enum.name}{enum.base}\n{{\n{textwrap.indent(body, '    ')}}}\n"


def _summary(text: str) -> str:
    lines = textwrap.wrap(f"<summary>{escape(text)}</summary>", 88, break_on_hyphens=False)
    return "".join(f"/// {line}\n" for line in lines)
