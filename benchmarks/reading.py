"""Time the file reader. Run `python -m benchmarks.reading` from the project's root."""

import io
import time
from collections.abc import Iterator

import numpy as np

from benchmarks.figure import Figure
from shrimpcore.reading import read_table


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


def measure() -> Iterator[Figure]:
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
        target = 2 if rows == 100_000 and "CSV" in name else None
        yield Figure(f"Read {rows:,} rows, {name}", min(runs), "s", target)
