from shrimpui import page
from shrimpui.estimators import pressure

page.begin(
    "Fishing pressure",
    {
        "Swept area": pressure.swept,
        "Area fished": pressure.area_fished,
        "Catch rates": pressure.catch_rates,
        "Search area": pressure.search_area,
    },
)
