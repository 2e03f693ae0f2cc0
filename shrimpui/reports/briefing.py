"""The briefing: a first page that stands alone, the views that the user picks, and an appendix."""

from collections.abc import Iterator
from dataclasses import replace

from shrimpcore.common import datasets
from shrimpcore.decisions.comparison import closure_chosen
from shrimpcore.decisions.recommendation import recommend
from shrimpcore.reading import KINDS
from shrimpcore.scenarios.parameters import FIELDS
from shrimpcore.scenarios.presets import PRESETS, is_edited
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import exact
from shrimpui.display.markup import Grid
from shrimpui.display.units import Units
from shrimpui.figures.recommendation import against_fishing
from shrimpui.reports import exports, workbook
from shrimpui.reports.document import Document
from shrimpui.reports.workbook import Sheet
from shrimpui.views import catalogue, parameter_table, recommendation, totals, trial_ranges, uncertainty
from shrimpui.views.controls import Menu, Slider
from shrimpui.views.parts import PER_RECRUIT, Content, Note, Parts, Uses, doubts, gather
from shrimpui.views.premises import not_real

TITLE = "When, and how hard, should shrimp be fished?"


def choices() -> dict[str, str]:
    """The views that can follow page one, with their names."""
    return {key: page.name_of(view) for key, (page, view) in catalogue.views().items() if key != "briefing"}


def chosen(workspace: Workspace) -> tuple[str, ...]:
    """Until the user picks, only work that they did themselves follows: a closure plan, and pinned scenarios."""
    usual = ("closures",) * closure_chosen(workspace.scenario) + ("compare",) * bool(workspace.pinned)
    return tuple(key for key in workspace.settings.get("briefing_views", usual) if key in choices())


def lead(workspace: Workspace) -> Parts:
    """Home's answer, with every doubt about it and about the user's tables."""
    yield recommendation.answer(workspace)
    yield from doubts(*recommendation.doubts(workspace))
    yield from map(Uses, workspace.data.in_use)
    yield from not_real(workspace)


def _front(workspace: Workspace) -> Content:
    found = recommend(workspace)
    catch, spawners = against_fishing(found, Units.of(workspace), workspace.title)
    charts = (recommendation.chart(workspace), catch if found.current.spawners is None else spawners)
    marks = Note(
        f"In each chart the dot is {recommendation.current_name(workspace)}, and the ring is what is recommended."
    )
    return gather([*lead(workspace), *charts, marks], workspace)


def _subject(workspace: Workspace) -> str:
    scenario = workspace.scenario
    changed = not scenario.name and is_edited(scenario)
    return f"A scenario based on {PRESETS[scenario.preset].name}" if changed else workspace.title


def _origin(workspace: Workspace, key: str) -> str:
    preset = PRESETS[workspace.scenario.preset]
    if key == "season_shape" and "monthly_effort" in workspace.data.in_use and workspace.text(key) != "weeks":
        return f"The user's table, {workspace.data.in_use['monthly_effort'].name}"
    return preset.name if preset.choices.get(key) == workspace.value(key) else workspace.origin(key)


def _premises(workspace: Workspace) -> Iterator[str]:
    """The few values that the recommendation turns on. Those with one source share a sentence."""
    scenario, units = workspace.scenario, Units.of(workspace)
    values = {
        key: f"{FIELDS[key].name.lower()} {units.set_rate(workspace.number(key))} a {units.period}"
        for key in ("M", "F", "K")
    }
    values["W_inf"] = f"maximum weight {exact(scenario.W_inf)} g"
    values["maturity_weight"] = f"maturity at {exact(scenario.maturity_weight)} g"
    by_origin: dict[str, list[str]] = {}
    for key, value in values.items():
        origin = workspace.origin(key).removeprefix(f"{_subject(workspace)}: ")
        by_origin.setdefault(origin, []).append(value)
    for origin, named in by_origin.items():
        yield recommendation.sentence(f"{', '.join(named)} ({origin})")


def _points(workspace: Workspace) -> dict[str, list[str]]:
    return {
        "How sure it is": [uncertainty.how_sure(workspace)],
        "What would change it": uncertainty.what_would_change(workspace),
        "What it rests on": [
            recommendation.rule_in_words(workspace),
            " ".join(_premises(workspace)),
            f"{totals.basis(workspace)} {PER_RECRUIT}".strip(),
        ],
    }


def _sections(workspace: Workspace) -> Iterator[tuple[str, Content]]:
    """Each chosen view under its heading. One that cannot be worked out says why."""
    for key in chosen(workspace):
        content = catalogue.views()[key][1](workspace)
        yield (
            ("Home's charts", replace(content, answer=None, doubts=[])) if key == "home" else (choices()[key], content)
        )


def parameters(workspace: Workspace) -> Grid:
    """The values in force, and where each comes from."""
    units, keys = Units.of(workspace), ["measure", *parameter_table.of_steady_fishing(workspace)]
    if "closures" in chosen(workspace):
        keys += parameter_table.of_the_year(workspace, with_closure=True)
    rows = [
        (parameter_table.label(key, units), parameter_table.text(workspace, key, units), _origin(workspace, key))
        for key in dict.fromkeys(keys)
    ]
    return Grid("", ("Parameter", "Value", "Source"), rows)


def _tables(workspace: Workspace) -> list[str]:
    return [
        " ".join([f"{KINDS[kind].title}: {table.name}, {len(table.frame):,} rows.", *table.cautions])
        for kind, table in workspace.data.in_use.items()
    ]


def _settings(content: Content) -> Iterator[str]:
    said = [f"{each.label}: {each.text} {each.unit}".strip() for each in content.controls if isinstance(each, Slider)]
    said += [f"{each.label}: {each.options[each.value]}" for each in content.controls if isinstance(each, Menu)]
    if said:
        yield f"Settings. {'; '.join(said)}."


def to_html(workspace: Workspace, link: str) -> bytes:
    sections, methods = dict(_sections(workspace)), recommendation.assumptions(workspace)
    appendix: dict[str, Grid | list[str]] = {
        "Parameters and their sources": parameters(workspace),
        "The ranges of the trials": gather(trial_ranges.range_sources(workspace), workspace).tables[0],
        "The user's tables, which the link cannot carry": _tables(workspace),
        "Method": methods,
    }
    for heading, content in sections.items():
        further = [text for text in content.assumptions if text not in (PER_RECRUIT, *methods)]
        appendix[f"Method: {heading}"] = [*_settings(content), *further]
    appendix["Sources"] = [source.citation for source in datasets.sources().values()]
    title = workspace.text("briefing_title") or TITLE
    return Document(title, _subject(workspace), _front(workspace), _points(workspace), sections, appendix).html(link)


def _sheets(workspace: Workspace) -> Iterator[Sheet]:
    front = _front(workspace)
    points = [(heading, text) for heading, texts in _points(workspace).items() for text in texts]
    yield exports.answer_sheet("answer", _subject(workspace), front, points)
    yield exports.grid_sheet("parameters", replace(parameters(workspace), caption="Parameters"), front.status)
    yield from exports.sheets(front)
    for heading, content in _sections(workspace):
        yield exports.answer_sheet("answer", heading, content)
        yield from exports.sheets(exports.unfolded(content, workspace))


def to_workbook(workspace: Workspace) -> bytes:
    return workbook.to_workbook(_sheets(workspace))
