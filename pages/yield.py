from shrimpui.views.papers import yields
from shrimpui.views.parts import Page

PAGE = Page("yield", "Yield", [yields.by_age, yields.by_fishing, yields.on_the_map, yields.spawning])
