"""The table itself, to type in or correct."""

from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from shrimpcore.common import datasets
from shrimpcore.common.errors import InputError
from shrimpcore.reading import KINDS, Field, check_frame
from shrimpcore.scenarios.data import Table
from shrimpui.display import markup
from shrimpui.frame.uploads.desk import Desk, in_currency

HEIGHT = 230
# An editor sends its whole table to the browser on every run.
_MOST_EDITABLE, _PREVIEW = 2000, 100
TYPED, EDITED = "typed in", ", edited"


def heading(column: Field) -> str:
    unit = in_currency(column.unit)
    return column.label + (f" ({unit})" if unit else "") + ("" if column.required else ", optional")


def _for_editing(desk: Desk) -> pd.DataFrame:
    """The user's table with the columns that it could have. Prices start from the bundled ones."""
    frame = desk.table.frame if desk.table else datasets.load("prices") if desk.kind == "prices" else pd.DataFrame()
    fields = [column for column in KINDS[desk.kind].fields if column.name in frame or not column.incidental]
    types = {column.name: "float64" if column.is_number else "str" for column in fields}
    return frame.reindex(columns=list(types)).astype(types)


def draw(desk: Desk) -> None:
    table = desk.table
    columns = {one.name: st.column_config.Column(heading(one), help=one.help) for one in KINDS[desk.kind].fields}
    look: dict[str, Any] = {"column_config": columns, "hide_index": True, "height": HEIGHT, "placeholder": ""}
    if table and len(table.frame) > _MOST_EDITABLE:
        st.dataframe(table.frame.head(_PREVIEW), **look)
        limit = f"Correct a table above {_MOST_EDITABLE:,} rows in its file."
        st.html(markup.note(f"The first {_PREVIEW} of {len(table.frame):,} rows. {limit}"))
        return
    key = f"editor_{desk.kind}_{desk.editor}"
    if desk.draft is None:
        desk.opened = desk.draft = _for_editing(desk)
    elif key not in st.session_state:
        desk.opened = desk.draft
    assert desk.opened is not None
    edited = st.data_editor(desk.opened, key=key, num_rows="dynamic", **look).reset_index(drop=True)
    if edited.equals(desk.draft):
        return
    desk.draft = edited
    try:
        reading = check_frame(edited, desk.kind)
        if table and table.name != TYPED:
            name = table.name.removesuffix(EDITED) + EDITED
            desk.store(replace(table, name=name, frame=reading.frame, in_use=True))
        else:
            desk.store(Table(TYPED, reading.frame))
        desk.notes, desk.error = reading.notes, ""
    except InputError as error:
        desk.error = f"Your edits are kept here, but are not in use yet. {error}"
