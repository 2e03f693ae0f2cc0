"""The shape of every view.

A view is written as a generator of parts, in any order, and `@view` gathers them into one `Content`. If it meets
input that it cannot use, the parts so far still show, so that the controls which would mend it stay in reach.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.parameters import FIELDS
from shrimpcore.scenarios.workspace import OWN_TABLE, Workspace
from shrimpui.display.markup import Answer, Grid
from shrimpui.figures.chart import Chart
from shrimpui.views.controls import Checklist, Control, Menu, Slider, TextBox, Upload

PER_RECRUIT = (
    "Results are per recruit. They assume that the number of young shrimp does not depend on the stock left to "
    "spawn, so they cannot warn of a collapse."
)
# Marks the source of an estimate that was carried from a view with an `Illustration`.
NOT_REAL = "simulated or illustrative data"


class Doubt(str):
    """Something that could change the decision. It stands beside the answer."""


class Illustration(Doubt):
    """Says that the view's data are simulated or only an illustration. Every export of the view repeats it."""


class Note(str):
    """A remark on the results, under the charts."""


class Assumption(str):
    """Something that holds whatever the results are, in the fold "Method and assumptions"."""


class Basis(str):
    """The data behind the view's estimates. The briefing quotes it as their source."""


class Uses(str):
    """A kind of table that the answer rests on. How the user's own was read is then said beside the answer."""


@dataclass(frozen=True)
class Offer:
    """A button that carries estimates into the scenario, with their source. Rates are per week."""

    label: str
    estimates: dict[str, Any]

    @property
    def refusal(self) -> str:
        try:
            for key, value in self.estimates.items():
                FIELDS[key].check(value)
        except InputError as error:
            return f"This estimate cannot go into the scenario. {error}"
        return ""


@dataclass(frozen=True)
class Action:
    """Any other button. It is greyed out without `apply`. With `goes_to`, a view's key, that view then opens.

    It stands under the charts, unless it belongs `with_controls`.
    """

    label: str
    apply: Callable[[Workspace], Workspace] | None
    goes_to: str = ""
    icon: str = ""
    primary: bool = False
    with_controls: bool = False


@dataclass(frozen=True)
class Download:
    """`make` is called on a click, with the workspace as it then is and the link to it."""

    label: str
    file_name: str
    make: Callable[[Workspace, str], bytes]
    primary: bool = False


@dataclass(frozen=True)
class Fold:
    """More parts, which are worked out only while the fold is open. Its label is ours, never the user's text."""

    label: str
    parts: Callable[[Workspace], "Parts"]


Part = Answer | Chart | Grid | Control | Offer | Action | Download | Fold | Doubt | Note | Assumption | Basis | Uses
Parts = Iterator[Part]


def offer(label: str, **estimates: Any) -> Offer:
    """Estimates go in with four significant digits."""
    return Offer(label, {k: float(f"{v:.4g}") if isinstance(v, float) else v for k, v in estimates.items()})


def setter(label: str, **changes: Any) -> Action:
    """A button that sets parameters as their controls would."""
    return Action(label, lambda workspace: workspace.edit(**changes))


def doubts(*texts: str) -> Iterator[Doubt]:
    return map(Doubt, texts)


def assumptions(*texts: str) -> Iterator[Assumption]:
    return map(Assumption, texts)


@dataclass
class Content:
    """What a view has to say. `error` is the reason that it stopped short, and stands in place of an answer."""

    answer: Answer | None = None
    error: str = ""
    doubts: list[str] = field(default_factory=list)
    controls: list[Control] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    buttons: list[Offer | Action | Download] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    tables: list[Grid] = field(default_factory=list)
    folds: list[Fold] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    basis: list[str] = field(default_factory=list)

    @property
    def sliders(self) -> list[Slider]:
        return [control for control in self.controls if isinstance(control, Slider)]

    @property
    def leads_on(self) -> bool:
        """Whether a button takes the user's own work a step further. The buttons then stand above the charts."""
        own = any(OWN_TABLE in each for each in self.basis) and any(isinstance(each, Upload) for each in self.controls)
        return any(
            own if isinstance(each, Offer) else isinstance(each, Action) and each.primary and bool(each.goes_to)
            for each in self.buttons
        )

    @property
    def status(self) -> str:
        return " ".join(doubt for doubt in self.doubts if isinstance(doubt, Illustration))

    def add(self, part: Part, workspace: Workspace) -> None:
        kind = part.kind if isinstance(part, Upload) else part if isinstance(part, Uses) else ""
        if table := workspace.data.in_use.get(kind):
            self.doubts += [f"{table.name}: {caution}" for caution in table.cautions]
            self.basis.append(" ".join([f"{OWN_TABLE}, {table.name}", *(f"({each})" for each in table.cautions)]))
        if isinstance(part, Answer):
            self.answer = part
        elif not isinstance(part, Uses):
            getattr(self, _PLACES[type(part)]).append(part)


_PLACES: dict[type, str] = {
    **dict.fromkeys((Slider, Menu, Checklist, TextBox, Upload), "controls"),
    **dict.fromkeys((Offer, Action, Download), "buttons"),
    **{Chart: "charts", Grid: "tables", Fold: "folds"},
    **{Doubt: "doubts", Illustration: "doubts", Note: "notes", Assumption: "assumptions", Basis: "basis"},
}


def gather(parts: Iterable[Part], workspace: Workspace) -> Content:
    content = Content()
    try:
        for part in parts:
            content.add(part, workspace)
    except InputError as error:
        content.error = str(error)
    content.doubts, content.basis = list(dict.fromkeys(content.doubts)), list(dict.fromkeys(content.basis))
    if status := content.status:
        content.charts = [replace(chart, status=chart.status or status) for chart in content.charts]
    return content


@dataclass(frozen=True)
class View:
    """A function from a workspace to its `Content`. `key` appears in links and files, so it never changes."""

    key: str
    title: str
    parts: Callable[[Workspace], Parts]

    def __call__(self, workspace: Workspace) -> Content:
        return gather(self.parts(workspace), workspace)


def view(key: str, title: str) -> Callable[[Callable[[Workspace], Parts]], View]:
    return lambda parts: View(key, title, parts)


@dataclass(frozen=True)
class Page:
    """`title` is its name in the menu, and `heading` stands above it if that differs."""

    address: str
    title: str
    views: Sequence[View]
    heading: str = ""

    def chosen(self, workspace: Workspace) -> View:
        return next((each for each in self.views if each.key in workspace.value("views")), self.views[0])

    def choose(self, workspace: Workspace, key: str) -> Workspace:
        own = {each.key for each in self.views}
        return workspace.edit(views=(*(other for other in workspace.value("views") if other not in own), key))

    def name_of(self, view: View) -> str:
        return f"{self.title}: {view.title.lower()}" if len(self.views) > 1 else self.title

    def source(self, view: View, content: Content, carried: Offer) -> str:
        """Where an estimate came from, as the briefing quotes it."""
        basis = [self.name_of(view), *content.basis, *[NOT_REAL] * bool(content.status)]
        return f"“{carried.label}”, from {'; '.join(basis)}"
