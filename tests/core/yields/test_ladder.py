import numpy as np
import pytest

from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.ladder import Ladder, age_scale

RATES = np.array([0.0, 0.03, 0.3, 3.0])


@pytest.mark.parametrize("width", [0, 0.25, 3, 12])
@pytest.mark.parametrize("measure", ["weight", "prices", "curve"])
@pytest.mark.parametrize("preset", ["berry", "phares", "brown", "white"])
def test_the_ladder_matches_the_exact_model(preset, measure, width):
    workspace = Workspace().study(preset).edit(measure=measure, selection_width=width)
    model, maturity = workspace.model, workspace.scenario.maturity_weight
    ages = age_scale(model).at(np.linspace(0, 1, 44))[:, None]
    ladder, exact = Ladder(model, ages), model.but(F=RATES, t_capture=ages)
    early, expected = ages[:, 0] < model.t_recruit + 30, exact.exploitable()
    assert (abs(ladder.exploitable(RATES) - expected) / expected.max(axis=0))[early].max() < 0.006
    missed = abs(ladder.spawning_ratio(RATES, maturity) - exact.spawning_ratio(maturity))
    assert missed[early].max() < (0.003 if width <= 3 else 0.02)


def test_it_is_exact_where_weight_is_straight_in_length():
    model = Workspace().model.but(b=1.0, M=0.05)
    ages = np.array([[15.0], [16.0], [40.0]])
    assert Ladder(model, ages).exploitable(RATES) == pytest.approx(model.but(F=RATES, t_capture=ages).exploitable())
