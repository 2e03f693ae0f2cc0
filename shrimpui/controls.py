"""Controls. Each shows a value that lives in `state`, so it outlasts its widget and its page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.fields import Day, Number
from shrimpcore.scenarios.parameters import CHOICES, NUMBERS
from shrimpui import components, formats, state

T = TypeVar("T")
_MENU_WIDTH = 270
_DAY_NAMES = tuple(year.day_name(day) for day in range(1, year.DAYS + 1))


@dataclass(frozen=True)
class Slider:
    """`apply` takes the text of a new value. `labels`, if given, name the stops from `number.low` up."""

    number: Number
    value: float
    apply: Callable[[str], None]
    labels: Sequence[str] = ()

    @property
    def index(self) -> int:
        """The step that a `stepper` rests on."""
        return int(self.value)

    def for_browser(self, error: str) -> dict[str, Any]:
        number = self.number
        text = self.labels[int(self.value - number.low)] if self.labels else formats.exact(self.value)
        shown = {name: getattr(number, name) for name in ("key", "label", "unit", "help", "low", "high", "step")}
        return shown | {"value": self.value, "text": text, "error": error, "labels": self.labels or None}


def _set_parameter(key: str, text: str) -> None:
    asked = NUMBERS[key].read(text)
    state.change(key, asked)
    if state.value(key) != asked:
        raise InputError(f"Held at {state.value(key):g}: it cannot be below the value that comes before it.")


def parameter(key: str) -> Slider:
    labels = _DAY_NAMES if isinstance(NUMBERS[key], Day) else ()
    return Slider(NUMBERS[key], state.value(key), partial(_set_parameter, key), labels)


def stepper(key: str, name: str, help: str, labels: Sequence[str], index: int, apply: Callable[[int], None]) -> Slider:
    """A slider along named steps, such as weeks or length classes. Typing a step's name, or its number, finds it."""

    def find(text: str) -> None:
        wanted = text.strip().casefold()
        exact = [place for place, label in enumerate(labels) if label.casefold() == wanted]
        loose = [place for place, label in enumerate(labels) if wanted in label.casefold().replace("–", " ").split()]
        if not (found := exact or loose):
            raise InputError(f"“{text:.40}” is not a choice. They run from {labels[0]} to {labels[-1]}.")
        apply(found[0])

    return Slider(Number(key, name, "", "", 0, 0, len(labels) - 1, 1, help), index, find, labels)


def span(
    key: str,
    noun: str,
    help: str,
    labels: Sequence[str],
    chosen: tuple[int, int],
    apply: Callable[[tuple[int, int]], None],
) -> tuple[Slider, Slider]:
    """Sliders for the first and last of some steps. Each pushes the other along."""
    first, last = chosen
    return (
        stepper(f"{key}_first", f"First {noun}", help, labels, first, lambda new: apply((new, max(new, last)))),
        stepper(f"{key}_last", f"Last {noun}", help, labels, last, lambda new: apply((min(new, first), new))),
    )


def setting(key: str, default: float, scope: str) -> Slider:
    """A setting whose starting value depends on the data. Each `scope` remembers its own."""
    number, name = NUMBERS[key], f"{key} {scope}"
    value = state.visit().settings.get(name, float(f"{default:.6g}"))
    return Slider(number, value, lambda text: state.change(name, number.read(text)))


def remembered_step(key: str, name: str, help: str, labels: Sequence[str], default: int) -> Slider:
    """A `stepper` that is no part of the scenario. It starts afresh when its steps change."""
    memory = f"{key} {hash(tuple(labels))}"
    return stepper(key, name, help, labels, state.visit().settings.get(memory, default), partial(state.change, memory))


def remembered_span(
    key: str, noun: str, help: str, labels: Sequence[str], default: tuple[int, int]
) -> tuple[Slider, Slider]:
    """A `span` that is no part of the scenario. It starts afresh when its steps change."""
    name = f"{key} {hash(tuple(labels))}"
    return span(key, noun, help, labels, state.visit().settings.get(name, default), partial(state.change, name))


def sliders(group: str, *items: str | Slider) -> None:
    """Live sliders for parameters, given by key, and for any made with `stepper` or `span`."""
    built = [parameter(item) if isinstance(item, str) else item for item in items]
    key, errors = f"sliders_{group}", state.visit().slider_errors
    components.sliders(
        key=key,
        data={"sliders": [slider.for_browser(errors.get(slider.number.key, "")) for slider in built]},
        on_edit_change=partial(_receive, key, {slider.number.key: slider for slider in built}),
    )


def _receive(group_key: str, group: dict[str, Slider]) -> None:
    visit, edit = state.visit(), st.session_state.get(group_key, {}).get("edit")
    if not edit:
        return
    visit.last_edit, visit.slider_errors = edit["id"], {}
    try:
        if edit["key"] in group:
            group[edit["key"]].apply(str(edit["text"]))
    except InputError as error:
        visit.slider_errors = {edit["key"]: str(error)}


def bound(key: str, value: T, apply: Callable[[T], None]) -> dict[str, Any]:
    """The arguments that make one of Streamlit's widgets show `value` and pass its changes to `apply`."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}


def choice(key: str, apply: Callable[[str], None] | None = None, place: str = "page", **style: Any) -> None:
    """A drop-down for one of the scenario's choices. `place` tells apart two that are shown at once."""
    field = CHOICES[key]
    binding = bound(f"{place}_{key}", state.value(key), apply or partial(state.change, key))
    options, style = field.options, {"width": _MENU_WIDTH if place == "page" else "stretch"} | style
    st.selectbox(field.name, list(options), format_func=options.__getitem__, help=field.help, **binding, **style)


def option(label: str, options: Sequence[str], help: str | None = None, key: str = "", wide: bool = False) -> str:
    """A drop-down that is no part of the scenario, and is remembered for the visit."""
    key, settings = key or label, state.visit().settings
    chosen: str = settings[key] if settings.get(key) in options else options[0]
    st.selectbox(
        label,
        options,
        help=help,
        width="stretch" if wide else _MENU_WIDTH,
        **bound(f"option_{key}", chosen, partial(state.change, key)),
    )
    return chosen


def adopt(label: str, source: str, estimates: dict[str, float]) -> None:
    """A button that carries estimates into the scenario with their source, or says why it cannot."""
    values = {key: float(f"{estimate:.4g}") for key, estimate in estimates.items()}
    refusal = None
    try:
        for key, value in values.items():
            NUMBERS[key].check(value)
    except InputError as error:
        refusal = f"This estimate cannot go into the scenario. {error}"

    def carry() -> None:
        state.visit().workspace = state.workspace().carry({key: (value, source) for key, value in values.items()})
        done = [f"{NUMBERS[key].label}: {formats.exact(state.value(key))} {NUMBERS[key].unit}" for key in values]
        st.toast("  \n".join(["**Scenario updated**", *done]))

    st.button(label, key=f"adopt_{'_'.join(values)}", on_click=carry, disabled=bool(refusal), icon=":material/input:")
    if refusal:
        st.caption(refusal)
