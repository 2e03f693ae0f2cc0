from shrimpui import page
from shrimpui.estimators import tag_effort, tag_returns

page.begin(
    "Mark-recapture",
    {
        "Likelihood": tag_returns.likelihood,
        "Decline in returns": tag_returns.decline,
        "Mortality against effort": tag_returns.against_effort,
        "Spreading marks": tag_effort.dispersal,
        "Effort from interviews": tag_effort.interviews,
    },
)
