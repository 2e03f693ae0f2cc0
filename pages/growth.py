from shrimpui import page
from shrimpui.estimators import growth

page.begin(
    "Growth",
    {
        "Least squares": growth.least_squares,
        "Walford line": growth.walford,
        "Tag increments": growth.increments,
        "Length and weight": growth.length_and_weight,
        "Size converter": growth.converter,
    },
)
