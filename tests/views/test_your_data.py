import pytest

from shrimpcore.reading import KINDS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.units import Units
from shrimpui.views import catalogue, onward
from shrimpui.views.my_fishery.your_data import USED_BY
from tests import own_tables
from tests.showing import Shown

BROWN = Workspace().study("brown")


def states(page):
    return [stat.value for stat in page.on("your_data").content.answer.stats]


def follow(page):
    return page.on(page.button("Next").goes_to)


def test_every_kind_of_table_is_offered_and_leads_to_a_view():
    assert USED_BY.keys() == KINDS.keys()
    assert {view for view, _ in USED_BY.values()} | {step.view for step in onward.STEPS} <= catalogue.views().keys()


def test_lengths_and_hours_lead_to_the_answer():
    workspace = BROWN.edit(K=0.1)
    for kind in ("length_frequency", "monthly_effort"):
        workspace = workspace.with_table(kind, own_tables.table(kind))
    page = Shown("your_data", workspace)
    assert states(page) == ["Set by you", "Borrowed", "Borrowed", "Borrowed", "Borrowed"]
    hours = follow(page)
    assert "grounds area (in the sidebar) and gear" in hours.text
    sizes = follow(hours.press("Use this F and its season"))
    assert (sizes.key, sizes.scenario.season_shape, sizes.scenario.name) == ("catch_curve", "hours", "My fishery")
    done = sizes.press("Use this M and starting size")
    assert states(done) == ["Set by you", "Your data", "Your data", "Borrowed", "Not given"]
    assert "monthly_effort.csv" in done.workspace.origin("F")
    assert follow(done).key == "home"
    assert "get M again" in done.edit(K=0.12).on("your_data").text
    assert "get M again" not in done.edit(K=0.12, M=0.05).on("your_data").text


def test_part_of_a_year_gives_no_season():
    table = own_tables.table("monthly_effort", "year,month,hours\n2021,5,900\n2021,6,800\n")
    page = Shown("swept_area", BROWN.with_table("monthly_effort", table))
    assert "no record for Jan" in page.text
    assert "season_shape" not in page.button("Use this F").estimates


def test_another_species_leaves_browns_males_season_and_landings_behind():
    other = BROWN.edit(species="other").scenario
    assert (other.sexes, other.recruitment, other.landings, other.closed_today) == ("one", "even", 0, "off")
    white = Shown("your_data", BROWN.edit(name="Ours", species="white")).press("Start from Gulf white")
    assert (white.scenario.name, white.scenario.L_inf, white.workspace.shelved) == ("Ours", 225, None)


def test_a_maximum_length_and_weight_can_both_be_typed():
    page = Shown("your_shrimp", BROWN.edit(name="Tiger", L_inf=330, M=0.01))
    weight = next(slider for slider in page.content.sliders if slider.key == "weight_at_L_inf")
    tiger = page.edit(**weight.read("300"))
    assert (tiger.scenario.L_inf, tiger.scenario.W_inf) == (330, 300)
    assert "would outlive the maximum age" in tiger.text


@pytest.mark.parametrize(("W_inf", "K"), [(8, 0.005), (300, 0.03)])
def test_another_species_takes_borrowed_sizes_in_proportion_until_they_are_set(W_inf, K):
    def shares(shrimp):
        return [size / shrimp.W_inf for size in (shrimp.weight_at_age(shrimp.t_recruit), shrimp.maturity_weight)]

    page = Shown("yield_by_age", BROWN.edit(species="other").edit(W_inf=W_inf).edit(K=K))
    assert shares(page.scenario) == pytest.approx(shares(BROWN.scenario), rel=2e-3)
    assert "Set your own size at recruitment and maturity" in page.text
    assert page.on("your_data").text.count("Borrowed from Gulf brown shrimp") == 2
    own = page.edit(t_recruit=page.scenario.t_recruit * 0.7, maturity_weight=W_inf / 4)
    assert "Set your own size" not in own.text
    larger = own.edit(W_inf=W_inf * 1.2).scenario
    assert shares(larger) == pytest.approx([share / 1.2 for share in shares(own.scenario)], rel=2e-3)


def test_a_maturity_that_no_shrimp_lives_to_reach_is_said_where_it_is_typed():
    assert "None would spawn" in Shown("your_shrimp", BROWN.edit(maturity_weight=61.4)).text
    assert "None would spawn" not in Shown("your_shrimp", BROWN).text


def test_typed_values_are_not_said_to_rest_on_the_study():
    assert Shown("your_data", BROWN).content.answer.verdict == "The answer rests on Gulf brown shrimp."
    assert Shown("your_data", BROWN.edit(K=0.03, F=0.06)).content.answer.verdict == "Still borrowed: M."


def test_an_F_that_leaves_no_M_leads_back_to_the_grounds():
    workspace = BROWN.edit(area=100)
    for kind in ("length_frequency", "monthly_effort"):
        workspace = workspace.with_table(kind, own_tables.table(kind))
    page = Shown("swept_area", workspace).press("Use this F").on("catch_curve")
    assert "M is negative" in page.text
    assert [button.goes_to for button in page.content.buttons] == ["swept_area"]


@pytest.mark.parametrize("view", ["swept_area", "area_fished", "catch_rates"])
def test_berrys_fleet_is_not_passed_off_as_the_users(view):
    assert "at Tortugas" in Shown(view, BROWN.edit(name="Ours")).content.answer.html()


def test_grounds_and_gear_are_told_in_metric_units_with_kilograms():
    assert "(8,232 km²) with 28.0 m of net" in Shown("swept_area", BROWN.edit(mass_unit="kg")).text


def test_an_estimate_button_asks_for_the_table_of_its_estimator():
    page = Shown("your_data", BROWN)
    assert page.button("Estimate growth").goes_to == "growth_curve"
    assert page.press("Estimate growth").workspace.text("table_kind") == "size_at_age"


def test_the_answer_says_that_F_rests_on_borrowed_grounds_until_they_are_set():
    hours = Shown("swept_area", BROWN.with_table("monthly_effort", own_tables.table("monthly_effort")))
    home = hours.press("Use this F").on("home")
    assert "borrowed 2,400 nmi²" in home.text
    assert "set your own grounds" not in home.edit(area=900).text


def test_a_borrowed_M_is_doubted_beside_much_slower_growth():
    page = Shown("home", BROWN.edit(species="other", K=0.0075))
    assert "The borrowed M is 11 times your K, against 1.1 there" in page.text
    assert "The borrowed M" not in page.edit(M=0.012).text


def test_the_share_swept_follows_the_units():
    assert "of the grounds each year" in Shown("swept_area", BROWN.edit(rate_unit="year")).text


def test_a_link_that_names_a_fishery_does_not_pass_off_a_studys_landings_as_its_own():
    workspace = BROWN.edit(name="Tiger").edit(landings=BROWN.scenario.landings)
    assert "F and landings (from Gulf brown shrimp)" in Shown("home", workspace).text


def test_the_readers_money_has_the_users_symbol():
    text = "“Dollars” went from dollars per kg to cents per lb"
    assert Units(currency="€").in_currency(text) == "“Dollars” went from € per kg to c per lb"
    assert Units().in_currency(text) == text
