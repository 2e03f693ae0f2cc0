from shrimpui.views import sidebar
from shrimpui.views.papers import yields
from shrimpui.views.parts import Page

PAGE = Page(
    "yield",
    "Kutkuhn's yield curves",
    [yields.by_age, yields.by_fishing, yields.on_the_map, yields.spawning],
    beliefs=("M", "F", "K", "W_inf", "t_recruit", sidebar.SHRIMP, sidebar.FLEET, sidebar.MONEY),
)
