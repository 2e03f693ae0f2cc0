from shrimpui.views import comparison
from shrimpui.views.parts import Page

PAGE = Page("compare", "Compare", [comparison.compare], heading="Compare scenarios")
