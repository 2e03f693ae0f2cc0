"""A visitor's work: the current scenario, the pinned ones and their own data."""

from dataclasses import dataclass, field, replace
from typing import Self

from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.data import Data, Table, prices
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.presets import PRESETS, STUDY_KEYS
from shrimpcore.scenarios.scenario import DEFAULT, Scenario
from shrimpcore.yields.model import Model

MOST_PINNED, LONGEST_NAME = 6, 40


@dataclass(frozen=True)
class Workspace:
    """`carried` holds each estimate that was last carried into a parameter, with a sentence on its source."""

    scenario: Scenario = DEFAULT
    pinned: dict[str, Scenario] = field(default_factory=dict)
    data: Data = field(default_factory=Data)
    carried: dict[str, tuple[float, str]] = field(default_factory=dict)

    @property
    def model(self) -> Model:
        return self.model_of(self.scenario)

    def model_of(self, scenario: Scenario) -> Model:
        """Any scenario, judged by the current one's measure so that the two can share an axis."""
        if scenario.measure != self.scenario.measure:
            scenario = scenario.changed(measure=self.scenario.measure)
        return scenario.model(prices(self.data))

    def carry(self, estimates: dict[str, tuple[float, str]]) -> Self:
        scenario = self.scenario.changed(**{key: value for key, (value, _) in estimates.items()})
        return replace(self, scenario=scenario, carried=self.carried | estimates)

    def origin(self, key: str) -> str:
        """Where one of the current scenario's values comes from."""
        value, preset = getattr(self.scenario, key), PRESETS[self.scenario.preset]
        if key in self.carried and self.carried[key][0] == value:
            return self.carried[key][1]
        if key in STUDY_KEYS:
            usual = preset.value(key)
            return preset.origin(key) if value == usual else f"Set by the user (the preset has {usual:g})"
        if value != getattr(preset.scenario, key):
            return "Set by the user"
        return "The app's default, an assumption" if key in NUMBERS else "The app's default"

    def pin(self, name: str, scenario: Scenario) -> Self:
        name = " ".join(name.split())
        if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
            raise InputError(f"Give the scenario a name of 1 to {LONGEST_NAME} ordinary characters.")
        if name in self.pinned:
            raise InputError(f"A scenario called “{name}” is already pinned. Remove it, or choose another name.")
        if len(self.pinned) == MOST_PINNED:
            raise InputError(f"No more than {MOST_PINNED} scenarios can be pinned. Remove one first.")
        return replace(self, pinned=self.pinned | {name: scenario})

    def unpin(self, name: str) -> Self:
        return replace(self, pinned={other: kept for other, kept in self.pinned.items() if other != name})

    def with_table(self, kind: str, table: Table | None) -> Self:
        """Add, replace or remove one of the user's tables."""
        # A choice of intervals belongs to the returns that it was made for.
        scenario = self.scenario.changed(intervals=None) if kind == "tag_returns" else self.scenario
        return replace(self, scenario=scenario, data=self.data.with_table(kind, table))
