"""Every page, in every view, under awkward input. `App.run` holds the assertions that they share."""

import random

import plotly.graph_objects as go
import pytest

from shrimpcore.reading import KINDS
from shrimpcore.scenarios.data import Data
from shrimpcore.scenarios.fields import Day
from shrimpcore.scenarios.parameters import CHOICES, NUMBERS, SCENARIO_FIELDS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from shrimpui import navigation
from tests import own_tables

PINNED = {"Berry": PRESETS["berry"].applied_to(), "Idle": DEFAULT.changed(F=0, season_level="slider")}


def test_every_preset(app, address):
    page = app(address, workspace=Workspace(pinned=PINNED))
    for view in page.views:
        page.show(view)
        assert page.charts or address in ("briefing", "your_data", "sources")
        for figure in page.charts.values():
            go.Figure(figure)  # Plotly refuses any attribute that it does not know.
        for preset in PRESETS.values():
            page.use(preset.applied_to())


@pytest.mark.parametrize("address", navigation.ADDRESSES[:6])
def test_each_scenario_value_at_both_ends(app, address):
    page = app(address)
    for view in page.views:
        page.show(view)
        shown = {slider["key"] for slider in page.sliders} | {"t0", "t_max", "b", "selection_width", "swept_per_hour"}
        for key in sorted(shown):
            for end in (NUMBERS[key].low, NUMBERS[key].high):
                assert page.use(DEFAULT.changed(M=0.05).changed(**{key: end})).charts


def test_each_option_of_each_menu(app, address):
    page = app(address)
    for view in page.views:
        for key in [menu.key for menu in page.show(view).test.main.selectbox]:
            options = len(page.test.selectbox(key).options)
            for index in (*range(1, options), 0):
                menu = page.test.selectbox(key)
                field = CHOICES.get(key.removeprefix("page_"))
                menu.set_value(list(field.options)[index] if field else menu.options[index])
                assert page.run().text.strip()


def random_value(chance, number):
    between = chance.uniform(number.low, number.high) if number.step else number.high * 0.005 ** chance.random()
    value = chance.choice([number.low, number.high, number.default, max(between, number.low), max(between, number.low)])
    return round(value) if isinstance(number, Day) else value


@pytest.mark.parametrize("own", [False, True], ids=["papers", "own data"])
def test_random_combinations(app, address, own):
    chance = random.Random(f"{address}{own}")
    page = app(address, workspace=Workspace(pinned=PINNED, data=own_tables.everything() if own else Data()))
    for view in page.views:
        page.show(view)
        for _ in range(8):
            values = {key: random_value(chance, number) for key, number in NUMBERS.items()}
            values |= {key: chance.choice(list(choice.options)) for key, choice in CHOICES.items()}
            page.visit.settings |= {key: value for key, value in values.items() if key not in SCENARIO_FIELDS}
            page.visit.presenting = chance.random() < 0.2
            assert page.use(
                DEFAULT.changed(**{key: values[key] for key in SCENARIO_FIELDS if key in values})
            ).text.strip()


THIN = {
    "one row": {kind: "\n".join(text.split("\n")[:2]) for kind, text in own_tables.CSV.items()},
    "zeros": {
        "tag_returns": "recoveries,duration_weeks\n0,1\n0,2\n0,1\n",
        "release_groups": "released,days_before,recaptured\n10,5,0\n10,9,0\n",
        "trip_interviews": "period,hours,trips\na,0,4\na,0,4\n",
        "size_at_age": "age_weeks,length_mm\n0,50\n0,50\n0,50\n0,50\n",
        "growth_increments": "release_length_mm,recapture_length_mm,weeks_at_large\n80,80,0\n80,80,0\n80,80,0\n",
        "length_frequency": "length_mm,count\n10,0\n20,0\n30,0\n40,0\n",
        "graded_landings": "grade,pounds\n21-25,0\n",
        "monthly_effort": "year,month,hours,area_fished,intensive_rate,search_rate\n"
        + "".join(f"2021,{month},0,0,0,0\n" for month in range(1, 13)),
        "zone_effort": "zone,hours\na,0\nb,0\n",
        "vessels": "year,vessels,days_fished\n2001,0,\n2002,3,10\n2003,4,0\n",
        "bycatch_reference": "year,bycatch,days_fished\n2001,0,5\n2002,0,6\n",
    },
    "backwards": {
        "tag_returns": "recoveries,effort,duration_weeks,released\n1,5,1,900\n5,0,1,\n20,5,1,\n90,5,1,\n",
        "release_groups": "released,days_before,recaptured\n100,5,2\n100,9,30\n100,20,80\n",
        "size_at_age": "age_weeks,weight_g\n5,30\n10,20\n15,10\n20,5\n",
        "growth_increments": "release_length_mm,recapture_length_mm,weeks_at_large\n80,70,2\n90,60,4\n300,290,3\n",
        "length_frequency": "length_mm,count\n210,1\n220,10\n230,100\n245,1000\n",
        "graded_landings": "grade,pounds\n10-70,100\n",
        "vessels": "year,region,vessels,days_fished\n2001,A,5,\n1990,B,3,10\n1991,B,4,12\n",
        "prices": "weight_g,cents_per_lb\n1,900\n2,0.01\n",
    },
}


@pytest.mark.parametrize("tables", THIN.values(), ids=THIN)
def test_data_that_cannot_be_fitted(app, address, tables):
    data = Data({kind: own_tables.table(kind, text) for kind, text in tables.items()})
    page = app(address, workspace=Workspace(DEFAULT.changed(measure="prices", M_from="tags"), PINNED, data))
    for view in page.views:
        assert page.show(view).text.strip()


def test_a_malformed_link_is_explained_on_every_page(app, address):
    page = app(address, query={"M": "<b>x</b>", "K": "0.1", "t_max": "old", "colour": "red"})
    assert "“<b>x</b>”" in page.text
    assert "t_max was ignored" in page.text
    assert "colour" in page.text
    assert page.visit.workspace.scenario == DEFAULT.changed(K=0.1)


def test_every_kind_of_table_is_offered(app):
    assert set(app("your_data").test.main.selectbox[0].options) == {kind.title for kind in KINDS.values()}


def test_every_fold_open_at_once(app, address):
    page = app(address, workspace=Workspace(pinned=PINNED, data=own_tables.everything()))
    for view in page.views:
        page.show(view).open_everything()
        assert len(page.test.get("download_button")) >= len(page.charts)
