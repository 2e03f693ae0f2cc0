"""The terms that are not parameters. Parameters explain themselves in their own table."""

TERMS = {
    "Recruit": "A shrimp that has just reached the fishing grounds.",
    "Yield per recruit": (
        "The weight that the fleet lands, on average, for each recruit. "
        "Most recruits die naturally or are caught small."
    ),
    "Count": "Headless shrimp per pound. The lower the count, the larger the shrimp.",
    "Instantaneous rate": (
        "A rate r removes a share 1 − e^−r in one unit of time: "
        "0.1 a week removes 9.5 %, and 0.55 removes 42 %. Such rates add."
    ),
    "Total mortality, Z": "Fishing and natural mortality together.",
    "Other loss, X": (
        "All that removes marked shrimp except fishing: natural deaths, emigration and lost marks. It is at least M."
    ),
    "Break-even M": "The natural mortality below which some wait beats fishing from recruitment.",
    "F0.1": (
        "The F at which extra effort adds a tenth of the yield that it added at first. It ignores spawners, and can "
        "leave almost none."
    ),
    "Fmax": (
        "The F of greatest yield per recruit. Where M is high there is none: yield rises for ever, ever more slowly."
    ),
    "Spawning potential ratio, SPR": (
        "The spawners left: the females' spawning biomass per recruit, as a share of what it would be with no fishing."
    ),
    "Range": "Nine in ten draws of the fishery's values give a result within it.",
    "Knife edge": "No shrimp is caught below the starting age, and all are equally open to fishing above it.",
    "Catchability, q or c": "The fishing mortality that one unit of effort causes.",
    "Swept area": "The sea bed that the nets pass over. As a share of the grounds, it estimates F.",
    "Likelihood": "How probable the data would be if some values were true. The best fit makes it greatest.",
    "95 % interval": "The values that the data do not rule out, if the method's assumptions hold.",
    "Scatter, ĉ": (
        "How many times more the counts scatter than chance alone would make them. Above 1, intervals are widened."
    ),
    "Pearson residual": "Observed less expected, in units of the scatter that chance would give.",
    "CV": "Coefficient of variation: a standard error as a share of its estimate. 1 is very uncertain.",
    "nmi²": "A square nautical mile: 3.43 km².",
}
