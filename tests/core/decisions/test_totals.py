import pytest

from shrimpcore import Stock, yield_per_recruit
from shrimpcore.decisions import totals
from shrimpcore.decisions.recommendation import adopt
from shrimpcore.scenarios import links, ranges
from shrimpcore.scenarios.data import Data
from shrimpcore.scenarios.workspace import Workspace
from tests import own_tables

STOCK = Stock(0.02, 0.07, 42, 0.68, 15, 83)
FLAT = Data({"prices": own_tables.table("prices", "weight_g,cents_per_lb\n5,300\n50,300\n")})
BERRY = Workspace(data=FLAT).study("berry").edit(landings=10)


def test_nothing_is_assumed_without_landings_or_costs():
    berry = Workspace().study("berry")
    assert (totals.yearly(berry), totals.cost(berry), totals.cost(berry.edit(costs="hourly"))) == (None, None, None)
    assert totals.yearly(BERRY.edit(F=0)) is None


@pytest.mark.parametrize("tail_factor", [1.6, 2.0])
def test_pounds_of_tails_at_three_dollars(tail_factor):
    year = totals.yearly(BERRY.edit(tail_factor=tail_factor))
    assert (year.pounds, year.dollars) == pytest.approx((10e6, 30e6), rel=1e-6)


def test_today_stays_while_another_choice_is_tried():
    today = yield_per_recruit(STOCK, 0.09, 15)
    later = BERRY.edit(t_capture=20).edit(t_capture=30)
    assert totals.yearly(later).pounds == pytest.approx(10e6 * yield_per_recruit(STOCK, 0.09, 30) / today, rel=1e-4)
    adopted = adopt(later, 0.04, 24)
    assert totals.today(adopted) == pytest.approx((0.09, 15), rel=1e-4)
    assert totals.yearly(adopted).pounds == pytest.approx(10e6 * yield_per_recruit(STOCK, 0.04, 24) / today, rel=1e-4)
    assert totals.is_today(BERRY.edit(t_capture=30).edit(t_capture=15))
    assert links.from_query(links.to_query(adopted)).scenario == adopted.scenario


def test_a_short_link_keeps_today_and_lets_the_ranges_follow():
    brown = Workspace().study("brown")
    linked = links.from_query({"preset": "brown", "t_capture": "30", "M": "0.3"})
    assert totals.today(linked) == pytest.approx(totals.today(brown), rel=1e-4)
    assert (linked.scenario.M_low, linked.scenario.M_high) == (0.15, 0.6)


def test_an_estimate_is_of_today():
    tried = adopt(BERRY, 0.04, 24)
    assert totals.today(tried.carry({"F": 0.2, "t_capture": 18}, "a fit")) == (0.2, 18)
    assert totals.is_today(BERRY.edit(F=0.2, K=0.1))
    assert totals.today(tried.edit(area=1200))[0] == pytest.approx(0.18, rel=1e-3)


def test_costs_by_the_hour_and_by_the_share_agree():
    hours = 0.09 * 2400 / 0.027 * 365.25 / 7
    hourly, share = (
        BERRY.edit(costs="hourly", cost_per_hour=0.4 * 30e6 / hours),
        BERRY.edit(costs="share", cost_share=40),
    )
    assert totals.cost(hourly) == pytest.approx(totals.cost(share), rel=1e-3)
    assert totals.cost(adopt(share, 0.04, 24)) == pytest.approx(totals.cost(share), rel=1e-4)


@pytest.mark.parametrize("kept", ["follow", "set"])
def test_the_range_of_F_moves_with_an_adopted_effort(kept):
    brown = Workspace().study("brown").edit(ranges=kept)
    before, after = brown.scenario, adopt(brown, brown.scenario.F / 2, 15).scenario
    assert (after.F_low, after.F_high) == pytest.approx((before.F_low / 2, before.F_high / 2), rel=0.01)


def test_ranges_start_from_the_sources_and_then_follow_the_value():
    brown = Workspace().study("brown")
    assert (brown.scenario.M_low, brown.scenario.M_high) == ranges.sourced(brown.scenario, "M")[:2]
    moved = brown.edit(M=0.3).scenario
    assert (moved.M_low, moved.M_high, moved.K_low) == (0.15, 0.6, brown.scenario.K_low)
    assert ranges.outside(brown.edit(M_high=0.06).scenario) == ["M"]
