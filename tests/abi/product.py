"""One build of cnid, and what programs and scripts get from it."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cpp_surface

HERE = Path(__file__).resolve().parent
KIOSK_ARGUMENTS = ("sim:resident", "4")


@dataclass(frozen=True)
class Build:
    root: Path
    # It holds libcnid.so.1 and cnid-tool. What java/build.sh made lies beside it.
    built: Path
    scratch: Path

    def run(self, *command: str | Path, stdin: bytes = b"", check: bool = True) -> tuple[int, str]:
        command = ("timeout", "900", *command)
        environment = {**os.environ, "LD_LIBRARY_PATH": str(self.built), "LC_ALL": "C.UTF-8"}
        done = subprocess.run(
            command, input=stdin, capture_output=True, env=environment, cwd=self.root, check=False
        )
        if check and done.returncode != 0:
            raise RuntimeError(f"{command} failed:\n{(done.stdout + done.stderr).decode()}")
        return done.returncode, done.stdout.decode()

    def output(self, *command: str | Path) -> str:
        return self.run(*command)[1]

    def cpp(self, source: Path, *arguments: str) -> str:
        program, library = self.scratch / "cpp", self.built / "libcnid.so.1"
        self.run("c++", "-std=c++11", "-pthread", "-Iinclude", source, library, "-o", program)
        return self.output(program, *arguments)

    def csharp(self, source: Path, *arguments: str) -> str:
        program = self.scratch / "csharp.exe"
        self.run("mcs", "-langversion:4", f"-out:{program}", "csharp/Cnid.cs", source)
        return self.output("mono", program, *arguments)

    @property
    def java_classes(self) -> Path:
        return self.built.parent / "java/classes"

    def java(self, source: Path, *arguments: str | Path) -> str:
        classes = self.java_classes
        self.run("javac", "-cp", classes, "-d", self.scratch, source)
        options = (f"-Dcnid.library.path={classes}", "-cp", f"{classes}:{self.scratch}")
        return self.output("java", *options, source.stem, *arguments)

    def rustc(self, source: Path, *options: str | Path) -> None:
        # Asked for as a test's dependency, the crate is the one that `cargo test` has built.
        cargo = ("cargo", "test", "--locked", "--no-run", "--test=header", "--message-format=json")
        rlib = Path(re.findall(r'"([^"]*/libcnid(?:-\w+)?\.rlib)"', self.output(*cargo))[0])
        crates = ("--extern", f"cnid={rlib}", "-L", rlib.parent, "-L", rlib.parent / "deps")
        self.run("rustc", "--edition=2024", source, *crates, *options)

    def rust(self, source: Path) -> str:
        self.rustc(source, "-o", self.scratch / "rust")
        return self.output(self.scratch / "rust")

    def examples(self, release: Path) -> dict[str, str]:
        """What the release's programs print, less the messages, which may be reworded."""
        outputs = {
            "kiosk.cpp": self.cpp(release / "kiosk.cpp", *KIOSK_ARGUMENTS),
            "Kiosk.cs": self.csharp(release / "Kiosk.cs", *KIOSK_ARGUMENTS),
            "client.rs": self.rust(release / "client.rs"),
        }
        outputs |= {source.name: self.java(source) for source in release.glob("*.java")}
        return {name: re.sub(r"(  suspect) .*", r"\1", text) for name, text in outputs.items()}

    def tool(self, arguments: list[str], stdin: bytes) -> dict[str, Any]:
        code, text = self.run(self.built / "cnid-tool", *arguments, stdin=stdin, check=False)
        return {"exit": code, "lines": [json.loads(line) for line in text.splitlines()]}

    def tool_flags(self) -> list[str]:
        def usage(*command: str) -> str:
            return self.output(self.built / "cnid-tool", *command, "--lang=en", "--help")

        commands = re.findall(r"^  ([a-z]+)  ", usage(), re.MULTILINE)
        return [
            f"{command} {flag}"
            for command in commands
            for flag in re.findall(r"(?<= )--?[a-z][-\w]*", usage(command))
        ]

    def surfaces(self) -> dict[str, list[str]]:
        return {
            "cpp": cpp_surface.surface((self.root / "include/cnid.hpp").read_text("utf-8")),
            "csharp": self.csharp(HERE / "Surface.cs").splitlines(),
            "java": self.java(HERE / "Surface.java", self.java_classes).splitlines(),
            "tool": self.tool_flags(),
        }
