"""Sorts the header's constants into the enums of the C# and Java wrappers."""

from dataclasses import dataclass

from header import Constant


@dataclass(frozen=True)
class Family:
    """Its name is C#'s. Java names a family of flags for one of them."""

    name: str
    prefix: str
    summary: str
    is_flags: bool = False

    def short_name(self, constant: Constant) -> str:
        return constant.name.removeprefix(f"CNID_{self.prefix}_").removeprefix("CNID_")


STATUS = Family(
    "Status",
    "ERR",
    "The hundreds say who failed: 1xx the caller, 2xx a number or a name, 3xx the card's data,"
    " 4xx the reader, 5xx its security module. Later releases may add codes.",
)
WARNINGS = Family("Warnings", "WARN", "What is odd about a card or a number.", is_flags=True)

# A constant joins the family of its prefix. One that has none stays inside the wrapper.
FAMILIES = [
    STATUS,
    WARNINGS,
    Family("Lang", "LANG", "The language of a message."),
    Family("CardKind", "CARD", "The kinds of document."),
    Family("NumberKind", "NUMBER", "The kinds of number."),
    Family("Sex", "SEX", "The holder's sex."),
    Family("Validity", "VALIDITY", "Whether a card is in date."),
    Family("PrintedForm", "FORM", "The fields that can be written as the card prints them."),
    Family("CodeScheme", "SCHEME", "The lists of document type codes."),
    Family("TextEncoding", "ENCODING", "The encodings of TextCodec."),
    Family("ReviewNotes", "NOTE", "What the review of a card found.", is_flags=True),
    Family("LossyFields", "LOSSY", "The fields of a Legacy that lost a character.", is_flags=True),
    Family("CheckFlags", "CHECK", "How a number is checked.", is_flags=True),
    Family("TextFlags", "TEXT", "How text is converted.", is_flags=True),
    Family("ReadFlags", "READ", "The files that are read on request, and reading again.", True),
    Family("ListFlags", "LIST", "The readers to list. With no flag, all are.", is_flags=True),
    Family("DecoderFlags", "DECODER", "How a photo decoder works.", is_flags=True),
]


def family_of(constant: Constant) -> Family | None:
    if constant.name == "CNID_OK" or constant.name.startswith("CNID_ERR_"):
        return STATUS
    if constant.name.endswith("_SIZE"):
        return None
    return next((it for it in FAMILIES if constant.name.startswith(f"CNID_{it.prefix}_")), None)


def members(family: Family, constants: list[Constant]) -> list[Constant]:
    return [constant for constant in constants if family_of(constant) is family]
