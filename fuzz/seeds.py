"""Usage: seeds.py FOLDER. Writes a first corpus for each target, from the project's own cases."""

import base64
import json
import struct
import sys
from functools import reduce
from operator import xor
from pathlib import Path
from typing import Any

CASES = Path(__file__).resolve().parents[1] / "tests/cases"
PHOTO = b"WLf\0~\0".ljust(1024, b"\0")


def cases(name: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").read_bytes().splitlines()]


def frame(status: int, data: bytes) -> bytes:
    counted = (len(data) + 4).to_bytes(2, "big") + bytes([0, 0, status]) + data
    return bytes.fromhex("AAAAAA9669") + counted + bytes([reduce(xor, counted)])


def host_reply(request: int, outcome: int, number: int, data: bytes) -> bytes:
    return request.to_bytes(2, "big") + struct.pack("<4I", 1, outcome, number, len(data)) + data


def main() -> None:
    cards = [bytes.fromhex(case["hex"]) for case in cases("cards")]
    counted = [b"\1\0\4\0" + card + PHOTO for card in cards[:4]]
    frames = [frame(0x9F, bytes(4)), frame(0x80, b""), *(frame(0x90, data) for data in counted)]
    binary = [*cards[:4], *counted, cards[0] + PHOTO, b"".join(frames[:3])]
    as_text = [text for dump in binary for text in (dump.hex(" "), base64.b64encode(dump).decode())]
    saved = [CASES / "files" / case["file"] for case in cases("files") if "has" in case]
    logs = [path.read_bytes() for path in [*saved, *sorted((CASES / "listings").iterdir())]]
    encoded = [text.encode(code) for text in as_text for code in ("utf-8", "utf-16")]
    released = cases("../abi/releases/1.1/tool")
    corpora = {
        "address": [b"pcsc:A?dialect=sam", b"serial:X?baud=auto&poll=5", b"sdk:a?port=1001"],
        "card": cards + [bytes.fromhex(case["hex"]) for case in cases("questions")],
        "chip_files": [PHOTO, b"C".ljust(512, b"\1"), cards[0][52:122], bytes(24)],
        "dump": binary + encoded + logs,
        "json": [json.dumps(line).encode() for run in released for line in run["lines"]],
        "number": [case["input"].encode() for case in cases("numbers") + cases("questions")],
        "host_reply": [
            host_reply(1, 1, 0, b"unpack"),
            host_reply(3, 0, 1, bytes(38556)),
            host_reply(0x3001, 0, 0x90, counted[0]),
        ],
        "read": [bytes([7, 1, 0]) + bytes(40)],
        "sam_reply": frames,
        "text": [f"{case['a']}\n{case['b']}".encode() for case in cases("names")],
    }
    for target, seeds in corpora.items():
        folder = Path(sys.argv[1], target)
        folder.mkdir(parents=True, exist_ok=True)
        for index, seed in enumerate(seeds):
            (folder / f"seed-{index}").write_bytes(seed)


if __name__ == "__main__":
    main()
