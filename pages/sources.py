from functools import partial

import streamlit as st

from shrimpcore.common import datasets
from shrimpcore.published import all_checks
from shrimpcore.published.check import Check
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpui import controls, exports, markup, page
from shrimpui.glossary import TERMS
from shrimpui.markup import Answer, Grid


def check_row(check: Check) -> tuple[str, ...]:
    ours = "None" if check.ours is None else f"{check.ours:,.{check.decimals + 1}f}"
    result = "Reproduced" if check.reproduced else "Cannot be computed" if check.ours is None else "Differs"
    return check.quantity, check.printed, ours, result, check.note


def checks() -> None:
    with st.spinner("Recomputing the papers' figures…"):
        everything = all_checks()
    same, missing = (sum(check.reproduced for check in everything), sum(check.ours is None for check in everything))
    page.answer(
        Answer(
            f"Of {len(everything)} printed figures, {same} are reproduced to their last digit.",
            f"{len(everything) - same - missing} differ, many of them only by rounding, and {missing} "
            "cannot be computed from what is printed. Each is listed with the reason, where we know it.",
        )
    )
    papers = {source.label: key for key, source in datasets.sources().items()}
    with page.row():
        paper = controls.option("Paper", ["All five", *papers])
        only_differing = controls.option("Figures", ["All", "Those not reproduced"]) != "All"
    for label, key in papers.items():
        rows = [
            check_row(check)
            for check in everything
            if check.source == key and not (only_differing and check.reproduced)
        ]
        if paper in (label, "All five"):
            page.table(Grid(datasets.sources()[key].citation, ("Figure", "Printed", "Ours", "Result", "Note"), rows))


def tables() -> None:
    described = {name: datasets.describe(name) for name in datasets.table_names()}
    names = dict(sorted((f"{about.source.label}: {about.title}", name) for name, about in described.items()))
    corrections = sum(len(about.corrections) for about in described.values())
    page.answer(
        Answer(
            f"The app runs on {len(names)} tables from five papers.",
            f"They were read from scans, with {corrections} recorded corrections.",
        )
    )
    name = names[controls.option("Table", list(names), wide=True)]
    about, table = described[name], datasets.load(name)
    st.html(markup.note(f"{about.printed_as}, in: {about.source.citation}"))
    left, right = st.columns(2, gap="medium")
    with left:
        st.dataframe(table, hide_index=True, placeholder="")
        page.download("Download as CSV", partial(exports.to_csv, table), f"{name}.csv", "text/csv")
    with right:
        page.table(Grid("Columns", ("Name", "Meaning and unit"), list(about.columns.items())))
        remarks = [("Correction", text) for text in about.corrections] + [("Note", text) for text in about.notes]
        page.table(
            Grid("Corrections and notes", ("Kind", "What and why"), remarks or [("None", "The table is as printed.")])
        )


def glossary() -> None:
    page.answer(
        Answer(
            "The words and symbols that the pages use.",
            "Rates are instantaneous, and per week unless they say otherwise.",
        )
    )
    page.table(Grid("Terms", ("Term", "Meaning"), list(TERMS.items())))
    page.table(
        Grid(
            "Parameters",
            ("Parameter", "Unit", "Meaning"),
            [(each.label, each.unit, each.help) for each in NUMBERS.values()],
        )
    )


page.begin(
    "Sources and checks", {"Printed figures beside ours": checks, "The papers' tables": tables, "Glossary": glossary}
)
