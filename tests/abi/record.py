"""Usage: record.py CHECKOUT BUILT FOLDER

Records a release as a baseline. BUILT holds the checkout's libcnid.so.1 and cnid-tool. FOLDER is
the new one in releases/, with the program.c and the client.rs that you wrote for it.
"""

import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import rust_surface
from product import Build

SHIPPED = (
    "include/cnid.h",
    "examples-c/kiosk.cpp",
    "examples-c/console.h",
    "csharp/Kiosk.cs",
    "java/examples/Kiosk.java",
)
KINDS = ("resident", "hmt-permit", "foreign-2017", "foreign-2023")
ROSTER = """\
姓名,身份证号
测试甲,11010519491231002x
测试乙,810000199408230013
测试丙,1.10105E+17
测试丁,
测试戊,110105194912310021
"""


def cases(root: Path, name: str, key: str) -> list[str]:
    lines = (root / "tests/cases" / name).read_text(encoding="utf-8").splitlines()
    return [json.loads(line)[key] for line in lines]


def tool_commands(root: Path) -> Iterator[tuple[list[str], str]]:
    """Arguments, and standard input."""
    numbers = [it for it in cases(root, "numbers.jsonl", "input") if "\0" not in it]
    for option in ("--strict", "--allow-15-digits", "--mask"):
        yield ["check", "--allow-future", option, "--", *numbers], ""
    for options in ([], ["--only-problems"], ["--mask"], ["--column=2"], ["--column=none"]):
        yield ["check", "--file=-", *options], ROSTER
    yield ["check", "--file=-"], ""
    for card in cases(root, "cards.jsonl", "hex"):
        yield ["decode", "-"], card
    for kind in KINDS:
        specimen = (root / f"examples-c/specimens/{kind}.bin").read_bytes().hex()
        yield ["decode", "-", "--explain"], specimen
        yield ["decode", "-", "--mask"], specimen
        yield ["read", f"sim:{kind}", "--include=addresses,fingerprints,management"], ""
    for wrong in (["read", "nowhere"], ["decode", "no-such-file"], ["check", "--no-such-flag"]):
        yield wrong, ""


def record(build: Build, folder: Path) -> None:
    def write(name: str, text: str) -> None:
        (folder / name).write_text(text, encoding="utf-8")

    for file in SHIPPED:
        shutil.copy(build.root / file, folder)
    for name, output in build.examples(folder).items():
        write(f"{name}.txt", output)
    for name, lines in build.surfaces().items():
        write(f"surface-{name}.txt", "".join(f"{line}\n" for line in sorted(set(lines))))
    build.run("cargo", "doc", "--locked", "--no-deps", "--lib", "--target-dir=target")
    write("surface.rs", rust_surface.surface(build.root / "target/doc"))
    runs = [
        {"args": ["--json", *args], "stdin": stdin, **build.tool(["--json", *args], stdin.encode())}
        for args, stdin in tool_commands(build.root)
    ]
    write("tool.jsonl", "".join(json.dumps(run, ensure_ascii=False) + "\n" for run in runs))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    checkout, built, release = (Path(argument).resolve() for argument in sys.argv[1:])
    with tempfile.TemporaryDirectory() as scratch:
        record(Build(checkout, built, Path(scratch)), release)
