"""Prints the licences of the crates linked into cnid. Reads `cargo metadata` on standard input."""

import json
import re
import sys
from pathlib import Path
from typing import Any

Package = dict[str, Any]

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
MIT_TERMS = Path(__file__).parents[2] / "packaging/notices/mit-terms.txt"


def is_macro(package: Package) -> bool:
    return any("proc-macro" in target["kind"] for target in package["targets"])


def linked(metadata: dict[str, Any]) -> list[Package]:
    """Leaves out our own crates, and what runs only during the build or the tests."""
    packages = {package["id"]: package for package in metadata["packages"]}
    edges = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    found: dict[str, Package] = {}
    pending = [metadata["resolve"]["root"]]
    while pending:
        for edge in edges[pending.pop()]:
            key = edge["pkg"]
            is_normal = any(kind["kind"] is None for kind in edge["dep_kinds"])
            if is_normal and key not in found and not is_macro(packages[key]):
                found[key] = packages[key]
                pending.append(key)
    ours = metadata["workspace_members"]
    return sorted((package for key, package in found.items() if key not in ours), key=title)


def title(package: Package) -> str:
    return f"{package['name']} {package['version']}"


def licence_texts(package: Package) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    files = sorted(path for path in folder.iterdir() if LICENCE_FILE.match(path.name))
    if files:
        return [path.read_text("utf-8").strip("\n") for path in files]
    if package["license"] == "MIT" and package["authors"]:
        holders = ", ".join(package["authors"])
        return [f"Copyright (c) {holders}\n\n{MIT_TERMS.read_text('utf-8').strip()}"]
    sys.exit(f"error: {title(package)} ships no licence text")


def main() -> None:
    users: dict[str, list[str]] = {}
    print("These crates are linked, unchanged, into the cnid libraries or cnid-tool.\n")
    for package in linked(json.load(sys.stdin)):
        print(f"{title(package)}: {package['license']}")
        print(f"    source: {package['repository'] or 'the Rust crate of this name'}")
        for text in licence_texts(package):
            users.setdefault(text, []).append(title(package))
    for text, titles in users.items():
        print("", "=" * 79, *titles, "=" * 79, text, sep="\n")


if __name__ == "__main__":
    main()
