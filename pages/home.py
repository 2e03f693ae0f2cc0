from shrimpui.views import overview
from shrimpui.views.parts import Page

PAGE = Page("home", "Home", [overview.home], heading="When, and how hard, should shrimp be fished?")
