"""The script that Streamlit runs for every page.

It lives here because beside a `pages/` folder Streamlit would skip it for a deep link on a cold server.
"""

from shrimpui.server import startup

startup.loaded("shrimpui.frame.drawing").draw()
