from shrimpui.views.papers import evidence
from shrimpui.views.parts import Page

PAGE = Page("evidence", "Evidence", [evidence.weighed], heading="What the evidence says")
