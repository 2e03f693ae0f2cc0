from shrimpui.views import sidebar
from shrimpui.views.papers import evidence
from shrimpui.views.parts import Page

PAGE = Page(
    "evidence",
    "The evidence on M",
    [evidence.weighed],
    heading="What the evidence says",
    beliefs=("M", "F", "K", "t_recruit", sidebar.SHRIMP),
)
