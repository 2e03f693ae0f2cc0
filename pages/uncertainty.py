from shrimpui.views import uncertainty
from shrimpui.views.parts import Page

PAGE = Page("uncertainty", "Uncertainty", [uncertainty.outlook], heading="How sure is the advice?")
