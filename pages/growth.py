from shrimpui.views import sidebar
from shrimpui.views.papers import growth, length_weight
from shrimpui.views.parts import Page

PAGE = Page(
    "growth",
    "Growth",
    [growth.least_squares, growth.walford, growth.increments, length_weight.length_and_weight, length_weight.converter],
    beliefs=("K", "W_inf", sidebar.SHRIMP),
)
