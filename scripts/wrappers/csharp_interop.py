"""Turns the header's structs, callbacks and functions into internal C# declarations."""

import re
import textwrap

from header import Constant, Function, Variable, layout

SCALARS = {
    "void": "void",
    "uint8_t": "byte",
    "uint16_t": "ushort",
    "int32_t": "int",
    "uint32_t": "uint",
    "size_t": "UIntPtr",
    "cnid_status": "Status",
}
POINTERS = {
    "size_t*": "out UIntPtr",
    "uint32_t*": "out uint",
    "cnid_reader*": "ReaderHandle",
    "cnid_reader**": "out ReaderHandle",
}
# Where C's type says too little: the first pattern that matches "function.parameter" decides.
PARAMETERS = {
    r".*\.context": "IntPtr",
    r".*\.lang": "Lang",
    r".*\.warning": "Warnings",
    r".*\.kind": "CardKind",
    r".*\.form": "PrintedForm",
    r".*\.scheme": "CodeScheme",
    r".*\.encoding": "TextEncoding",
    r"cnid_card_validity\.out": "out Validity",
    r"cnid_card_review\.notes": "out ReviewNotes",
    r"cnid_number_.*\.flags": "CheckFlags",
    r"cnid_text_.*\.flags": "TextFlags",
    r"cnid_photo_.*\.flags": "DecoderFlags",
    r"cnid_reader_list\.flags": "ListFlags",
    r"cnid_reader_read\.flags": "ReadFlags",
    # ReaderHandle itself makes this call.
    r"cnid_reader_close\.reader": "IntPtr",
}

IMPORTS = """\
private const string Name = "cnid";
// The default on 32-bit Windows is stdcall.
private const CallingConvention Cdecl = CallingConvention.Cdecl;
"""
LATE = """\
// Mono looks for an import as it compiles the method that calls it, which is before that method's
// static constructor runs. These methods are compiled only after Native's has run.
internal static class Late"""
NATIVE = """\
static Native()
{
    Loader.Preload();
}
"""


def declarations(
    constants: list[Constant], structs: dict[str, list[Variable]], functions: list[Function]
) -> list[str]:
    by_value = {parameter.c_type for function in functions for parameter in function.parameters}
    types = [(_struct if name in by_value else _layout)(name, structs[name]) for name in structs]
    types += [
        "[UnmanagedFunctionPointer(CallingConvention.Cdecl)]\n" + _signature("internal delegate", f)
        for f in functions
        if f.is_callback
    ]
    members = ["".join(f"public const uint {c.name} = {c.value};\n" for c in constants), NATIVE]
    calls = [f for f in functions if not f.is_callback]
    members += [_forward(f, "Late") for f in calls]
    late = ["[MethodImpl(MethodImplOptions.NoInlining)]\n" + _forward(f, "Imports") for f in calls]
    imports = [
        "[DllImport(Name, CallingConvention = Cdecl)]\n" + _signature("public static extern", f)
        for f in calls
    ]
    return [
        *types,
        braced("internal static class Native", "\n".join(members)),
        braced(LATE, "\n".join(late)),
        braced("internal static class Imports", "\n".join([IMPORTS, *imports])),
    ]


def braced(head: str, body: str) -> str:
    return f"{head}\n{{\n{textwrap.indent(body, '    ')}}}\n"


def _struct(name: str, fields: list[Variable]) -> str:
    body = "".join(f"public {SCALARS[field.c_type]} {field.name};\n" for field in fields)
    return braced(f"[StructLayout(LayoutKind.Sequential)]\ninternal struct {name}", body)


def _layout(name: str, fields: list[Variable]) -> str:
    places, size = layout(fields)
    lines = [f"    {field} = new Field({offset}, {width})" for field, offset, width in places]
    body = f"public const int Size = {size};\npublic static readonly Field\n" + ",\n".join(lines)
    return braced(f"internal static class {name}", body + ";\n")


def _forward(function: Function, to: str) -> str:
    arguments = ", ".join(
        ("out " if _type_of(function, p).startswith("out ") else "") + _name_of(p)
        for p in function.parameters
    )
    call = f"{'' if function.result == 'void' else 'return '}{to}.{function.name}({arguments});"
    return _signature("public static", function).removesuffix(";\n") + f"\n{{ {call} }}\n"


def _name_of(parameter: Variable) -> str:
    return "@out" if parameter.name == "out" else parameter.name


def _signature(modifiers: str, function: Function) -> str:
    result = "IntPtr" if function.result.endswith("*") else SCALARS[function.result]
    head = f"{modifiers} {result} {function.name}("
    # A no-break space keeps each parameter on one line.
    parameters = ", ".join(
        f"{_type_of(function, p)} {_name_of(p)}".replace(" ", "\xa0") for p in function.parameters
    )
    lines = textwrap.wrap(parameters + ");", 88)
    # A callback's type is indented once, and an import twice.
    is_short = len(head + parameters) <= (94 if function.is_callback else 90)
    return ("" if is_short else "\n    ").join([head, *lines]).replace("\xa0", " ") + "\n"


def _type_of(function: Function, parameter: Variable) -> str:
    for pattern, c_sharp in PARAMETERS.items():
        if re.fullmatch(pattern, f"{function.name}.{parameter.name}"):
            return c_sharp
    if not parameter.c_type.endswith("*"):
        return SCALARS.get(parameter.c_type, parameter.c_type)
    return "IntPtr" if function.is_callback else POINTERS.get(parameter.c_type, "byte[]")
