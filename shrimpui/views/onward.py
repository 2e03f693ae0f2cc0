"""From the user's tables to the answer, one step at a time."""

from collections.abc import Iterator
from typing import NamedTuple

from shrimpcore.scenarios.size_estimates import M_is_outdated
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.views.parts import Action
from shrimpui.views.premises import is_borrowed


class Step(NamedTuple):
    """A kind of table, the parameter that it gives, the words for doing so and the view that does."""

    kind: str
    gives: str
    words: str
    view: str


# M from sizes rests on growth and F, so it comes after them.
STEPS = (
    Step("size_at_age", "K", "fit growth to your sizes at age", "growth_curve"),
    Step("growth_increments", "K", "fit growth to your tagged shrimp", "increments"),
    Step("length_weight", "b", "fit your lengths and weights", "length_weight"),
    Step("monthly_effort", "F", "get F from your fishing hours", "swept_area"),
    Step("weekly_catch", "F", "fit your weekly catches", "when_to_close"),
    Step("tag_returns", "M", "get M from your tag returns", "tag_likelihood"),
    Step("release_groups", "M", "get M from your release groups", "before_season"),
    Step("length_frequency", "M", "get M from your lengths", "catch_curve"),
    Step("graded_landings", "t_capture", "fit your landings by size", "catch_by_size"),
)
_AGAIN = "get M again, because its growth, F or data have changed"
_TYPE = Step("", "K", "type your shrimp's growth", "your_shrimp")
_OPEN = Step("trawl_samples", "", "see when to open", "when_to_open")
_READ = Step("", "", "see the answer", "home")


def next_step(workspace: Workspace) -> Step | None:
    """None until the user has given something of their own."""
    tables = workspace.data.in_use
    of_growth = tables.keys() & {step.kind for step in STEPS if step.gives == "K"}
    if workspace.scenario.species == "other" and not of_growth and is_borrowed(workspace, "K"):
        return _TYPE
    for step in STEPS:
        if step.kind in tables and not workspace.is_from_own_data(step.gives):
            return step
    if M_is_outdated(workspace):
        return Step("", "M", _AGAIN, workspace.text("size_method"))
    if _OPEN.kind in tables:
        return _OPEN
    return _READ if tables or workspace.scenario.name else None


def onward(workspace: Workspace, *here: str) -> Iterator[Action]:
    """A button to the next step, unless that is one of the views `here`."""
    if (step := next_step(workspace)) and step.view not in here:
        yield Action(f"Next: {step.words}", None, step.view, "arrow_forward", primary=True)
        if step is _READ:
            yield Action("Make the briefing", None, "briefing", "description")
