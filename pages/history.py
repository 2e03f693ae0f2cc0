from shrimpui.views.papers import history
from shrimpui.views.parts import Page

PAGE = Page("history", "Effort and bycatch history", [history.effort, history.snapper])
