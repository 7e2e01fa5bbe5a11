"""Usage: abi_facts.py HEADER FOLDER

Writes what a C compiler makes of the header to FOLDER/header.txt, one fact a line. Does the same
for altered headers, as FOLDER/drift-*.txt, so that the tests can see each check fail.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

CC = shlex.split(os.environ.get("CC", "gcc"))

# A name, then a pattern in the header and what replaces its first match.
DRIFTS = {
    "function-added": (r"void CNID_CALL cnid_wipe\(", r"void cnid_later(void);\n\g<0>"),
    "function-removed": (r"cnid_status CNID_CALL cnid_sim_lift\(.*;", ""),
    "return-type": (r"int32_t (CNID_CALL cnid_last_sam_byte)", r"size_t \1"),
    "parameter-added": (r"cnid_version\(void", "cnid_version(uint32_t part"),
    "parameter-width": (r"(void \*memory,) size_t", r"\1 uint32_t"),
    "parameter-order": (r"(cnid_date birth), (cnid_date today)", r"\2, \1"),
    "output-width": (r"size_t \*needed\)", "uint32_t *needed)"),
    "callback": (r"(\*cnid_write_fn\).*)size_t", r"\1uint32_t"),
    "constant-value": (r"(#define CNID_ERR_BUSY) \d+", r"\1 499"),
    "constant-added": (r"#define CNID_OK ", r"#define CNID_READ_LATER 0x8u\n\g<0>"),
    "constant-removed": (r"#define CNID_SEX_UNSTATED .*", ""),
    "struct-size": (r"\} cnid_chip;", r"uint32_t later; \g<0>"),
    "field-size": (r"card_serial\[36\]", "card_serial[40]"),
    "field-offset": (r"(uint8_t month;)\s*(uint8_t day;)", r"\2 \1"),
}

PRELUDE = r"""
#include <stdio.h>
#include "cnid.h"
#define CONSTANT(c) printf("constant %s %llu\n", #c, (unsigned long long)(c));
#define STRUCT(s) printf("struct %s %zu\n", #s, sizeof(s));
#define FIELD(s, f) printf("field %s.%s %zu %zu\n", #s, #f, offsetof(s, f), sizeof(((s *)0)->f));
"""


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def passed_as(c_type: str, aliases: dict[str, str]) -> str:
    """Every pointer is alike, except one to an integer or a pointer that the call fills in."""
    bare = re.sub(r"\bconst\b|\s", "", c_type)
    if bare.endswith("**"):
        return "pointer*"
    if re.fullmatch(r"(size_t|u?int(16|32|64)_t)\*", bare):
        return bare
    return "pointer" if bare.endswith("*") else aliases.get(bare, bare)


def signatures(code: str) -> list[str]:
    aliases = {new: old for old, new in re.findall(r"typedef (\w+) (cnid_\w+);", code)}
    declared = re.findall(r"(?:typedef )?(\w[\w *]*?)(?:\( ?\*)?\b(cnid_\w+)\)?\(([^()]*)\);", code)
    unread = set(re.findall(r"\b(cnid_\w+)\)?\(", code)) - {d[1] for d in declared}
    if unread:
        sys.exit(f"cannot read the declarations of {sorted(unread)}")
    facts = []
    for returned, name, listed in declared:
        pairs = re.findall(r"([^,]+[ *])(\w+)(?:,|$)", " ".join(listed.split()))
        parameters = ", ".join(f"{passed_as(t, aliases)} {n}" for t, n in pairs)
        facts.append(f"cdecl {passed_as(returned, aliases)} {name}({parameters})\n")
    return facts


def facts_of(header: str) -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "cnid.h").write_text(header)
        code = run(*CC, "-E", "-P", folder / "cnid.h")
        macros = run(*CC, "-E", "-dM", folder / "cnid.h")
        lines = [f"CONSTANT({c})" for c in re.findall(r"#define (CNID_\w+) +\S", macros)]
        for body, struct in re.findall(r"typedef struct \{([^}]*)\} (cnid_\w+);", code):
            lines.append(f"STRUCT({struct})")
            for field in re.findall(r"(\w+)(?:\[\w+\])?[;,]", body):
                lines.append(f"FIELD({struct}, {field})")
        program = "\n".join([PRELUDE, "int main(void) {", *lines, "}"])
        (folder / "facts.c").write_text(program)
        run(*CC, "-o", folder / "facts", folder / "facts.c")
        return run(folder / "facts") + "".join(signatures(code))


def main() -> None:
    header, folder = Path(sys.argv[1]).read_text(), Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("drift-*.txt"):
        stale.unlink()
    (folder / "header.txt").write_text(facts_of(header))
    for name, (pattern, replacement) in DRIFTS.items():
        altered = re.sub(pattern, replacement, header, count=1)
        if altered == header:
            sys.exit(f"the drift {name} no longer matches the header")
        (folder / f"drift-{name}.txt").write_text(facts_of(altered))


if __name__ == "__main__":
    main()
