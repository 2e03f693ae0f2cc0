"""One measured figure, as a row of a Markdown table."""

from dataclasses import dataclass

HEADER = "| What | Measured | Target | |\n|---|---|---|---|"


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def row(self) -> str:
        target = verdict = ""
        if self.at_most is not None:
            target, verdict = f"≤ {self.at_most:,.4g}", "met" if self.value <= self.at_most else "**missed**"
        if self.at_least is not None:
            target, verdict = f"≥ {self.at_least:,.4g}", "met" if self.value >= self.at_least else "**missed**"
        return f"| {self.what} | {float(f'{self.value:.3g}'):,g} {self.unit} | {target} | {verdict} |"
