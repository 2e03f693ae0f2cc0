import random

import numpy as np
import pytest
from shrimpcore.decisions.regret import decision_table

from shrimpcore import Stock, best_capture_age, yield_per_recruit
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.waiting import advise

MODEL = Workspace().model


def test_the_table_against_the_public_functions():
    views = [(0.02, 0.5), (0.12, 0.5)]
    table = decision_table(MODEL.but(t_capture=18.0), views)
    for column, (M, F) in enumerate(views):
        stock = Stock(M, 0.07, 42, 0.68, 15, 83)
        most = yield_per_recruit(stock, F, best_capture_age(stock, F))
        assert table.lost_share[:, column] == pytest.approx(
            1 - yield_per_recruit(stock, F, table.ages) / most, abs=1e-5
        )
    assert (table.ages[0], table.ages[table.chosen]) == (15, 18)
    low, high = table.lost_share[table.safest]
    assert low == pytest.approx(high, abs=1e-3)  # The best compromise costs either side the same.


def test_one_study_alone_loses_nothing_however_late_its_best_start():
    model = Workspace(DEFAULT.changed(t_recruit=10, t_capture=10, measure="prices")).model
    table = decision_table(model, [(0.02, 0.09)])
    assert round(726 / table.weights[table.safest]) == 25
    assert table.worst[table.safest] < 1e-6


@pytest.mark.parametrize("seed", range(16))
def test_no_start_risks_less_than_the_safest(seed):
    chance = random.Random(seed)
    animal = {
        "K": 0.005 * 30 ** chance.random(),
        "W_inf": 8 * 40 ** chance.random(),
        "t_max": chance.uniform(50, 300),
        "t_recruit": chance.uniform(5, 30),
        "measure": chance.choice(["weight", "prices", "curve"]),
        "sexes": chance.choice(["one", "two"]),
        "selection_width": chance.choice([0, 0, 2]),
    }
    animal |= {"male_K": animal["K"] * 1.2, "male_W_inf": animal["W_inf"] * 0.6}
    model = Workspace(DEFAULT.changed(**animal)).model
    views = [(animal["K"] * 0.1 * 40 ** chance.random(), 0.02 * 50 ** chance.random()) for _ in range(seed % 4 + 1)]
    table = decision_table(model, views)
    M, F = np.transpose(views)
    catches = model.but(M=M, F=F, t_capture=np.linspace(model.t_recruit, model.t_max, 500)[:, None]).catch()
    assert (table.most >= catches.max(axis=0) * (1 - 1e-4)).all()
    assert table.worst[table.safest] <= (1 - catches / table.most).max(axis=1).min() + 5e-4
    assert table.most[0] == pytest.approx(advise(model.but(M=M[0], F=F[0])).best.catch, rel=2e-3)
