from shrimpui import page
from shrimpui.estimators import releases

page.begin(
    "Tagging without effort data",
    {
        "Released before the season": releases.before_the_season,
        "Tags that count": releases.effective_share,
        "Released during the season": releases.during_the_season,
    },
)
