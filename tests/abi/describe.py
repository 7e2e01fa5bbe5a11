"""What a C compiler makes of a version of cnid.h."""

import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Field:
    declaration: str
    offset: int
    size: int


@dataclass(frozen=True)
class Abi:
    functions: dict[str, str]
    typedefs: dict[str, str]
    constants: dict[str, int]
    fields: dict[str, Field]
    sizes: dict[str, int]


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def without_parameter_names(declaration: str) -> str:
    text = " ".join(declaration.split())
    return re.sub(r"(?<=[\w*] )\w+(?=[,)])|(?<= \*)\w+(?=[,)])|(?<=\*\*)\w+(?=[,)])", "", text)


def evaluate(header: str, expressions: list[str], prologue: str) -> dict[str, int]:
    prints = "".join(f'printf("%lld\\n", (long long)({e}));\n' for e in expressions)
    source = f"#include <stdio.h>\n{prologue}\n{header}\nint main(void) {{\n{prints}}}\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.c").write_text(source, encoding="ascii")
        run("cc", Path(folder, "probe.c"), "-o", Path(folder, "probe"))
        values = run(Path(folder, "probe")).split()
    return dict(zip(expressions, map(int, values), strict=True))


def describe(header: str, prologue: str = "") -> Abi:
    """`prologue` comes before the header, as a caller's #pragma would."""
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    constants = re.findall(r"^#define (CNID_(?!CALL)\w+) ", code, flags=re.MULTILINE)
    structs = re.findall(r"^typedef struct \{(.*?)\} (\w+);", code, flags=re.MULTILINE | re.DOTALL)
    members = [
        (struct, name, declaration.strip())
        for body, struct in structs
        for declaration, name in re.findall(r"([^;]*?(\w+)(?:\[\d+\])?);", body)
    ]
    functions = re.findall(r"^(?!typedef)(\w[\w *]*?(cnid_\w+)\([^;]*);", code, flags=re.MULTILINE)
    typedefs = re.findall(r"^(typedef [^;{]*?(cnid_\w+)(?:\)\([^;]*)?);", code, flags=re.MULTILINE)

    def offset(struct: str, name: str) -> str:
        return f"offsetof({struct}, {name})"

    def size(struct: str, name: str) -> str:
        return f"sizeof((({struct} *)0)->{name})"

    expressions = constants + [f"sizeof({struct})" for _, struct in structs]
    expressions += [of(struct, name) for struct, name, _ in members for of in (offset, size)]
    value = evaluate(header, expressions, prologue)
    return Abi(
        functions={name: without_parameter_names(text) for text, name in functions},
        typedefs={name: without_parameter_names(text) for text, name in typedefs},
        constants={name: value[name] for name in constants},
        fields={
            f"{struct}.{name}": Field(text, value[offset(struct, name)], value[size(struct, name)])
            for struct, name, text in members
        },
        sizes={struct: value[f"sizeof({struct})"] for _, struct in structs},
    )


def breaks(old: Abi, new: Abi) -> list[str]:
    """The names that `new` removes or alters. Adding is no break, except to a nested struct."""

    def facts(abi: Abi) -> dict[str, object]:
        nested = {"sizeof cnid_date": abi.sizes.get("cnid_date")}
        return {**abi.functions, **abi.typedefs, **abi.constants, **abi.fields, **nested}

    now = facts(new)
    return [name for name, fact in facts(old).items() if now.get(name) != fact]
