"""My fishery: the user's tables, and the fit to them."""
