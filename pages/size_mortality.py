from shrimpui.views import sizes
from shrimpui.views.parts import Page

PAGE = Page(
    "size_mortality", "Mortality from size", [sizes.two_classes, sizes.catch_curve, sizes.mean_length, sizes.raising]
)
