"""The year: when the fleet fishes, when recruits arrive and when the grounds close."""

from shrimpcore.common import year
from shrimpcore.scenarios.fields import Amounts, Choice, Day, Field, Number

# The days on which the Gulf off Texas is normally closed: 15 May to 15 July.
TEXAS = (135, 196)

# fmt: off
SCENARIO: tuple[Field, ...] = (
    Choice("closure", "Closure", options={"on": "Close the grounds", "off": "No closure"},
           help="Whether the plan closes the grounds for part of each year."),
    Day("closure_start", "First closed day", default=TEXAS[0],
        help="Off Texas the grounds normally close from 15 May to 15 July."),
    Day("closure_end", "Last closed day", default=TEXAS[1],
        help="A day before the first closed day makes the closure run across New Year."),
    Choice("closed_today", "Today's fishery has", options={"off": "No closure", "on": "A closure already"},
           help="Whether today's F and landings come from years with a closure. If so, they hold its gain already."),
    Day("closed_from", "Today's first closed day", default=TEXAS[0], help="The start of the closure now in force."),
    Day("closed_to", "Today's last closed day", default=TEXAS[1], help="The end of the closure now in force."),
    Number("displaced", "Effort that moves", unit="%", default=0, limits=(0, 100), step=1,
           help="The share of the closed period's fishing that the fleet adds to the open weeks. An assumption."),
    Number("effort_multiplier", "Effort multiplier", unit="× today", default=1, limits=(0, 3), step=0.05,
           help="Scales all fishing in the plan. 0.8 is a cut of a fifth."),
    Choice("season_level", "Fishing level", options={"swept": "From fishing hours", "slider": "Scaled to the F slider"},
           help="The yearly mean of F can come from the fishing hours, by swept area, or from the F slider."),
    Choice("season_shape", "Fishing season",
           help="How fishing is spread through the year. Your own hours replace “even”.",
           options={"hours": "As the fishing hours", "even": "Even (an assumption)", "weeks": "From weekly catches"}),
    Amounts("weekly_F", "Fishing by week", count=year.WEEKS, help="Relative fishing mortality, from 1 January."),
    Choice("recruitment", "Recruitment season", options={"even": "Even", "peak": "One peak", "monthly": "By month"},
           help="When young shrimp reach the grounds. An assumption: the papers give no figures for it."),
    Day("peak_day", "Recruitment peak", default=152, help="The day on which most recruits arrive. An assumption."),
    Number("peak_spread", "Spread of the peak", unit="weeks", default=4, limits=(1, 13), step=0.5,
           help="About two thirds of the recruits arrive within this time of the peak. An assumption."),
    Amounts("monthly_recruits", "Recruits by month", count=12,
            help="Relative numbers, January to December. An assumption."),
)
