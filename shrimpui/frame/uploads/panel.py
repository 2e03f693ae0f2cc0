"""“Use my data”: one panel, driven by a kind's declaration, to upload, type and correct a table."""

import io
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from shrimpcore.common import datasets
from shrimpcore.common.errors import InputError
from shrimpcore.reading import KINDS, MAX_BYTES, Field, Question, Reading, check_frame, read, template
from shrimpcore.scenarios.data import Table
from shrimpui.display import markup
from shrimpui.display.markup import Grid
from shrimpui.frame import state, widgets
from shrimpui.reports import exports

# An editor sends its whole table to the browser on every run.
_MOST_EDITABLE, _PREVIEW = 2000, 100
_TYPED = "typed in"


@dataclass
class _Upload:
    name: str
    content: bytes
    options: dict[str, Any] = field(default_factory=dict)
    unread: bool = True
    question: Question | None = None
    sheets: tuple[str, ...] = ()


@dataclass
class _Desk:
    """Work in progress on one kind of table.

    An editor holds its edits as changes to the table that it was first given (`opened`), and forgets them when
    it leaves the screen. `draft` keeps the edited table, valid or not, for the next editor to open.
    """

    wanted: bool = False
    upload: _Upload | None = None
    reading: Reading | None = None
    error: str = ""
    editor: int = 0
    opened: pd.DataFrame | None = None
    draft: pd.DataFrame | None = None


def _desk(kind: str) -> _Desk:
    desks: dict[str, _Desk] = st.session_state.setdefault("desks", {})
    return desks.setdefault(kind, _Desk())


def clear_desks() -> None:
    """Forget all drafts and uploads, when the tables themselves have been replaced."""
    st.session_state.pop("desks", None)


def _table(kind: str) -> Table | None:
    return state.workspace().data.tables.get(kind)


def _store(kind: str, table: Table | None) -> None:
    workspace = state.workspace().with_table(kind, table)
    state.visit().change(lambda _: workspace)


def _switch(kind: str, on: bool) -> None:
    _desk(kind).wanted = on
    if table := _table(kind):
        _store(kind, replace(table, in_use=on))


def _remove(kind: str) -> None:
    _store(kind, None)
    st.session_state["desks"][kind] = _Desk(wanted=True, editor=_desk(kind).editor + 1)


def _is_on(kind: str) -> bool:
    table = _table(kind)
    return table.in_use if table else _desk(kind).wanted


def switch(kind: str, label: str) -> None:
    st.toggle(label, help=KINDS[kind].description, **state.bound(f"use_{kind}", _is_on(kind), partial(_switch, kind)))


def _notices(texts: list[str], level: str) -> None:
    # The container holds the place even when it is empty, so that what follows is not rebuilt.
    place = st.container()
    if texts:
        place.html(markup.notices(texts, level))


def draw(kind: str, always_open: bool) -> None:
    """The panel: in a fold while the switch is on, or open with its own switch."""
    if always_open:
        with st.container(border=True):
            top = st.container()
            _panel(kind)
            if _table(kind):
                with top:
                    switch(kind, "Use this table")
    elif _is_on(kind):
        # It opens with the switch, unless there is a table already, and stays open while the first is made.
        st.session_state.setdefault(f"desk_{kind}", not _table(kind))
        expander = st.expander(f"{KINDS[kind].title}: upload, type or correct", key=f"desk_{kind}", on_change="rerun")
        if expander.open:
            with expander:
                _panel(kind)
        else:
            _notices(_errors(kind), "error")
        if table := _table(kind):
            st.html(markup.note(f"Using your table ({table.name})."))
        else:
            _notices(["You have no table of this kind yet, so the figures are not from your data."], "info")


def _panel(kind: str) -> None:
    declared, desk, before = KINDS[kind], _desk(kind), state.workspace().data
    st.html(markup.note(declared.description))
    st.file_uploader(
        "Upload a CSV, TSV or Excel (.xlsx) file, or type in the table below",
        key=f"upload_{kind}",
        on_change=_take_upload,
        args=(kind,),
        max_upload_size=MAX_BYTES >> 20,
    )
    with st.container():
        if desk.upload and desk.upload.unread:
            with st.spinner("Reading the file…"):
                _read_upload(kind, desk.upload)
        _ask(kind)
    _editor(kind)
    _notices(_errors(kind), "error")
    with widgets.row():
        widgets.download("Template", partial(template, kind), f"{kind}_template.csv")
        if table := _table(kind):
            widgets.download("My table", partial(exports.to_csv, table.frame), f"my_{kind}.csv")
            st.button("Remove my table", key=f"remove_{kind}", on_click=_remove, args=(kind,))
    st.html(_report(kind))
    if state.workspace().data is not before:
        st.rerun()  # What was drawn before this panel used the old table.


def _take_upload(kind: str) -> None:
    file = st.session_state[f"upload_{kind}"]
    desk = _desk(kind)
    desk.upload, desk.error = _Upload(file.name, file.getvalue()) if file else None, ""


def _read_upload(kind: str, upload: _Upload) -> None:
    desk = _desk(kind)
    upload.question, desk.error = None, ""
    try:
        reading = read(io.BytesIO(upload.content), kind, **upload.options)
        _store(kind, Table(upload.name, reading.frame))
    except Question as question:
        upload.question = question.with_traceback(None)  # The traceback would keep every cell alive.
    except InputError as error:
        desk.error = f"“{upload.name}” was not used. {error}"
    else:
        upload.sheets = reading.understood.sheets
        desk.reading, desk.draft, desk.editor = reading, None, desk.editor + 1
    upload.unread = False


def _ask(kind: str) -> None:
    """Put the reader's question, or offer a workbook's other sheets."""
    desk = _desk(kind)
    if not (upload := desk.upload):
        return

    def reread(options: dict[str, Any]) -> None:
        upload.options, upload.unread = options, True

    if question := upload.question:
        st.html(markup.notices([f"“{upload.name}” is not in use yet. {question}"], "warning"))
        binding = state.bound(f"answer_{kind}", None, lambda label: reread(question.answer(str(label), upload.options)))
        st.selectbox("Your answer", list(question.choices), index=None, **binding)
        if per := question.hours_per:
            binding = state.bound(
                f"hours_{kind}", None, lambda hours: reread(question.answer_hours(hours or 1, upload.options))
            )
            st.number_input(f"Or type the hours of trawling in a {per.period}", 0.1, 5000.0, value=None, **binding)
    elif len(upload.sheets) > 1 and desk.reading:
        sheet = upload.options.get("sheet", desk.reading.understood.sheet)
        st.selectbox(
            "Sheet", upload.sheets, **state.bound(f"sheet_{kind}", sheet, lambda name: reread({"sheet": name}))
        )


def _heading(column: Field) -> str:
    return column.label + (f" ({column.unit})" if column.unit else "") + ("" if column.required else ", optional")


def _for_editing(kind: str) -> pd.DataFrame:
    """The user's table with all its kind's columns. Prices start from the bundled ones."""
    table, fields = _table(kind), KINDS[kind].fields
    frame = table.frame if table else datasets.load("prices") if kind == "prices" else pd.DataFrame()
    types = {column.name: "float64" if column.is_number else "str" for column in fields}
    return frame.reindex(columns=list(types)).astype(types)


def _editor(kind: str) -> None:
    desk, table = _desk(kind), _table(kind)
    columns: dict[str, Any] = {
        column.name: st.column_config.Column(_heading(column), help=column.help or None)
        for column in KINDS[kind].fields
    }
    if table and len(table.frame) > _MOST_EDITABLE:
        st.dataframe(table.frame.head(_PREVIEW), column_config=columns, hide_index=True, height=250, placeholder="")
        limit = f"Correct a table above {_MOST_EDITABLE:,} rows in its file."
        st.html(markup.note(f"The first {_PREVIEW} of {len(table.frame):,} rows. {limit}"))
        return
    key = f"editor_{kind}_{desk.editor}"
    if desk.draft is None:
        desk.opened = desk.draft = _for_editing(kind)
    elif key not in st.session_state:
        desk.opened = desk.draft
    assert desk.opened is not None
    edited = st.data_editor(
        desk.opened, key=key, column_config=columns, num_rows="dynamic", hide_index=True, height=250, placeholder=""
    ).reset_index(drop=True)
    if edited.equals(desk.draft):
        return
    desk.draft = edited
    try:
        reading = check_frame(edited, kind)
        name = _TYPED if not table or table.name == _TYPED else f"{table.name.removesuffix(', edited')}, edited"
        _store(kind, Table(name, reading.frame))
        desk.reading, desk.error = reading, ""
    except InputError as error:
        desk.error = f"Your edits are kept here, but are not in use yet. {error}"


def _errors(kind: str) -> list[str]:
    table, error = _table(kind), _desk(kind).error
    return [error + (f" Your earlier table ({table.name}) is still in place." if table else "")] if error else []


def _report(kind: str) -> str:
    """What was understood of the table that is in place, or else the columns that are wanted."""
    desk, table = _desk(kind), _table(kind)
    if table and desk.reading:
        understood = [(heading, origin.label, origin.unit) for heading, origin in desk.reading.columns.items()]
        grid = Grid("What was understood", ("Your column", "Read as", "Its unit"), understood)
        return markup.points(desk.reading.notes) + grid.html()
    fields = [(_heading(column), column.help) for column in KINDS[kind].fields]
    return Grid("The columns", ("Column", "Meaning"), fields).html()
