"""What one deciding page has to say."""

from collections.abc import Sequence
from dataclasses import dataclass

from shrimpui.figures.chart import Chart
from shrimpui.markup import Answer, Grid

PER_RECRUIT = (
    "Results are per recruit. They assume that the number of young shrimp does not depend on the stock left to "
    "spawn, so they cannot warn of a collapse."
)


@dataclass(frozen=True)
class Section:
    """`notes` are remarks on the results, and `assumptions` hold whatever the results are."""

    answer: Answer
    charts: Sequence[Chart]
    assumptions: Sequence[str]
    tables: Sequence[Grid] = ()
    notes: Sequence[str] = ()
