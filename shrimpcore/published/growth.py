"""Kutkuhn's growth figures beside ours."""

from functools import partial

from shrimpcore.biology.growth import age_at_size, count_per_pound, weight_from_count
from shrimpcore.biology.growth_fits import fit_walford
from shrimpcore.biology.length_weight import pink_shrimp_length_weight
from shrimpcore.common.datasets import load
from shrimpcore.common.regression import fit_line
from shrimpcore.published.check import Check

_check = partial(Check, "kutkuhn")
_differs = partial(Check, "kutkuhn", differs=True)
_B = 3.14


def checks() -> list[Check]:
    table = load("recapture_sizes")
    tortugas = table[table["experiment"] == "Tortugas"]
    weeks = tortugas[tortugas["in_walford"]]
    fit = fit_walford(weeks["weeks_at_large"], weeks["weight_g"], _B)
    months = table[(table["experiment"] == "Sanibel") & table["in_walford"]]
    roots = months["weight_g"].to_numpy() ** (1 / _B)
    slope = fit_line(roots[:-1], roots[1:], "pairs of months").slope
    no_asymptote = f"The Walford slope on Table 5's months 2–6 is {slope:.3f}, so there is no asymptote."
    first, last = tortugas.iloc[0], tortugas.iloc[-1]
    gain = (last[["length_mm", "weight_g"]] - first[["length_mm", "weight_g"]]) / last["weeks_at_large"]
    rough = "The paper calls it rough and gives no method. Ours is the change from week 0 to 12, over 12."
    market = weight_from_count(70)
    return [
        _differs(
            "Tortugas maximum weight W∞, g",
            "42.0",
            fit.maximum,
            note="The Walford line on Table 4's weeks 1–8 does not give the printed value. We do not know "
            "why, but the gap is small beside the uncertainty of the fit.",
        ),
        _differs(
            "Tortugas growth coefficient K, per week",
            "0.071",
            fit.K_second,
            note=f"Ours is from the second regression, with our W∞. The Walford slope gives {fit.K:.4f}.",
        ),
        _differs(
            "Tortugas t0, weeks",
            "0.68",
            fit.t0,
            note="Ours counts from release, so it is negative. The paper shifts its axes first, in a way "
            "that it does not give fully enough to repeat.",
        ),
        _differs("Sanibel maximum weight W∞, g", "35.6", None, note=no_asymptote),
        _differs("Sanibel growth coefficient K, per 4 weeks", "0.339", None, note=no_asymptote),
        _differs("Sanibel t0, weeks", "3.20", None, note=no_asymptote),
        _differs(
            "Length–weight exponent b, no unit",
            "3.14",
            pink_shrimp_length_weight().b,
            note="The paper fitted 1,617 shrimp whose sizes it does not print. Ours is from the means in "
            "Tables 4 and 5, which it converted with its own curves, so this is a consistency check.",
        ),
        _check(
            "Age at 70 count, weeks",
            "15",
            float(age_at_size(market, 42.0, 0.071, 0.68, _B)),
            note="A consistency check: it uses the printed W∞, K and t0.",
        ),
        _check(
            "Size at W∞ = 42 g, headless count per pound",
            "17",
            float(count_per_pound(42.0)),
            note="A consistency check: the conversion is taken from the paper's Table 4.",
        ),
        _differs(
            "Time from release to 70 count at Tortugas, weeks",
            "4.5",
            float(age_at_size(market, fit.maximum, fit.K_second, fit.t0, _B)),
            note="Ours is read from our own curve, which differs from the paper's.",
        ),
        _differs("Mean growth at Tortugas, mm per week", "3.4", float(gain["length_mm"]), note=rough),
        _differs("Mean growth at Tortugas, g per week", "1.5", float(gain["weight_g"]), note=rough),
    ]
