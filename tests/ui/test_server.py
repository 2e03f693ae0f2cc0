from unittest import mock

from starlette.formparsers import MultiPartParser
from streamlit import get_option, net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from shrimpui.server import routes


def test_uploads_stay_in_memory_and_a_foreign_origin_causes_no_lookup(monkeypatch):
    lookup = mock.Mock()
    monkeypatch.setattr(net_util, "get_external_ip", lookup)
    monkeypatch.setattr(net_util, "get_internal_ip", lookup)
    monkeypatch.setattr(MultiPartParser, "spool_max_size", 1)
    routes.keep_private()
    assert MultiPartParser.spool_max_size > get_option("server.maxUploadSize") * 2**20
    assert not is_url_from_allowed_origins("https://elsewhere.invalid")
    lookup.assert_not_called()
