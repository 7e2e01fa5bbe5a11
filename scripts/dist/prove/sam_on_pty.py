"""Plays a SAM with the card in FILE on a new pseudo-terminal, whose path it prints.

It shares no code with cnid, so the two cannot agree on a mistake.
"""

import os
import signal
import sys
import time
import tty
from functools import reduce
from operator import xor
from pathlib import Path

PREAMBLE = bytes.fromhex("AAAAAA9669")
PHOTO = b"WLf\0~\0".ljust(1024, b"\x55")
LIFETIME_SECONDS = 120
PIECE = 64


def frame(status: int, data: bytes = b"") -> bytes:
    body = (len(data) + 4).to_bytes(2, "big") + bytes([0, 0, status]) + data
    return PREAMBLE + body + bytes([reduce(xor, body)])


def reply(command: bytes, text: bytes) -> bytes:
    return {
        "10ff": frame(0x90),
        "11ff": frame(0x90),
        "12ff": frame(0x90, bytes(16)),
        "2001": frame(0x9F, bytes(4)),
        "2002": frame(0x90, bytes(8)),
        "3001": frame(0x90, bytes.fromhex("01000400") + text + PHOTO),
        "3003": frame(0x91),
    }.get(command.hex(), frame(0x21))


def read_exactly(port: int, count: int) -> bytes:
    data = b""
    while len(data) < count:
        data += os.read(port, count - len(data))
    return data


def main() -> None:
    signal.alarm(LIFETIME_SECONDS)
    text = Path(sys.argv[1]).read_bytes()
    port, terminal = os.openpty()
    tty.setraw(terminal)
    print(os.ttyname(terminal), flush=True)
    while True:
        head = read_exactly(port, len(PREAMBLE) + 2)
        request = read_exactly(port, int.from_bytes(head[-2:], "big"))
        if not head.startswith(PREAMBLE) or reduce(xor, head[-2:] + request):
            sys.exit(f"malformed request: {(head + request).hex()}")
        answer = reply(request[:2], text)
        # In pieces, at about the pace of 115200 baud.
        for start in range(0, len(answer), PIECE):
            os.write(port, answer[start : start + PIECE])
            time.sleep(0.005)


if __name__ == "__main__":
    main()
