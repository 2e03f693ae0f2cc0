from shrimpui.views import explore, sidebar
from shrimpui.views.parts import Page

PAGE = Page(
    "home",
    "Explore",
    [explore.explore],
    heading="When, and how hard, should shrimp be fished?",
    beliefs=("M", "F", "K", "W_inf", "t_recruit", "area", *sidebar.FOLDS),
    briefs=True,
    on_the_fishery=True,
)
