"""The settings of the estimates of mortality from sizes."""

from shrimpcore.scenarios.fields import RATE, Field, Number, Span

# fmt: off
SETTINGS: tuple[Field, ...] = (
    Span("classes", "Length classes in the fit", about=("length_frequency", "graded_landings"),
         help="A class's mid-length. Start to the right of the peak, where all shrimp are open to fishing."),
    Number("example_L_inf", "Maximum length", symbol="L∞", unit="mm", default=200, limits=(50, 350), step=1,
           help="The total length that an average shrimp would reach. Berry's example uses 200 mm."),
    Number("example_K", "Growth rate for these lengths", symbol="K", unit=RATE, default=0.08, limits=(0.01, 0.4),
           help="Berry's example uses 0.08 a week. Lengths alone give only Z / K, so Z rises in step with it."),
    Number("example_F", "Fishing mortality to subtract", symbol="F", unit=RATE, default=0.09, limits=(0, 3),
           help="Berry subtracted his yearly swept-area mean, 0.09 a week."),
)
