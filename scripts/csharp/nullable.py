"""Usage: nullable.py <Cnid.cs

Adds the nullable annotations that C# 4 cannot spell, for the package's net8.0 build.

The sources write `T/*?*/` for `T?`. Two rules of the API need no such mark: a public method takes
a null string or array as empty input, and a Try form sets either its outputs or its error.
"""

import re
import sys

METHOD = re.compile(r"^( +public (?:static )?[^\s(]+ (\w+)\()([^)]*)\)", re.MULTILINE)
INPUT = re.compile(r"(^\s*|,\s*)(string|byte\[\])(?= \w)")
OUTPUT = re.compile(r"\bout (?!int )(\S+)")
ATTRIBUTES = "System.Diagnostics.CodeAnalysis"


def annotated(source: str) -> str:
    marked = METHOD.sub(_method, source).replace("/*?*/", "?")
    return "#define CNID_ANNOTATED\n#nullable enable annotations\n" + marked


def _method(method: re.Match[str]) -> str:
    head, name, parameters = method.groups()
    parameters = INPUT.sub(r"\1\2?", parameters)
    if name.startswith("Try"):
        parameters = OUTPUT.sub(_output, parameters)
    return f"{head}{parameters})"


def _output(output: re.Match[str]) -> str:
    result = "false" if output[1] == "CnidException" else "true"
    return f"[{ATTRIBUTES}.NotNullWhen({result})] out {output[1]}?"


if __name__ == "__main__":
    sys.stdout.write(annotated(sys.stdin.read()))
