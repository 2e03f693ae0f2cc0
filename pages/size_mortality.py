from shrimpui import page
from shrimpui.estimators import sizes

page.begin(
    "Mortality from size",
    {
        "Two length classes": sizes.two_classes,
        "Catch curve": sizes.catch_curve,
        "Mean length": sizes.mean_length,
        "From graded landings": sizes.raising,
    },
)
