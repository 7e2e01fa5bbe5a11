"""Reads the declarations of cnid.h, in the form that build/header.rs gives them."""

import re
from dataclasses import dataclass

SIZES = {"char": 1, "uint8_t": 1, "uint16_t": 2, "uint32_t": 4, "cnid_status": 4, "cnid_date": 4}


@dataclass(frozen=True)
class Constant:
    name: str
    value: str
    comment: str


@dataclass(frozen=True)
class Variable:
    """A parameter or a field. Its type has no `const` and no spaces."""

    c_type: str
    name: str
    count: int = 1


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: list[Variable]
    is_callback: bool


def constants(header: str) -> list[Constant]:
    """Those whose value is a plain number."""
    pattern = r"^/\*\*\n((?: \*(?: .*)?\n)+) \*/\n#define (CNID_\w+) (0x[0-9A-F]+|\d+)u?$"
    return [
        Constant(name, value, " ".join(re.sub(r"(?m)^ \*", "", comment).split()))
        for comment, name, value in re.findall(pattern, header, re.MULTILINE)
    ]


def structs(header: str) -> dict[str, list[Variable]]:
    found = re.findall(r"typedef struct \{([^}]*)\} (\w+);", _code(header))
    return {name: _variables(body, ";") for body, name in found}


def layout(fields: list[Variable]) -> tuple[list[tuple[str, int, int]], int]:
    """Each field's name, offset and size, then the struct's size. No struct has padding."""
    offset, places = 0, []
    for field in fields:
        size = SIZES[field.c_type] * field.count
        places.append((field.name, offset, size))
        offset += size
    return places, offset


def functions(header: str) -> list[Function]:
    pattern = r"^(typedef )?([\w *]+?)\(?CNID_CALL \*?(\w+)\)?\(([^)]*)\);"
    return [
        Function(name, _bare(result), _variables(parameters, ","), bool(typedef))
        for typedef, result, name, parameters in re.findall(pattern, _code(header), re.MULTILINE)
    ]


def _code(header: str) -> str:
    return re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)


def _bare(c_type: str) -> str:
    return re.sub(r"\bconst\b|\s", "", c_type)


def _variables(declarations: str, separator: str) -> list[Variable]:
    found = re.findall(rf"([^{separator}]+[ *])(\w+)(?:\[(\d+)\])?(?:{separator}|$)", declarations)
    return [Variable(_bare(c_type), name, int(count or 1)) for c_type, name, count in found]
