from shrimpui.views.parts import Page
from shrimpui.views.season.when_to_close import when_to_close
from shrimpui.views.season.when_to_open import when_to_open

PAGE = Page("season", "This season", [when_to_open, when_to_close], briefs=True)
