from shrimpui.views.my_fishery import your_data
from shrimpui.views.parts import Page

PAGE = Page("my_fishery", "My fishery", [your_data.your_data, your_data.your_shrimp], briefs=True, on_the_fishery=True)
