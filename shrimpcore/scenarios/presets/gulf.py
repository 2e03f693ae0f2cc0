"""Gulf brown, white and pink shrimp today. Tests work each derived value out again from its stated source."""

from shrimpcore.biology.growth import TAIL_FACTOR
from shrimpcore.scenarios.presets.preset import Preset

Sourced = dict[str, tuple[float, str]]

FEDERAL = "The 2026 federal assessment finds far lighter fishing, at which no cut is needed and waiting gains less."
_ROTHSCHILD = "Rothschild and Brunenmeister 1984, as listed in SeaLifeBase"
_PAULY = "Pauly, Ingles and Neal 1984, off Texas, as listed in SeaLifeBase"
_BY_RULE = "an assumption: none is listed with this growth, so Then and others' rule from K and L∞ stands in"
_BY_EFFORT = "a seasonal model fitted to NOAA's landings by size and effort, 1987–2011"
_BROWNS_F = (0.023, "an assumption: as for brown shrimp, since no figure for today was found")
_BORROWED_F = {"F": "F and the starting size are assumed to be brown shrimp's: none for today was found."}
_TODAY = {
    "sexes": "two",
    "price_set": "2022",
    "season_shape": "even",
    "season_level": "slider",
    "closure": "off",
    "ranges": "follow",
}


def _growth(source: str, weighed_by: str, female: tuple[float, ...], male: tuple[float, ...]) -> Sourced:
    """Each sex has L∞, K, W∞ and b."""
    origins = {"L_inf": source, "K": source, "W_inf": f"L∞, weighed by {weighed_by}", "b": weighed_by}
    return {
        prefix + key: (value, origin)
        for prefix, values in (("", female), ("male_", male))
        for (key, origin), value in zip(origins.items(), values, strict=True)
    }


def _ages(t0: float, start: float, origin: str = "an assumption: at the same weight as for brown shrimp") -> Sourced:
    return {
        "t0": (t0, "an assumption: females reach 70 count at 15 weeks, as Kutkuhn's shrimp do"),
        "t_recruit": (start, "an assumption: recruits are counted at the size where today's fishing starts"),
        "t_capture": (start, origin),
        "t_max": (83, "an assumption: Kutkuhn's, for pink shrimp"),
        "selection_width": (0, "an assumption: a knife edge"),
        "tail_factor": (TAIL_FACTOR, "an assumption: Kutkuhn's, for pink shrimp"),
    }


PRESETS = (
    Preset(
        "brown",
        "noaa_landings",
        "tortugas_1962",
        "Gulf brown shrimp, 2020–22. M and F come from NOAA's landings by size and effort. "
        "The seasons are assumptions. Growth is as listed in SeaLifeBase.",
        {
            "M": (0.12, _BY_EFFORT),
            "F": (0.023, _BY_EFFORT),
            **_growth(
                _ROTHSCHILD,
                "SeaLifeBase's reference 110185",
                female=(193.6, 0.07735, 61.47, 3.166),
                male=(168.7, 0.0772, 41.16, 3.152),
            ),
            **_ages(4.09, 12.27, "the size that matches NOAA's landings by size in 2020–22"),
            "maturity_weight": (32.5, "an assumption: the weight at six months, the age at which they mature"),
            "landings": (37.96, "NOAA's mean for 2020–22"),
            "peak_day": (152, "an assumption: 90 mm is two months' growth from 1 April, at 0.9–2.0 mm a day"),
            "peak_spread": (4, "an assumption: postlarvae arrive over three months, February to April"),
        },
        _TODAY | {"species": "brown", "recruitment": "peak", "closed_today": "on", "M_from": "sizes"},
        ranges={
            "M": (0.077, 0.144, "the span of several fits to that record"),
            "F": (0.017, 0.043, "the span of several fits to that record"),
            "K": (0.03726, 0.07735, "Rothschild and Brunenmeister's two listed curves"),
            "W_inf": (61.47, 115, "Rothschild and Brunenmeister's two listed curves"),
        },
        doubts={"M": "The split of mortality into M and F is assumed.", "F": FEDERAL},
        assumed=("M", "F", "maturity_weight"),
    ),
    Preset(
        "white",
        "sealifebase",
        "caillou_september",
        "Gulf white shrimp. Growth and M are as listed in SeaLifeBase, whose sources differ widely. "
        "F, the starting size and the prices are brown shrimp's, and the even seasons are assumptions.",
        {
            "M": (0.04389, f"the mean of the two sexes in {_PAULY}"),
            "F": _BROWNS_F,
            **_growth(
                _PAULY,
                "SeaLifeBase's reference 109188",
                female=(225, 0.02396, 97.57, 3.247),
                male=(192.5, 0.02971, 56.96, 3.261),
            ),
            **_ages(-14.05, 8.3),
            "maturity_weight": (35.6, "the weight at 165 mm, where females first mature"),
        },
        _TODAY | {"species": "white"},
        ranges={
            "M": (0.0389, 0.556, "from Pauly and others' females to Phares's October tags, an upper bound on M"),
            "F": (0.02, 0.19, "from Phares's October tags to Klima and Benigno (1965)"),
            "K": (0.02396, 0.0897, "off Texas and in Galveston Bay, as listed in SeaLifeBase"),
            "W_inf": (82.9, 97.57, "in Galveston Bay and off Texas, as listed in SeaLifeBase"),
        },
        doubts=_BORROWED_F
        | {"K": "Other sources give over three times this K, and a far higher M, at which waiting loses."},
        assumed=("F",),
    ),
    Preset(
        "pink",
        "sealifebase",
        "tortugas_1962",
        "Gulf pink shrimp. Growth is as listed in SeaLifeBase, and M follows from it by a rule of thumb. "
        "F, the starting size and the prices are brown shrimp's, and the even seasons are assumptions.",
        {
            "M": (0.06348, _BY_RULE),
            "F": _BROWNS_F,
            **_growth(
                _ROTHSCHILD,
                "the abstract of Diaz and others 2001, as a power of total length from 90 mm to L∞",
                female=(199, 0.05497, 74.45, 3.242),
                male=(168, 0.04598, 48.23, 3.347),
            ),
            **_ages(0.7, 11.58),
            "maturity_weight": (4.7, "the weight at 85 mm, where the first females mature"),
        },
        _TODAY | {"species": "pink"},
        ranges={
            "M": (0.02, 0.55, "from Berry's sizes to Kutkuhn's tags, an upper bound on M"),
            "F": (0.03, 0.96, "from Costello and Allen's tags at Sanibel to Kutkuhn's"),
            "K": (0.04, 0.085, "from Berry (1967) to Kutkuhn's Sanibel shrimp"),
            "W_inf": (35.6, 74.45, "from Kutkuhn's Sanibel shrimp to these females"),
        },
        doubts={"M": "M is a rule of thumb: tags allow a far higher one, at which waiting loses."} | _BORROWED_F,
        assumed=("M", "F"),
    ),
)
