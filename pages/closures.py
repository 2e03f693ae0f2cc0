from shrimpui.views import closures
from shrimpui.views.parts import Page

PAGE = Page("closures", "Closure planner", [closures.planner])
