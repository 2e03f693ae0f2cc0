from functools import partial

import streamlit as st

from shrimpcore.common import year
from shrimpcore.common.errors import InputError
from shrimpcore.scenarios.parameters import SCENARIO_FIELDS
from shrimpui import controls, own_data, page, state
from shrimpui.sections import closures


def set_month(month: int, amount: float) -> None:
    amounts = list(state.scenario().monthly_recruits)
    amounts[month] = amount
    try:
        state.change("monthly_recruits", tuple(amounts))
    except InputError as error:
        st.toast(str(error))


def use_window(first: int, last: int) -> None:
    state.use(state.scenario().changed(closure="on", closure_start=first, closure_end=last))


page.begin("Closure planner")
page.assume(*closures.ASSUMPTIONS)
scenario = state.scenario()

with page.panel():
    dates = ("closure_start", "closure_end", "displaced") if scenario.closure == "on" else ()
    peak = ("peak_day", "peak_spread") if scenario.recruitment == "peak" else ()
    controls.sliders("closure", *dates, "effort_multiplier")
    for key in ("closure", "season_level", "recruitment"):
        controls.choice(key, width=200)
    controls.sliders("season", *peak, "maturity_weight")
    own_data.offer("monthly_effort", "Use my fishing hours")
if scenario.recruitment == "monthly":
    with page.under_panel():
        page.note(SCENARIO_FIELDS["monthly_recruits"].help)
        with page.row():
            for month, name in enumerate(year.MONTHS):
                binding = controls.bound(
                    f"recruits_{name}", scenario.monthly_recruits[month], partial(set_month, month)
                )
                st.number_input(name, min_value=0.0, max_value=1e15, step=1.0, format="%g", width=90, **binding)

section = closures.section(state.workspace())
page.answer(section.answer)
page.charts(*section.charts[:2])
window = closures.best_window(state.workspace())
st.button("Use the best window", on_click=use_window, args=window, icon=":material/star:", disabled=not window)
page.charts(*section.charts[2:])
