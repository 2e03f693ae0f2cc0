from shrimpcore.reading import KINDS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.views import catalogue, onward
from shrimpui.views.your_data import USED_BY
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
