"""What the answer needs, where each part comes from now, and the way to replace it."""

from dataclasses import replace
from typing import NamedTuple

from shrimpcore.reading import KINDS
from shrimpcore.scenarios.parameters import CHOICES
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact, listed, number, weeks
from shrimpui.display.markup import Answer, Grid, Stat
from shrimpui.display.units import Units
from shrimpui.figures import growth
from shrimpui.views import controls
from shrimpui.views.controls import TextBox, Upload
from shrimpui.views.onward import STEPS, next_step, onward
from shrimpui.views.papers.length_weight import weight_at_maximum_length
from shrimpui.views.parts import Action, Doubt, Fold, Note, Parts, doubts, setter, view
from shrimpui.views.premises import borrowed_grounds, cut_short, is_borrowed

# The view that each kind of table is first put to use in, and the pages that use it.
USED_BY = {
    "monthly_effort": ("swept_area", "Fishing pressure, and the season on every page"),
    "length_frequency": ("catch_curve", "Mortality from size"),
    "graded_landings": ("catch_by_size", "Mortality from size"),
    "size_at_age": ("growth_curve", "Growth"),
    "growth_increments": ("increments", "Growth"),
    "length_weight": ("length_weight", "Growth"),
    "prices": ("home", "Every page that judges by value"),
    "trawl_samples": ("when_to_open", "This season"),
    "weekly_catch": ("when_to_close", "This season"),
    "tag_returns": ("tag_likelihood", "Mark-recapture, Tagging without effort, Evidence"),
    "release_groups": ("before_season", "Tagging without effort"),
    "trip_interviews": ("interviews", "Mark-recapture"),
    "zone_effort": ("search_area", "Fishing pressure"),
    "vessels": ("effort_history", "Effort and bycatch history"),
    "bycatch_reference": ("snapper_bycatch", "Effort and bycatch history"),
}
_OWN = _FROM_DATA, _TYPED = "Your data", "Set by you"
_ONE_FIGURE = "one figure, under “Type what you know”"


class Need(NamedTuple):
    """`state` is a word for the `origin`. `files` are those that would replace the value."""

    key: str
    name: str
    value: str
    state: str
    origin: str
    files: str


def _need(workspace: Workspace, key: str, name: str, value: str, files: str) -> Need:
    state = "Borrowed" if is_borrowed(workspace, key) else _FROM_DATA if workspace.was_carried(key) else _TYPED
    return Need(key, name, value, state, workspace.origin(key), files)


def _needs(workspace: Workspace) -> list[Need]:
    s, units, tables = workspace.scenario, Units.of(workspace), workspace.data.in_use
    size = f"K {units.rate(s.K)}, towards {s.L_inf:g} mm and {s.W_inf:g} g"
    fishing = _need(workspace, "F", "F and its season", units.rate(s.F), "fishing hours by month, or weekly catches")
    season = CHOICES["season_shape"].options[s.season_shape].lower()
    if s.season_shape != "weeks" and "monthly_effort" in tables:
        season = f"your table, {tables['monthly_effort'].name}"
    elif s.season_shape == "hours":
        season = "Berry's hours at Tortugas"
    prices = Need(
        "price_set", "Prices", "By size", "Borrowed", CHOICES["price_set"].options[s.price_set], "prices by grade"
    )
    if "prices" in tables:
        prices = prices._replace(state=_FROM_DATA, origin=f"Your table, {tables['prices'].name}")
    landed = f"{number(s.landings * units.pound)} million {units.landings_unit}"
    landings = _need(workspace, "landings", "A year's landings", landed, _ONE_FIGURE)
    return [
        _need(workspace, "K", "Growth", size, "sizes at age, or tag increments"),
        fishing._replace(origin=f"{fishing.origin}. Season: {season}"),
        _need(workspace, "M", "Natural mortality, M", units.rate(s.M), "lengths, landings by grade, or tag returns"),
        prices,
        landings if s.landings else landings._replace(value="", state="Not given", origin="Not given"),
    ]


def _sizes(workspace: Workspace) -> list[Need]:
    """They decide much of the advice, but are too easily typed to need a card."""
    s, study = workspace.scenario, PRESETS[workspace.scenario.preset].name
    recruits = f"{number(float(s.weight_at_age(s.t_recruit)))} g, at {weeks(s.t_recruit)}"
    needs = (
        _need(workspace, "t_recruit", "Size at recruitment", recruits, "lengths, or an age in the sidebar"),
        _need(workspace, "maturity_weight", "Maturity", f"{exact(s.maturity_weight)} g", _ONE_FIGURE),
    )
    moved = f"Borrowed from {study}, and moved with your growth"
    return [
        each._replace(origin=moved) if each.state == "Borrowed" and each.origin.startswith("Set by") else each
        for each in needs
    ]


def _headline(workspace: Workspace, needs: list[Need]) -> Answer:
    waiting = {step.gives for step in STEPS if step.kind in workspace.data.in_use}

    def detail(need: Need) -> str:
        return (
            need.value
            if need.state in _OWN
            else "your table can replace it"
            if need.key in waiting
            else f"give {need.files}"
        )

    stats = [Stat(each.name, each.state, detail(each)) for each in needs]
    borrowed = [name for name, each in zip(("growth", "F", "M"), needs, strict=False) if each.state == "Borrowed"]
    study = PRESETS[workspace.scenario.preset].name
    verdict = f"Still borrowed: {listed(borrowed)}." if borrowed else "Growth, F and M are your own."
    if not (step := next_step(workspace)):
        verdict = f"The answer rests on {study}." if len(borrowed) == 3 else verdict
        return Answer(verdict, "Name your fishery and give a file to make it yours.", stats)
    return Answer(verdict, f"Next, {step.words}.", stats)


def _who(workspace: Workspace) -> Parts:
    scenario = workspace.scenario
    yield TextBox("name", "A study's, until you give one")
    yield from (controls.menu(workspace, key) for key in ("species", "length_kind"))
    nearer = PRESETS.get(scenario.species)
    if nearer and scenario.species != PRESETS[scenario.preset].scenario.species and not workspace.carried:

        def start(now: Workspace) -> Workspace:
            kept = {key: getattr(now.scenario, key) for key in ("name", "length_kind")}
            return replace(now.study(now.scenario.species).edit(**kept), shelved=now.shelved)

        yield Action(f"Start from {nearer.name}", start, icon="restart_alt")


def _tables(workspace: Workspace) -> Parts:
    tables, rows = workspace.data.tables, []
    for key, (_, pages) in USED_BY.items():
        table = tables.get(key)
        status = f"{table.name}, {len(table.frame):,} rows{'' if table.in_use else ' (switched off)'}" if table else ""
        rows.append((KINDS[key].title, status, pages))
    yield Grid("", ("Kind", "Your table", "Used by"), rows)


def _estimate(what: str, kind: str) -> Action:
    """Opens an estimator, ready for a file."""
    return Action(f"Estimate {what}", lambda now: now.edit(table_kind=kind), USED_BY[kind][0])


@view("your_data", "Your files")
def your_data(workspace: Workspace) -> Parts:
    yield from _who(workspace)
    yield (kind := controls.menu(workspace, "table_kind", {kind: KINDS[kind].title for kind in USED_BY}))
    yield Upload(kind.value, always_open=True)
    needs, step, tables = _needs(workspace), next_step(workspace), workspace.data.in_use
    yield _headline(workspace, needs)
    yield from doubts(*cut_short(workspace), *borrowed_grounds(workspace))
    yield from onward(workspace)
    if "prices" in tables and workspace.scenario.measure != "prices":
        yield setter("Judge the catch by my prices", measure="prices")
    elif kind.value in tables and USED_BY[kind.value][0] != (step and step.view):
        yield Action("See this table in use", None, USED_BY[kind.value][0])
    yield _estimate("growth", "growth_increments" if "growth_increments" in tables else "size_at_age")
    yield _estimate("F", "monthly_effort")
    yield _estimate("M", "tag_returns" if "tag_returns" in tables else "length_frequency")
    if "prices" not in tables and kind.value != "prices":
        yield setter("Give prices", table_kind="prices")
    rows = [
        (each.name, each.value, each.origin, each.files[0].upper() + each.files[1:])
        for each in (*needs, *_sizes(workspace))
    ]
    yield Grid("What the answer needs", ("What", "Now", "Where it comes from", "What would replace it"), rows)
    yield Fold("Every kind of table, and where it is used", _tables)


@view("your_shrimp", "Type what you know")
def your_shrimp(workspace: Workspace) -> Parts:
    s, units = workspace.scenario, Units.of(workspace)
    yield from _who(workspace)
    yield from (controls.menu(workspace, key) for key in ("rate_unit", "mass_unit", "count_basis"))
    yield TextBox("currency")
    yield from (controls.slider(workspace, "L_inf"), weight_at_maximum_length(workspace))
    yield from controls.sliders(workspace, "K", "t0", "t_max", "maturity_weight", "tail_factor", "landings")
    start = float(s.weight_at_age(s.t_capture))
    yield Answer(
        f"{'Females' if s.sexes == 'two' else 'These shrimp'} grow towards {exact(s.L_inf)} mm and {exact(s.W_inf)} g.",
        f"Fishing starts at {units.size(start)}, at {weeks(s.t_capture)} old.",
    )
    yield from doubts(*cut_short(workspace))
    if (oldest := float(s.weight_at_age(s.t_max))) < s.maturity_weight:
        yield Doubt(f"None would spawn: at the maximum age they weigh {number(oldest)} g, under the maturity weight.")
    yield growth.life(s)
    yield from onward(workspace, "your_shrimp")
    yield Note(
        "M, F and the starting age are in the sidebar. So are males and the length–weight a and b (“The shrimp”)."
    )
