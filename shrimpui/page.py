"""The frame of every page: its answer, controls and charts, then the method and the numbers behind folds."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import ParamSpec, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from shrimpcore.common.errors import InputError
from shrimpui import components, controls, exports, markup, state, theme
from shrimpui.figures.chart import Chart
from shrimpui.markup import Answer, Grid

P = ParamSpec("P")
R = TypeVar("R")


@dataclass
class _Frame:
    """One run's places to write in, and what the footer will offer."""

    sidebar_slot: DeltaGenerator
    answer_slot: DeltaGenerator | None = None
    panel: DeltaGenerator | None = None
    under_panel: DeltaGenerator | None = None
    charts: list[Chart] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    basis: list[str] = field(default_factory=list)
    rows: int = 0


def _frame() -> _Frame:
    frame: _Frame = st.session_state["frame"]
    return frame


def run(script: Callable[[], None], sidebar_slot: DeltaGenerator) -> None:
    """Run a page's script. Input that it cannot use ends in a message, and the footer still shows."""
    st.session_state["frame"] = _Frame(sidebar_slot)
    attempt(script)
    _footer()


def presenting() -> bool:
    return state.visit().presenting


def begin(title: str, views: dict[str, Callable[[], None]] | None = None) -> None:
    """Start a page. With `views`, show a switch between them and run the chosen one."""
    chosen = None
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.title(title, anchor=False, width="content")
        if views:
            chosen = state.visit().settings.get(title, next(iter(views)))
            binding = controls.bound(f"view_{title}", chosen, partial(state.change, title))
            st.segmented_control("View", list(views), required=True, label_visibility="collapsed", wrap=True, **binding)
    _frame().answer_slot = st.container()
    based_on(f"{title}: {chosen.lower()}" if chosen else "the home page")
    if views and chosen:
        with st.container(key=f"view_{list(views).index(chosen)}"):
            attempt(views[chosen])


def _lead(html: str) -> None:
    """The top of the page, where a link's faults are also told."""
    frame = _frame()
    # Writing gives the element itself, so a later answer or error takes its place.
    frame.answer_slot = (frame.answer_slot or st.container()).html(
        markup.notices(state.visit().link_notices, "warning") + html
    )


def answer(content: Answer) -> None:
    _lead(content.html())


def attempt(work: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R | None:
    """Do the work, or give the reason that it cannot be done in place of the page's answer."""
    try:
        return work(*args, **kwargs)
    except InputError as error:
        _lead(markup.notices([str(error)], "error"))
        return None


def panel() -> DeltaGenerator:
    """The page's own controls: a wrapping row where it is first asked for, or the sidebar in a presentation."""
    frame = _frame()
    if presenting():
        return frame.sidebar_slot
    if frame.panel is None:
        frame.panel = st.container(key="panel", border=True, horizontal=True, vertical_alignment="bottom", gap="medium")
        frame.under_panel = st.container()
    return frame.panel


def under_panel() -> DeltaGenerator:
    """For what a control opens that needs the page's whole width."""
    panel()
    return _frame().under_panel or _frame().sidebar_slot


def row() -> DeltaGenerator:
    """A line of controls or buttons that wraps."""
    return st.container(horizontal=True, vertical_alignment="bottom")


def columns(widths: int | Sequence[float]) -> list[DeltaGenerator]:
    """Columns for charts. They wrap before a chart gets too narrow."""
    _frame().rows += 1
    return list(st.container(key=f"charts_{_frame().rows}").columns(widths, gap="medium"))


def chart(content: Chart) -> None:
    _frame().charts.append(content)
    font_size = 18 if presenting() else 14
    height = round(content.height * (1.25 if presenting() else 1))
    # On a low screen a chart shrinks to show whole under the answer, unless it needs a row for each name.
    headroom = 0 if content.y.names else 420 if presenting() else 330
    data = {"key": content.key, "title": content.title, "figure": content.to_json(font_size)}
    style = {"height": height, "headroom": headroom, "fontSize": font_size, "ink": theme.INK}
    components.chart(key=f"chart_{content.key}", data=data | style)


def charts(*contents: Chart) -> None:
    for column, content in zip(columns(len(contents)), contents, strict=True):
        with column:
            chart(content)


def table(grid: Grid) -> None:
    st.html(grid.html())


def note(text: str) -> None:
    if not presenting():
        st.html(markup.note(text))


def notices(texts: Iterable[str], level: str = "warning") -> None:
    """Shown in a presentation too: a doubt about a figure belongs with it."""
    # The container holds the place even when it is empty, so that what follows is not rebuilt.
    place = st.container()
    if html := markup.notices(texts, level):
        place.html(html)


def based_on(text: str) -> None:
    """Name the method or the data behind this page's estimates. The briefing quotes it as their source."""
    _frame().basis.append(text)


def adopt(label: str, **estimates: float) -> None:
    if not presenting():
        with st.container():
            controls.adopt(label, f"“{label}”, from {'; '.join(_frame().basis)}", estimates)


def assume(*sentences: str) -> None:
    """Add to the fold "Method and assumptions"."""
    _frame().assumptions += sentences


def fold(label: str) -> DeltaGenerator | None:
    """A fold, if it is open. What a closed fold holds is never computed."""
    if presenting():
        return None
    expander = st.expander(label, key=f"fold_{label}", on_change="rerun")
    return expander if expander.open else None


def download(label: str, make: Callable[[], bytes], file_name: str, mime: str, primary: bool = False) -> None:
    """A download that is made only when it is asked for."""
    st.download_button(
        label,
        make,
        file_name,
        mime,
        key=f"download_{file_name}",
        on_click="ignore",
        icon=":material/download:",
        type="primary" if primary else "secondary",
    )


def _footer() -> None:
    frame = _frame()
    if frame.assumptions and (method := fold("Method and assumptions")):
        method.html(markup.points(frame.assumptions))
    if frame.charts and (numbers := fold("The numbers behind the charts")):
        with numbers, row():
            for each in frame.charts:
                download(f"{each.key}.csv", partial(exports.chart_csv, each), f"{each.key}.csv", "text/csv")
            download("All as Excel", partial(exports.chart_workbook, frame.charts), "charts.xlsx", exports.XLSX_TYPE)
