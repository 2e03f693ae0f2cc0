"""What else moves when someone changes a value.

Couplings act on an edit, and never on opening a link or a file: those hold the values that resulted.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from shrimpcore.biology.growth import age_at_size, carapace_length, kind_of_length, total_length
from shrimpcore.scenarios import ranges
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.presets import PRESETS, keeps_size
from shrimpcore.scenarios.scenario import UNCERTAIN, Scenario

_GROWTH = ("W_inf", "K", "t0", "b")
_MALE = ("K", "W_inf", "L_inf", "b")
_RANGE_KEYS = frozenset(f"{key}_{end}" for key in UNCERTAIN for end in ("low", "high"))
# Nearer to the maximum weight than this, a size takes almost for ever to reach.
_REACHABLE = 0.95
# Weeks of fishing that are left when later ages push the maximum age along.
_LEAST_LIFE = 20.0
# Where faster growth would bring recruits in younger than this many weeks, the age at zero weight moves up instead.
_YOUNGEST = 1.0


@dataclass
class _Edit:
    """`values` grows from what was asked for to all that it moves. `remarks` say what could not follow."""

    before: Scenario
    values: dict[str, Any]
    remarks: list[str] = field(default_factory=list)

    def now(self, key: str) -> Any:
        return self.values.get(key, getattr(self.before, key))

    def moved(self, *keys: str) -> bool:
        return any(self.now(key) != getattr(self.before, key) for key in keys)

    def ratio(self, key: str) -> float:
        return float(self.now(key) / getattr(self.before, key))

    def follow(self, key: str, value: float, hint: str = "") -> None:
        """Move a value that the edit does not set itself, if it can go there."""
        number = NUMBERS[key]
        if key in self.values:
            return
        if number.admits(value := float(f"{value:.4g}")):
            self.values[key] = value
        elif not key.startswith("male_") or self.now("sexes") == "two":
            lead = f"{number.name} stays as it was: to follow, it would be {value:g} {number.unit}"
            self.remarks.append(f"{lead.strip()}, which is out of range. {hint}".strip())


def edited(scenario: Scenario, changes: Mapping[str, Any]) -> tuple[Scenario, list[str]]:
    """The scenario after an edit, and remarks on anything that did not follow as it usually does."""
    edit = _Edit(scenario, dict(changes))
    for couple in (_own_fishery, _today, _lengths, _males, _sizes, _fleet):
        couple(edit)
    if _RANGE_KEYS & changes.keys():
        edit.values.setdefault("ranges", "set")
    after = scenario.changed(**edit.values)
    if after.ranges == "follow":
        after = after.changed(**ranges.suggested(after))
    return after, edit.remarks


def _own_fishery(edit: _Edit) -> None:
    """A preset's landings, sizes and closure are not the user's, nor its males and season another species'."""
    preset = PRESETS[edit.before.preset].scenario
    other = edit.moved("species") and edit.now("species") != preset.species
    own = other or (edit.moved("name") and not edit.before.name)
    if own and edit.before.landings == preset.landings:
        edit.values |= {"landings": 0, "today_start": 0, "today_effort": 1} | edit.values
    if own and edit.before.M_from == preset.M_from:
        edit.values.setdefault("M_from", "range")
    if own and all(edit.now(key) == getattr(preset, key) for key in ("closed_today", "closed_from", "closed_to")):
        edit.values.setdefault("closed_today", "off")
    if other and (edit.before.recruitment, edit.before.peak_day) == (preset.recruitment, preset.peak_day):
        edit.values.setdefault("recruitment", "even")
    proportions = [each.male_W_inf / each.W_inf for each in (edit.before, preset)]
    if other and preset.sexes == "two" and abs(proportions[0] / proportions[1] - 1) < 0.02:
        edit.values.setdefault("sexes", "one")


def _today(edit: _Edit) -> None:
    """Landings and costs stay those of today's starting size while another is tried."""
    before = edit.before
    if edit.moved("t_capture") and before.has_totals and not before.today_start and not edit.moved(*_GROWTH):
        edit.values.setdefault("today_start", start_weight(before))


def start_weight(scenario: Scenario) -> float:
    return max(float(f"{scenario.weight_at_age(scenario.t_capture):.6g}"), 1e-6)


def _lengths(edit: _Edit) -> None:
    """Maximum length and weight move along the length–weight relation."""
    for sex in ("", "male_") if edit.before.sexes == "two" else ("",):
        length, weight, b = f"{sex}L_inf", f"{sex}W_inf", edit.now(f"{sex}b")
        if edit.moved("length_kind"):
            carapace = edit.now("length_kind") == "carapace"
            if length not in edit.values and edit.now("length_kind") != kind_of_length(
                edit.now(length), edit.now(weight)
            ):
                old = edit.now(length)
                edit.follow(length, carapace_length(old) if carapace else total_length(old))
                if not sex:
                    edit.remarks.append("The maximum length was converted as for pink shrimp. Set your own.")
        elif edit.moved(length):
            hint = "If your lengths are of the carapace, say so under “Lengths are”."
            edit.follow(weight, getattr(edit.before, weight) * edit.ratio(length) ** b, hint)
        elif edit.moved(weight):
            edit.follow(length, getattr(edit.before, length) * edit.ratio(weight) ** (1 / b))


def _males(edit: _Edit) -> None:
    """Males start equal to the females, and then keep their proportion to them."""
    # Males that were given growth of their own keep it through being switched off and on again.
    unset = all(getattr(edit.before, f"male_{key}") == NUMBERS[f"male_{key}"].default for key in _MALE)
    for key in _MALE:
        if unset and edit.before.sexes == "one":
            if edit.moved("sexes"):
                edit.values.setdefault(f"male_{key}", edit.now(key))
        elif edit.moved(key):
            edit.follow(f"male_{key}", getattr(edit.before, f"male_{key}") * edit.ratio(key))


def _sizes(edit: _Edit) -> None:
    """Shrimp recruit, and fishing starts, at a size. A choice of no wait stays one.

    A preset's sizes mean nothing for another animal, so there they keep their share of the maximum weight.
    """
    before, W_inf = edit.before, edit.now("W_inf")
    another = edit.now("species") == "other" or (edit.now("name") and not NUMBERS["W_inf"].is_usual(W_inf))
    scaled = [key for key in ("maturity_weight", "t_recruit", "t_capture") if another and keeps_size(before, key)]
    if edit.moved("W_inf") and "maturity_weight" in scaled:
        edit.follow("maturity_weight", before.maturity_weight * edit.ratio("W_inf"))
    elif (
        edit.moved("W_inf")
        and edit.now("maturity_weight") > _REACHABLE * W_inf
        and "maturity_weight" not in edit.values
    ):
        edit.follow("maturity_weight", min(before.maturity_weight / before.W_inf, _REACHABLE) * W_inf)
        edit.remarks.append(f"The maturity weight was out of reach, and is now {edit.now('maturity_weight'):g} g.")
    if edit.now("hold_size") == "on" and edit.moved(*_GROWTH):
        for key in ("t_recruit", "t_capture"):
            if key in edit.values or (key == "t_capture" and before.t_capture == before.t_recruit):
                continue
            weight = float(before.weight_at_age(getattr(before, key))) * (edit.ratio("W_inf") if key in scaled else 1)
            if weight <= max(_REACHABLE, weight / before.W_inf) * W_inf and weight < W_inf:
                if (early := _YOUNGEST - _age_at(edit, weight)) > 0:
                    edit.follow("t0", edit.now("t0") + early)
                edit.follow(key, _age_at(edit, weight))
            else:
                name = "recruitment age" if key == "t_recruit" else "starting age"
                edit.remarks.append(f"These shrimp hardly reach {weight:.3g} g, so the {name} stays. Check it.")
    if before.t_capture == before.t_recruit and edit.moved("t_recruit"):
        edit.values.setdefault("t_capture", edit.now("t_recruit"))
    end = edit.now("t_capture") + min(before.t_max - before.t_capture, _LEAST_LIFE)
    if edit.moved(*_GROWTH) and end > edit.now("t_max"):
        edit.follow("t_max", end)


def _age_at(edit: _Edit, weight: float) -> float:
    return float(age_at_size(weight, *map(edit.now, _GROWTH)))


def _fleet(edit: _Edit) -> None:
    """The same fishing hours sweep a larger share of smaller grounds."""
    if edit.now("hold_fleet") == "on" and edit.moved("area", "swept_per_hour"):
        edit.follow("F", edit.before.F * edit.ratio("swept_per_hour") / edit.ratio("area"))
