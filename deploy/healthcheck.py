"""Exit with 0 if the server on this host is up, on whatever port and sub-path it was given."""

import os
import sys
from http.client import HTTPConnection

base = os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", "").strip("/")
connection = HTTPConnection("127.0.0.1", int(os.environ.get("STREAMLIT_SERVER_PORT", "8501")), timeout=4)
connection.request("GET", f"/{base}/_stcore/health" if base else "/_stcore/health")
sys.exit(connection.getresponse().status != 200)
