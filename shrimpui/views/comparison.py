"""Pinned scenarios beside the current one."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from shrimpcore.decisions.closures import VALUE, WEIGHT
from shrimpcore.decisions.comparison import Comparison, Result
from shrimpcore.decisions.totals import NOTHING

from shrimpcore.decisions import closures, comparison, rule
from shrimpcore.scenarios import data
from shrimpcore.scenarios.scenario import Scenario
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpcore.yields.waiting import SMALL, Advice, advise
from shrimpui.display.formats import listed, number, percent, weeks
from shrimpui.display.markup import Answer, Grid
from shrimpui.display.units import Units
from shrimpui.figures import comparison as figures
from shrimpui.figures import yields
from shrimpui.figures.closures import MEASURES
from shrimpui.views import controls, parameter_table, recommendation, totals
from shrimpui.views.closure_answer import NOT_TEXAS_ALONE, dates, is_texas, signed
from shrimpui.views.controls import TextBox
from shrimpui.views.parts import PER_RECRUIT, Action, Doubt, Note, Parts, Uses, assumptions, view
from shrimpui.views.premises import borrowed_prices, not_real, preset_doubts

ASSUMPTIONS = (
    PER_RECRUIT,
    "Every scenario is judged by the measure chosen in the sidebar, with the tables of yours that are now in use.",
    "The starting size, the effort and a closure are choices, and can be ranked. Scenarios that differ in natural "
    "mortality, growth, maturity, recruitment or prices are different views of the fishery, and cannot.",
)
_SEASONAL = (
    "Catch and spawners here follow the seasons of the year, as in the closure planner. "
    "The curves and the advice are for steady fishing, as on Home."
)
_NOT_IN_FORCE = "–"


@data.remembered
def _advise(_tables: data.Data, model: Model) -> Advice:
    return advise(model)


def _pin(workspace: Workspace) -> Workspace:
    return workspace.pin(workspace.text("pin_name"), workspace.scenario).edit(pin_name="")


def _pins(workspace: Workspace) -> Parts:
    yield from (TextBox("pin_name"), Action("Pin", _pin, icon="push_pin", primary=True, with_controls=True))
    if workspace.pinned:
        yield (chosen := controls.menu(workspace, "pin_chosen", list(workspace.pinned)))
        yield Action("Load", lambda now: now.use(now.pinned[chosen.value]), with_controls=True)
        yield Action("Remove", lambda now: now.unpin(chosen.value), with_controls=True)


def _scenarios(workspace: Workspace) -> dict[str, Scenario]:
    """The pinned ones, and then the current one unless it is among them."""
    if workspace.scenario in workspace.pinned.values():
        return workspace.pinned
    scenario = workspace.scenario
    plans = comparison.closure_chosen(scenario) or scenario.effort_multiplier != 1
    name = "Your plan" if plans and not scenario.name else workspace.title
    while name in workspace.pinned:
        name += " (now)"
    return workspace.pinned | {name: workspace.scenario}


@dataclass(frozen=True)
class _Words:
    """A comparison, in the visitor's units and by their measure."""

    workspace: Workspace
    found: Comparison

    @property
    def measure(self) -> int:
        return WEIGHT if self.workspace.scenario.measure == "weight" else VALUE

    def catch(self, name: str) -> float:
        return float(self.found.results[name].catch[self.measure])

    def in_totals(self, result: Result, against: Result) -> str:
        """By the landings of the baseline. Empty without them."""
        base = next(iter(self.found.results.values()))
        if base.unplanned.min() <= NOTHING:
            return ""
        shown = replace(base.workspace, settings=self.workspace.settings)
        return totals.change(shown, *((result.catch - against.catch) / base.unplanned).tolist())

    def answer(self) -> Answer:
        results, names = self.found.results, self.found.alike
        if not self.workspace.pinned:
            return Answer("Nothing is pinned yet.", "Name the current scenario and pin it. Then move the sliders.")
        if len(results) == 1:
            return Answer("There is nothing to compare yet.", "Move a slider, plan a closure or choose another study.")
        if len(names) == 1:
            reason = "Their catches cannot be ranked as choices. The table gives the advice under each."
            return Answer(f"“{names[0]}” describes other shrimp or prices than {_rest(list(results))}.", reason)
        best, *others = sorted(names, key=self.catch, reverse=True)
        other = others[0] if best == names[0] else names[0]
        left_out = [name for name in results if name not in names]
        apart = f" Not ranked, as other views of the fishery: {_quoted(left_out)}." if left_out else ""
        verdict, reason = self._ranking(best, other, names)
        if (safe := self._safe(names)) and best not in safe and verdict.startswith(f"“{best}” gives"):
            verdict = f"{verdict.removesuffix('.')}, but leaves too few spawners."
        reason = f"{reason} {self._spawners(best, names)}{apart}"
        return Answer(verdict, " ".join(reason.split()))

    def _ranking(self, best: str, other: str, names: list[str]) -> tuple[str, str]:
        results, noun = self.found.results, MEASURES[self.measure]
        if self.catch(best) <= NOTHING:
            return "None of these catches anything.", ""
        if self.catch(best) >= (1 + SMALL) * min(map(self.catch, names)):
            if self.catch(best) < (1 + SMALL) * self.catch(other):
                verdict = f"{_quoted([best, other])} give the most {noun}, within {100 * SMALL:g}\xa0% of each other."
                return verdict, self._effort([best, other])
            gain = closures.change(self.catch(other), self.catch(best)) if self.catch(other) > NOTHING else None
            amounts = self.in_totals(results[best], results[other])
            lead = f"That is {percent(gain)} more than “{other}”" if gain else f"“{other}” catches nothing"
            return (
                f"“{best}” gives the most {noun}.",
                f"{lead}{amounts and ': '}{amounts}. {self._effort([best, other])}",
            )
        return f"The {noun} differs by less than {100 * SMALL:g}\xa0%.", self._effort(names)

    def _effort(self, names: list[str]) -> str:
        light, *_, heavy = sorted(names, key=lambda name: self.found.results[name].F)
        low, high = (self.found.results[name].F for name in (light, heavy))
        return f"“{light}” takes {percent(1 - low / high)} less effort than “{heavy}”." if low < 0.99 * high else ""

    def _safe(self, names: list[str]) -> list[str]:
        results, target = self.found.results, self.workspace.share("spr_target")
        return [name for name in names if rule.meets(results[name].spawners or 0, target)]

    def _spawners(self, best: str, names: list[str]) -> str:
        if (left := self.found.results[best].spawners) is None:
            return ""
        target, safe = self.workspace.share("spr_target"), self._safe(names)
        if best in safe:
            return f"“{best}” meets the spawning target."
        seasons = "With the seasons, " * self.found.seasonal
        short = f"{seasons}“{best}” leaves {recommendation.share_left(left, target)} of the spawners"
        instead = f"Of those that meet it, “{max(safe, key=self.catch)}” gives most." if safe else "None meets it."
        return f"{short}, short of the {percent(target)} target. {instead}"

    def effects(self) -> Grid:
        results, units, alike = self.found.results, Units.of(self.workspace), self.found.alike
        first, base = next(iter(results.items()))

        def start(result: Result) -> str:
            scenario = result.workspace.scenario
            size = replace(units, tail_factor=scenario.tail_factor).count(
                float(scenario.weight_at_age(scenario.t_capture))
            )
            return f"{size}, {weeks(scenario.t_capture)}"

        def closure(result: Result) -> str:
            if (gain := result.closure_gain) is None:
                return dates(result.closure)
            return f"{dates(result.closure)}: {signed(gain[WEIGHT])} weight, {signed(gain[VALUE])} value"

        def against(result: Result) -> str:
            if result is base or not any(result is results[name] for name in alike):
                return _NOT_IN_FORCE
            weight, value = (signed(closures.change(*pair)) for pair in zip(base.catch, result.catch, strict=True))
            return "; ".join(filter(None, (f"{weight} weight, {value} value", self.in_totals(result, base))))

        def advice(result: Result) -> str:
            shown = replace(units, tail_factor=result.workspace.scenario.tail_factor)
            return recommendation.verdict(result.workspace, shown)

        rows: dict[str, Callable[[Result], str]] = {
            "Fishing starts at": start,
            f"{'Mean F' if self.found.seasonal else 'F'} ({units.per})": lambda result: units.bare_rate(result.F),
            "Weight per recruit (g)": lambda result: number(result.catch[WEIGHT]),
            f"Value per recruit ({units.cents})": lambda result: number(result.catch[VALUE]),
            "Spawners left": lambda result: "None mature" if result.spawners is None else percent(result.spawners),
        }
        if self.found.with_closures:
            rows["Closure, against none at the same effort"] = closure
        if len(alike) > 1:
            rows[f"Against “{first}”"] = against
        rows["Home's advice"] = advice
        cells = [(label, *map(cell, results.values())) for label, cell in rows.items()]
        return Grid("What it does", ("", *results), cells)


def _quoted(names: list[str]) -> str:
    return listed([f"“{name}”" for name in names])


def _rest(names: list[str]) -> str:
    return _quoted(names[1:]) if len(names) < 4 else "the others"


def _differences(found: Comparison, units: Units) -> list[tuple[str, ...]]:
    """Only values that act on something in the comparison."""
    columns = []
    for result in found.results.values():
        each, keys = result.workspace, list(parameter_table.of_steady_fishing(result.workspace))
        keys += parameter_table.of_the_year(each, found.with_closures) if found.seasonal else ()
        columns.append({key: parameter_table.text(each, key, units) for key in keys})
    keys = list(dict.fromkeys(key for column in columns for key in column))
    rows = ((parameter_table.label(key, units), [each.get(key, _NOT_IN_FORCE) for each in columns]) for key in keys)
    return [(label, *cells) for label, cells in rows if len(set(cells)) > 1]


@view("compare", "Scenarios compared")
def compare(workspace: Workspace) -> Parts:
    yield from _pins(workspace)
    yield from assumptions(*ASSUMPTIONS)
    found, units = comparison.compare(workspace, _scenarios(workspace)), Units.of(workspace)
    words, results = _Words(workspace, found), found.results
    yield from (words.answer(), words.effects(), Uses("prices"))
    if rows := _differences(found, units):
        yield Grid("What differs", ("", *results), rows)
    if found.with_closures and any(is_texas(each.workspace, each.closure) for each in results.values()):
        yield Doubt(f"A closure here shuts all the grounds. {NOT_TEXAS_ALONE}")
    if len(found.alike) > 1:
        yield from preset_doubts(results[found.alike[0]].workspace, valued=True)
    else:
        yield from map(Doubt, sorted({borrowed_prices(each.workspace) for each in results.values()} - {""}))
    yield from not_real(workspace)
    if found.seasonal:
        yield from (Note(_SEASONAL), Uses("monthly_effort"))
    for name, result in results.items():
        if result.refusal:
            yield Doubt(f"“{name}” is shown with steady fishing and no closure. {result.refusal}")
    models = {name: result.workspace.model for name, result in results.items()}
    yield yields.scenarios(models, units, {name: _advise(workspace.data, model) for name, model in models.items()})
    title = yields.catch_title(workspace.model, units)
    yield figures.trade_off(results, words.measure, title, workspace.share("spr_target"))
