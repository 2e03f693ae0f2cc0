"""“Use my data”: one panel, driven by a kind's declaration, to upload, type and correct a table."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from shrimpcore.reading import KINDS, MAX_BYTES, template
from shrimpui.display import markup
from shrimpui.display.markup import Grid
from shrimpui.frame import state, widgets
from shrimpui.frame.uploads import editor, understanding
from shrimpui.frame.uploads.desk import Desk, File, desk_for, desks, in_currency
from shrimpui.reports import exports

_MOST_OFFERED, _MOST_LISTED = 3, 200
_NO_TABLE = "You have no table of this kind yet, so the figures are not from your data."


def clear_desks() -> None:
    """Forget all drafts and uploads, when the tables themselves have been replaced."""
    for desk in desks().values():
        desk.forget()
        desk.wanted = None


def collect() -> None:
    """Before a page is worked out: put in place the tables whose reading has ended."""
    for desk in desks().values():
        desk.on_screen = False
        desk.collect()


def unfinished() -> Iterator[str]:
    """The uploads and edits that are not in the workspace yet, and so cannot be restored."""
    for kind, desk in desks().items():
        if desk.file and (desk.job or desk.question):
            yield f"Your upload “{desk.file.name:.80}”"
        elif desk.error and desk.draft is not desk.opened:
            yield f"Your last change to the table “{KINDS[kind].title}”"


def watch() -> None:
    """After it is drawn: show in the sidebar the readings whose own panel is not on the screen."""
    with st.sidebar:
        for desk in desks().values():
            if desk.job and not desk.on_screen:
                _progress(desk.kind)


def switch(kind: str, label: str) -> None:
    desk = desk_for(kind)
    row = st.container(horizontal=True, vertical_alignment="center", width="content")
    row.toggle(label, help=KINDS[kind].description, **state.bound(f"use_{kind}", _is_on(desk), partial(_switch, desk)))
    if desk.table and desk.table.in_use:
        row.html(markup.note(f"Using your table ({desk.table.name})."), width="content")


def draw(kind: str, always_open: bool) -> None:
    """The panel: in a fold while the switch is on, or open with its own switch."""
    desk = desk_for(kind)
    with st.container():  # A container holds its place even when it is empty, so that what follows is not rebuilt.
        if always_open or _is_on(desk):
            _status(desk)
        if not (always_open or desk.table) and _is_on(desk):
            st.html(markup.notices([_NO_TABLE], "info"))
    if always_open:
        with st.container(border=True):
            _panel(desk, with_switch=True)
    elif _is_on(desk):
        # It opens with the switch, unless there is a table already, and stays open while the first is made.
        st.session_state.setdefault(f"desk_{kind}", not desk.table)
        expander = st.expander(f"{KINDS[kind].title}: upload, type or correct", key=f"desk_{kind}", on_change="rerun")
        if expander.open:
            with expander:
                _panel(desk, with_switch=False)


def _is_on(desk: Desk) -> bool:
    """An untouched switch is on for the kind of table that was last asked for under Your data."""
    if desk.table:
        return desk.table.in_use
    return state.workspace().text("table_kind") == desk.kind if desk.wanted is None else desk.wanted


def _switch(desk: Desk, on: bool) -> None:
    desk.wanted = on
    if desk.table:
        desk.store(replace(desk.table, in_use=on))


def _remove(desk: Desk) -> None:
    desk.store(None)
    desk.forget()
    desk.wanted = True


def _take_upload(desk: Desk, key: str) -> None:
    """The desk takes the only copy: Streamlit would keep every file until the visit ends."""
    # A run that was asked for before the uploader was renewed still names the file, which is gone by then.
    if isinstance(file := st.session_state.get(key), UploadedFile):
        desk.take(File(file.name, file.getvalue()))
        desk.uploader += 1
        if (run := get_script_run_ctx()) and isinstance(run.uploaded_file_mgr, MemoryUploadedFileManager):
            run.uploaded_file_mgr.remove_file(run.session_id, file.file_id)


def _panel(desk: Desk, with_switch: bool) -> None:
    kind, before = KINDS[desk.kind], state.workspace().data
    with st.container():
        _offer_files(desk)
        if desk.file and desk.understood and (desk.understood.top_rows or desk.understood.sheets):
            if desk.understood.other_kinds:
                with widgets.row():
                    _offer_sheets(desk, desk.file, desk.understood.other_kinds)
            edited = desk.table and desk.table.name.endswith(editor.EDITED)
            change = "A change reads the file again, without your edits." if edited else "Change what is wrong."
            st.html(markup.note(f"How “{desk.file.name}” was understood. {change}"))
            understanding.draw(desk, desk.understood)
    key = f"upload_{kind.name}_{desk.uploader}"
    st.file_uploader(
        "Give another file" if desk.file else f"{kind.description} Give a CSV file or a workbook, or type below.",
        key=key,
        on_change=_take_upload,
        args=(desk, key),
        max_upload_size=MAX_BYTES >> 20,
    )
    error = desk.error
    left, right = st.columns([3, 2])
    with left:
        editor.draw(desk)
    right.container(height=editor.HEIGHT, border=False).html(_report(desk))
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download("Template", partial(template, kind.name), f"{kind.name}_template.csv")
        if desk.table:
            widgets.download("My table", partial(exports.to_csv, desk.table.frame), f"my_{kind.name}.csv")
        if desk.table or desk.file:
            st.button("Remove my table", key=f"remove_{kind.name}", on_click=_remove, args=(desk,))
        if desk.table and with_switch:
            switch(kind.name, "Use this table")
    if state.workspace().data is not before or desk.error != error:
        st.rerun()  # What was drawn before the editor knew nothing of its edit.


def _status(desk: Desk) -> None:
    """What must be seen without scrolling, and even when the fold is closed."""
    desk.on_screen = True
    if desk.job:
        _progress(desk.kind)
    if desk.error:
        kept = f" Your earlier table ({desk.table.name}) is still in place." if desk.table else ""
        st.html(markup.notices([desk.error + kept], "error"))
    understanding.ask(desk)


@st.fragment(run_every=0.4)
def _progress(kind: str) -> None:
    desk = desk_for(kind)
    if not (desk.job and desk.file) or desk.job.outcome():
        st.rerun()
    name, share = widgets.plain(desk.file.name), desk.job.progress
    st.progress(share or 0.0, f"Reading “{name}”…" if share is not None else f"“{name}” is waiting for its turn…")


def _offer_files(desk: Desk) -> None:
    """One file often holds several kinds of table, so those that were given for other kinds are a click away."""
    sheets: dict[File, str | None] = {}
    for other in reversed(desks().values()):
        if other.file and other.understood and not desk.file:
            sheets[other.file] = sheets.get(other.file) or other.understood.other_kinds.get(desk.kind)
    if sheets:
        with widgets.row():
            for index, file in enumerate(sorted(sheets, key=lambda one: not sheets[one])[:_MOST_OFFERED]):
                label = f"Use “{file.name}”" + (f", sheet “{sheets[file]}”" if sheets[file] else "")
                look: Literal["primary", "secondary"] = "primary" if sheets[file] else "secondary"
                take = partial(desk.take, file, sheet=sheets[file])
                st.button(widgets.plain(label), f"given_{desk.kind}_{index}", on_click=take, type=look)


def _offer_sheets(desk: Desk, file: File, sheets: dict[str, str]) -> None:
    """The other kinds of table in a workbook, each to be read with a click."""
    for kind, sheet in sheets.items():
        other, what = desk_for(kind), f"{KINDS[kind].title.lower()} on sheet “{sheet}”"
        if other.file is not file:
            take = partial(other.take, file, sheet=sheet)
            st.button(
                widgets.plain(f"Also use the {what}"), f"also_{desk.kind}_{kind}", on_click=take, icon=":material/add:"
            )
        elif not other.job:
            how = "in use" if other.reading and not other.error else "waiting for you, under Your data"
            st.html(
                markup.note(f"The table of {KINDS[kind].title.lower()} in this workbook is {how}."), width="content"
            )


def _report(desk: Desk) -> str:
    """What was done to the table that is in place, or else the columns that are wanted."""
    if not (desk.table and desk.notes):
        fields = [field for field in KINDS[desk.kind].fields if not field.incidental]
        return markup.points(f"{editor.heading(field)}: {field.help}" for field in fields)
    rows = [(str(row), why) for row, why in desk.reading.left_out] if desk.reading else []
    caption = "Rows left out" if len(rows) <= _MOST_LISTED else f"The first {_MOST_LISTED} rows left out"
    notes = markup.points(map(in_currency, desk.notes))
    return (Grid(caption, ("Row", "Why"), rows[:_MOST_LISTED]).html() if rows else "") + notes
