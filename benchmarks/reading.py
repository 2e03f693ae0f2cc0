"""The file reader's time, and the memory that the largest files add."""

import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from benchmarks.figure import Figure
from shrimpcore.reading import MAX_BYTES, MAX_ROWS, read_table
from shrimpcore.reading.cells.grid import MAX_CELLS

# Run in a new process, so that its peak is the reading's own. Linux gives both sizes in kB.
_PEAK = """
import re, sys, threading, time, psutil
from shrimpcore.reading import TableError, read
def size(name): return int(re.search(name + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
def watch():
    while not time.sleep(0.02):
        try: sizes.append(sum(each.memory_info().rss for each in (me, *me.children())) / 1024)
        except psutil.Error: pass
me, sizes = psutil.Process(), []
threading.Thread(target=watch, daemon=True).start()
before, start = size("VmRSS"), time.perf_counter()
try: outcome = len(read(sys.argv[1], sys.argv[2]).frame)
except TableError: outcome = 0
print((max([size("VmHWM"), *sizes]) - before) / 1024, time.perf_counter() - start, outcome)
"""


def _shrimp(rows: int) -> list[tuple[float, float]]:
    """Made-up lengths to 0.1 mm and weights to 0.0001 g, so that few weights repeat."""
    random = np.random.default_rng(1)
    lengths = random.uniform(60, 220, rows).round(1)
    weights = (5e-6 * lengths**3.1 * random.lognormal(0, 0.1, rows)).round(4)
    return list(zip(lengths.tolist(), weights.tolist(), strict=True))


def _clean(rows: int) -> bytes:
    return ("length_mm,weight_g\n" + "".join(f"{mm},{g}\n" for mm, g in _shrimp(rows))).encode()


def _messy(rows: int) -> bytes:
    """Windows-1252, semicolons, decimal commas, centimetres, a title, extra columns and a totals row."""
    body = (f"{i};{mm / 10:.2f}; {g} ;Cádiz".replace(".", ",") for i, (mm, g) in enumerate(_shrimp(rows), 1))
    lines = ["Muestreo de camarón", "", ";Total Length (cm);WT;Puerto", *body, "Total;;;", ";;;"]
    return "\r\n".join(lines).encode("cp1252")


def _workbook(rows: int) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([("Length (mm)", "Weight (g)"), *_shrimp(rows)]):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def _filled(header: str, line: Callable[[int], str]) -> bytes:
    """As many lines as the limits allow."""
    rows = min(MAX_ROWS, (MAX_BYTES - len(header)) // len(line(0)) - 1)
    return (header + "".join(map(line, range(rows)))).encode()


def _full_workbook(rows: int, columns: int, cell: Callable[[int], str], far: str = "") -> bytes:
    """Lengths, weights and further columns, written as XML because a library would take minutes."""
    lines = (
        f'<row r="{r}">'
        + "".join(f'<c r="{chr(65 + c)}{r}"><v>{cell(r * columns + c)}</v></c>' for c in range(columns))
        for r in range(2, rows + 2)
    )
    body = "</row>".join(lines) + f"{far}</row></sheetData>"
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(_workbook(0))) as empty, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as full:
        for name in empty.namelist():
            full.writestr(name, empty.read(name).replace(b"</sheetData>", body.encode()))
    return file.getvalue()


def _largest() -> Iterator[tuple[str, str, bytes, bool]]:
    """What it is, its kind, its content, and whether it is within the limits."""
    pairs, classes = "length_weight", ",".join(map(str, range(50, 150)))
    other = ",".join(f"x{i}" for i in range(98))
    yield (
        "CSV, no two cells alike",
        pairs,
        _filled("TL,Wt,a,b\n", lambda i: f"100.{i:06},8.{i:07},a{i:08},b{i:08}\n"),
        True,
    )
    yield (
        "CSV of short cells",
        pairs,
        _filled(f"TL,Wt,{other}\n", lambda i: ",".join([str(10 + i % 90)] * 100) + "\n"),
        True,
    )
    dated = _filled(
        "Date,Bay,Station,Tow,TL\n", lambda i: f"2024-05-{10 + i % 20},B{i % 7},S{i % 99:02},{i:06},100.{i:06}\n"
    )
    yield "CSV of dated lengths", "length_frequency", dated, True
    wide = f"Date,Tow,{classes}\n" + "".join(f"2024-05-01,{i}{',7' * 100}\n" for i in range(MAX_ROWS // 100))
    yield "wide CSV", "length_frequency", wide.encode(), True
    yield "workbook", pairs, _full_workbook(MAX_ROWS, 7, lambda i: f"{100 + i % 9973 / 100:.2f}"), True
    yield "too many rows", pairs, b"TL,Wt\n" + b"100,8\n" * (2 * MAX_ROWS), False
    yield "one far cell", pairs, _full_workbook(MAX_CELLS // 500, 2, str, '<c r="ZZ9999"><v>1</v></c>'), False


def memory() -> Iterator[Figure]:
    """What each of the largest files adds at its peak, parser and all, and how soon a larger one is refused."""
    with tempfile.TemporaryDirectory() as folder:
        for name, kind, content, allowed in _largest():
            (path := Path(folder) / "table").write_bytes(content)
            said = subprocess.run([sys.executable, "-c", _PEAK, str(path), kind], capture_output=True, check=True)
            added, seconds, rows = map(float, said.stdout.split())
            assert bool(rows) == allowed, name
            if allowed:
                yield Figure(f"Memory to read the largest {name} ({seconds:.0f} s)", added, "MB", 500)
            else:
                yield Figure(f"Refuse a file with {name}", seconds, "s", 2)


def measure() -> Iterator[Figure]:
    yield from times()
    if sys.platform == "linux":
        yield from memory()


def times() -> Iterator[Figure]:
    """Seconds to read each file from memory, the better of two runs."""
    cases = (
        ("clean CSV", _clean, 100_000),
        ("messy CSV", _messy, 100_000),
        ("clean CSV", _clean, 500_000),
        ("messy CSV", _messy, 500_000),
        ("workbook", _workbook, 100_000),
    )
    for name, make, rows in cases:
        file, runs = io.BytesIO(make(rows)), []
        for _ in range(2):
            start = time.perf_counter()
            frame = read_table(file, "length_weight")
            runs.append(time.perf_counter() - start)
            assert len(frame) == rows
        target = None if rows > 100_000 else 2 if "CSV" in name else 1
        yield Figure(f"Read {rows:,} rows, {name}", min(runs), "s", target)
