"""Times `cnid-tool check --file` on one million rows and on ten million."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MILLION = 1_000_000
ROUNDS = 5
# Resident memory moves by a few pages from run to run.
SAME_MEMORY = 1.1


def write_table(path: Path, rows: int) -> None:
    """A CSV in GBK, as Excel saves it. One row in a hundred is invalid."""
    numbers = ["11010519491231002X", "932586198001010029", "KAZ110090123105"] * 33
    block = "".join(f"测试甲,{number},示例路1号\r\n" for number in [*numbers, "110105194912310021"])
    with path.open("wb") as file:
        file.write("姓名,身份证号,地址\r\n".encode("gbk"))
        file.writelines([block.encode("gbk")] * (rows // 100))


def measure(tool: str, table: Path) -> tuple[float, int]:
    """Seconds, and peak memory in KiB. GNU time reports it without counting this process."""
    command = ["time", "--quiet", "--format=%M", tool, "check", "--file", str(table)]
    start = time.perf_counter()
    result = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    elapsed = time.perf_counter() - start
    if result.returncode != 1:
        sys.exit(f"expected exit code 1: {result.stderr.decode()}")
    return elapsed, int(result.stderr.split()[-1])


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        tables = {rows: Path(folder, f"{rows}.csv") for rows in (MILLION, 10 * MILLION)}
        for rows, table in tables.items():
            write_table(table, rows)
        rounds = [[measure(sys.argv[1], table) for table in tables.values()] for _ in range(ROUNDS)]
    medians = []
    for index, rows in enumerate(tables):
        seconds = statistics.median(one[index][0] for one in rounds)
        memory = statistics.median(one[index][1] for one in rounds)
        medians.append((seconds, memory))
        print(f"check --file, {rows:>10,} rows: {seconds:.2f} s, {memory:,.0f} KiB")
    slower, larger = (large / small for small, large in zip(*medians, strict=True))
    holds = slower <= 11 and larger <= SAME_MEMORY
    verdict = "holds" if holds else "MISSED"
    print(f"    {verdict}: {slower:.1f} times the time (at most 11), {larger:.2f} times the memory")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
