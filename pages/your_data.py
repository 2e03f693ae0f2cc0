from shrimpui.views.my_fishery import your_data
from shrimpui.views.parts import Page

PAGE = Page("your_data", "Your data", [your_data.your_data, your_data.your_shrimp])
