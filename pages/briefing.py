from shrimpui.views import briefing
from shrimpui.views.parts import Page

PAGE = Page("briefing", "Briefing", [briefing.maker])
