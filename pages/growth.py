from shrimpui.views import growth
from shrimpui.views.parts import Page

PAGE = Page(
    "growth",
    "Growth",
    [growth.least_squares, growth.walford, growth.increments, growth.length_and_weight, growth.converter],
)
