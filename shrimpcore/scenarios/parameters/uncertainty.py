"""How far the main values may be from the truth, and whose word is weighed."""

from dataclasses import replace

from shrimpcore.scenarios.fields import Choice, Field, Keys, Number
from shrimpcore.scenarios.parameters import animal, fishery


def _range(field: Number, low: float, high: float) -> tuple[Number, Number]:
    def end(suffix: str, name: str, default: float) -> Number:
        help = f"The {name.lower()} {field.name.lower()} that the trials draw."
        return replace(
            field, key=f"{field.key}_{suffix}", name=f"{name} {field.symbol}", symbol="", default=default, help=help
        )

    return end("low", "Lowest", low), end("high", "Highest", high)


# fmt: off
SCENARIO: tuple[Field, ...] = (
    Choice("M_from", "Draw the trials from",
           options={"range": "The ranges", "sizes": "What fits the sizes caught", "tags": "A tag fit, for M"},
           help="If the sliders were fitted to the sizes in the catch, keep only the draws that give such sizes. "
           "A tag fit gives other loss, X, which includes emigration and so overstates M."),
    Choice("ranges", "Ranges", options={"set": "Stay as they are set", "follow": "Follow the scenario"},
           help="Ranges that follow start from the study's sources, and move with any value that you change."),
    # The defaults span the five papers.
    *_range(animal.M, 0.02, 0.55),
    *_range(replace(fishery.F, limits=(0.0001, 10), usual=(0.005, 3)), 0.03, 0.96),
    *_range(animal.K, 0.04, 0.085),
    *_range(animal.W_INF, 35.6, 42),
)

SETTINGS: tuple[Field, ...] = (
    Keys("studies", "Estimates weighed in the table", help="Each is one view of M and F."),
    Choice("family", "Draw a family of curves for", help="The value that differs from curve to curve.",
           options={"M": "Natural mortality, M", "K": "Growth rate, K", "F": "Fishing mortality, F"}),
)
