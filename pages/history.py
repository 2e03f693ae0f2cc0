from shrimpui import page
from shrimpui.estimators import history

page.begin("Effort and bycatch history", {"Effort": history.effort, "Red snapper bycatch": history.snapper})
