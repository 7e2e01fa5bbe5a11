"""Turns the header's constants into Java enums, and its structs into offsets."""

import html
import textwrap
from pathlib import Path

import header
from families import FAMILIES, Family, family_of, members
from header import Constant

OPENING = "// Generated from cnid.h by `make header`.\npackage cnid;\n\n"
# A mask, which is no warning of its own.
MASK = "CNID_WARN_SUSPECT"
ENUM = """\
{summary}public enum {name} {{
{members};

    private static final {name}[] ALL = values();

    private final int code;

    {name}(int code) {{
        this.code = code;
    }}

    /** Its value in cnid.h, which never changes. */
    public int getCode() {{
        return code;
    }}

{lookup}}}
"""
ONE = """\
    static {name} of(int code) {{
        for ({name} member : ALL) {{
            if (member.code == code) {{
                return member;
            }}
        }}
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }}
"""
SEVERAL = """\
    static java.util.Set<{name}> setOf(int bits) {{
        java.util.Set<{name}> members = java.util.EnumSet.noneOf({name}.class);
        for ({name} member : ALL) {{
            if ((bits & member.code) != 0) {{
                members.add(member);
            }}
        }}
        return java.util.Collections.unmodifiableSet(members);
    }}

    static int bits({name}[] flags) {{
        int bits = 0;
        for ({name} flag : flags) {{
            bits |= flag.code;
        }}
        return bits;
    }}
"""


def files(text: str, version: str, folder: Path) -> dict[Path, str]:
    constants = header.constants(text)
    public = [constant for constant in constants if constant.name != MASK]
    types = {_name(family): _enum(family, members(family, public)) for family in FAMILIES}
    internal = [it for it in constants if family_of(it) is None or it.name == MASK]
    types["Abi"] = _abi(text, version, internal)
    return {folder / f"generated/cnid/{name}.java": OPENING + it for name, it in types.items()}


def _name(family: Family) -> str:
    return family.name.removesuffix("s") if family.is_flags else family.name


def _enum(family: Family, constants: list[Constant]) -> str:
    lines = [f"{_javadoc(it.comment)}{family.short_name(it)}({it.value})" for it in constants]
    return ENUM.format(
        summary=_javadoc(family.summary),
        name=_name(family),
        members=textwrap.indent(",\n".join(lines), "    "),
        lookup=(SEVERAL if family.is_flags else ONE).format(name=_name(family)),
    )


def _javadoc(text: str) -> str:
    lines = textwrap.wrap(html.escape(text, quote=False), 88, break_on_hyphens=False)
    if len(lines) == 1:
        return f"/** {lines[0]} */\n"
    return "/**\n" + "".join(f" * {line}\n" for line in lines) + " */\n"


def _abi(text: str, version: str, constants: list[Constant]) -> str:
    lines = [f'static final String VERSION = "{version}";']
    lines += [f"static final int {it.name.removeprefix('CNID_')} = {it.value};" for it in constants]
    for struct, fields in header.structs(text).items():
        prefix = struct.removeprefix("cnid_").upper()
        places, size = header.layout(fields)
        lines += ["", f"static final int SIZE_OF_{prefix} = {size};"]
        lines += [
            f"static final Field {prefix}_{name.upper()} = new Field({offset}, {width});"
            for name, offset, width in places
        ]
    body = textwrap.indent("\n".join([*lines, "", "private Abi() { }\n"]), "    ")
    return f"/** The other constants, and each struct's layout. */\nfinal class Abi {{\n{body}}}\n"
