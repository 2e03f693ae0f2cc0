"""Numbers, units, colours and escaped HTML, as views and figures show them."""
