"""How a file was understood, as controls that read it again; and the reader's questions and doubts."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from shrimpcore.reading import KINDS, Field, Group, Question, Understood, merged
from shrimpui.display import markup
from shrimpui.frame import state, widgets
from shrimpui.frame.uploads.desk import Desk, in_currency

_MOST_BUTTONS = 4
_NONE, _AS_WRITTEN = "\0none", "\0as written"  # No heading or unit can be these.
_ANSWERS: dict[str, tuple[str, dict[Any, str]]] = {
    "day_first": ("Dates", {True: "Day first", False: "Month first"}),
    "decimal": ("Decimal mark", {".": "Point", ",": "Comma"}),
}


def ask(desk: Desk) -> None:
    """The question that stands between the file and its use, or else the doubts about a table that is in use."""
    if desk.file and (question := desk.question):
        st.html(markup.notices([f"“{desk.file.name}” is not in use yet. {question}"], "warning"))
        with widgets.row():
            _choices(desk, "answer", question.choices)
            _hours(desk, question)
    doubts = desk.reading.doubts if desk.reading and desk.table and desk.table.in_use and not desk.job else ()
    if choices := {label: answer for doubt in doubts for label, answer in doubt.choices.items()}:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(markup.note("To settle the doubt above:"), width="content")
            _choices(desk, "doubt", choices, primary=True)


def _choices(desk: Desk, name: str, choices: Mapping[str, dict[str, Any]], primary: bool = False) -> None:
    def choose(label: str | None) -> None:
        if label is not None and label in choices:
            desk.read(merged(desk.options, choices[label]))

    if len(choices) > _MOST_BUTTONS and not primary:
        binding = state.bound(f"{name}_{desk.kind}", None, choose)
        st.selectbox("Your answer", list(choices), index=None, format_func=in_currency, width=420, **binding)
        return
    for index, label in enumerate(choices):
        look: dict[str, Any] = {"type": "primary" if primary and index == 0 else "secondary"}
        st.button(
            widgets.plain(in_currency(label)), f"{name}_{desk.kind}_{index}", on_click=choose, args=(label,), **look
        )


def _hours(desk: Desk, question: Question) -> None:
    if per := question.hours_per:
        binding = state.bound(
            f"hours_{desk.kind}", None, lambda hours: desk.read(question.answer_hours(hours or 1, desk.options))
        )
        st.number_input(f"Or type the hours of trawling in a {per.period}", 0.1, 5000.0, None, width=320, **binding)


def draw(desk: Desk, understood: Understood) -> None:
    """One wrapping line of small menus: where the table is, each field's column and unit, and the groups."""
    kind = KINDS[desk.kind]
    with st.container(horizontal=True, vertical_alignment="bottom", key=f"understood_{desk.kind}"):
        if len(understood.sheets) > 1:
            sheets = {name: name for name in understood.sheets}
            _menu(desk, "Sheet", sheets, understood.sheet, lambda name: {"sheet": name})
        if understood.top_rows:
            rows = {number: f"Row {number}: {text}" for number, text in understood.top_rows.items()}
            kept = _without(desk.options, "columns", "units", "across", "where")
            _menu(desk, "Headings", rows | {0: "None"}, understood.header_row, lambda n: kept | {"header_row": n}, 190)
        if not understood.headings:
            return
        if understood.across:
            with st.popover(f"Read across {len(understood.across)} of {len(understood.could_be_across)} columns"):
                _across(desk, understood)
        for name in dict.fromkeys((*understood.fields, *understood.wanted)):
            _field(desk, understood, kind.all_fields[name])
        for group in understood.groups:
            _group(desk, group)
        for option, (label, answers) in _ANSWERS.items():
            if option in desk.options:
                _menu(desk, label, answers, desk.options[option], partial(_with, desk.options, option))
        with st.popover("More"):
            _more(desk, understood)


def _menu(
    desk: Desk,
    label: str,
    options: Mapping[Any, str],
    value: object,
    change: Callable[[Any], dict[str, Any]],
    width: int = 160,
    key: str = "",
) -> None:
    """A menu whose `change` gives the options to read the file with."""
    shown = value if value in options else None
    key = widgets.menu_key(f"how_{desk.kind}_{key or label}", options)
    binding = state.bound(key, shown, lambda new: desk.read(change(new)))
    look: dict[str, Any] = {"format_func": options.__getitem__, "placeholder": "Choose", "width": width}
    st.selectbox(widgets.plain(label), list(options), **look, **binding)


def _field(desk: Desk, understood: Understood, field: Field) -> None:
    options, heading = desk.options, understood.fields.get(field.name)

    def with_unit(unit: str) -> dict[str, Any]:
        units = _without(options.get("units", {}), field.name)
        return options | {"units": units if unit == _AS_WRITTEN else units | {field.name: unit}}

    unit, measure = understood.units.get(field.name), field.measure
    measure = measure if heading and unit and measure and len(measure.units) > 1 else None
    if heading in understood.made and not measure:
        return
    with st.container(horizontal=True, width="content", gap="xsmall", wrap=False):
        if heading not in understood.made:
            columns = {one: one for one in understood.headings if one not in understood.made} | {_NONE: "None"}
            change = partial(_assigned, desk, understood, field.name)
            _menu(desk, field.label, columns, heading or _NONE, change, key=f"column_{field.name}")
        if unit and measure:
            units = {one: in_currency(measure.label(one)) for one in measure.units}
            units.setdefault(unit, unit)
            if field.name in options.get("units", {}):
                units[_AS_WRITTEN] = "As the file says"
            width = min(70 + 7 * max(map(len, units.values())), 220)
            label = f"{field.label} is in" if heading in understood.made else "in"
            _menu(desk, label, units, unit, with_unit, width, key=f"unit_{field.name}")


def _assigned(desk: Desk, understood: Understood, name: str, heading: str) -> dict[str, Any]:
    """The options with a field taken from another column, or from none. Its unit is then open again."""
    old = understood.fields.get(name)
    columns: dict[str, str | None] = {old: None} if old and old not in understood.made else {}
    columns |= {} if heading == _NONE else {heading: name}
    return merged(desk.options, {"columns": columns}) | {"units": _without(desk.options.get("units", {}), name)}


def _group(desk: Desk, group: Group) -> None:
    def choose(values: list[str]) -> None:
        desk.read(merged(desk.options, {"where": {group.heading: values or None}}))

    binding = state.bound(f"how_{desk.kind}_group_{group.heading}", list(group.chosen), choose)
    values = list(dict.fromkeys((*group.values, *group.chosen)))
    undecided = (
        group.role in KINDS[desk.kind].apart and desk.question and group.heading not in desk.options.get("where", {})
    )
    pooled = "Choose" if undecided else "All, pooled"
    st.multiselect(widgets.plain(group.heading), values, placeholder=pooled, width=190, **binding)


def _across(desk: Desk, understood: Understood) -> None:
    def choose(headings: list[str]) -> None:
        # Choices about the columns that were made of the old ones may no longer apply.
        kept = {
            name: _without(desk.options.get(name, {}), *understood.made, *headings) for name in ("columns", "where")
        }
        desk.read(desk.options | kept | {"across": [one for one in could_be if one in headings]})

    could_be = list(dict.fromkeys((*understood.could_be_across, *understood.across)))
    binding = state.bound(f"how_{desk.kind}_across", list(understood.across), choose)
    st.multiselect("Columns to read together, as a wide table", could_be, width=420, **binding)


def _more(desk: Desk, understood: Understood) -> None:
    """For the layouts that the reader did not think of."""
    fields = {name: field.label for name, field in KINDS[desk.kind].all_fields.items()}
    with widgets.row():
        heading = st.selectbox("Read this column", understood.headings, key=f"other_{desk.kind}", width=200)
        _menu(desk, "as", fields, None, lambda name: _assigned(desk, understood, name, heading), 220)
    if not understood.across and len(understood.could_be_across) > 1:
        _across(desk, understood)
    st.button("Forget my choices", f"afresh_{desk.kind}", on_click=desk.read, args=({},), disabled=not desk.options)


def _with(options: dict[str, Any], name: str, value: object) -> dict[str, Any]:
    return options | {name: value}


def _without(options: Mapping[str, Any], *names: str) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name not in names}
