"""One printed figure beside ours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    """A figure counts as reproduced when ours rounds to the digits that the paper prints.

    `printed` keeps those digits ("0.0770"), or a range ("31–35"). `note` must give the reason where the two differ, and
    `differs` declares that they do: the tests hold every check to its declaration.
    """

    source: str
    quantity: str
    printed: str
    ours: float | None
    differs: bool = False
    note: str = ""

    @property
    def decimals(self) -> int:
        return len(self.printed.partition("–")[0].partition(".")[2])

    @property
    def reproduced(self) -> bool:
        if self.ours is None:
            return False
        ends = [float(end) for end in self.printed.replace(",", "").split("–")]
        rounding = 0.5 * 10.0**-self.decimals + 1e-12
        return ends[0] - rounding <= self.ours <= ends[-1] + rounding
