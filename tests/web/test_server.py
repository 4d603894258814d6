"""The server's guards and its command, without a browser."""

import http.client
import signal
import socket
import subprocess
import sys
from contextlib import closing

import pytest

import seismo
from seismo.web import server
from seismo.web.guard import LARGEST_REQUEST
from tests.web.running import started

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    **{"Connection": "Upgrade", "Upgrade": "websocket"},
    **{"Sec-WebSocket-Version": "13", "Sec-WebSocket-Key": "c2Vpc21vLXdhbGxzLWtleQ=="},
}


def asked(address, path="/", method="GET", **headers):
    """Whatever its headers say, the request goes to our own server."""
    with closing(http.client.HTTPConnection(address.removeprefix("http://"), timeout=60)) as link:
        link.request(method, path, headers=headers)
        return link.getresponse()


def test_only_the_pages_own_host_and_origin_are_served(address):
    port = address.rpartition(":")[2]
    page = asked(address)
    assert page.status == 200
    assert "default-src 'self'" in page.headers["content-security-policy"]
    assert asked(address, "/favicon.ico", Host=f"localhost:{port}").status == 200
    for host in (f"other.invalid:{port}", f"localhost.other.invalid:{port}", "localhost:1"):
        assert asked(address, Host=host).status == 403
    assert (
        asked(address, **{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}).status == 403
    )

    assert asked(address, SOCKET + "websocket", Origin=address, **UPGRADE).status == 101
    assert asked(address, SOCKET + "websocket", **UPGRADE).status == 403
    rebound = {"Host": f"other.invalid:{port}", "Origin": f"http://other.invalid:{port}"}
    assert asked(address, SOCKET + "websocket", **rebound, **UPGRADE).status == 403
    for origin in ("http://other.invalid", "null", "http://127.0.0.1:1"):
        assert asked(address, Origin=origin).status == 403
        assert asked(address, SOCKET + "polling", Origin=origin).status == 403
        assert asked(address, SOCKET + "websocket", Origin=origin, **UPGRADE).status == 403

    upload = address, "/_nicegui/client/none/upload/1", "POST"
    assert asked(*upload).status == 403
    too_long = {"Content-Length": str(LARGEST_REQUEST + 1)}
    assert asked(*upload, Origin=address, **too_long).status == 413
    assert asked(*upload, Origin=address, **{"Transfer-Encoding": "chunked"}).status == 411


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_ctrl_c_exits_cleanly_and_leaves_no_files(tmp_path):
    with started(tmp_path) as (address, process):
        assert asked(address).status == 200
        assert list(tmp_path.glob("seismo-*/*"))
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 0
    assert [path.name for path in tmp_path.iterdir()] == ["errors.txt"]
    assert (tmp_path / "errors.txt").read_text() == ""


def test_it_listens_on_loopback_and_says_when_the_port_is_taken():
    with server._listener(0) as taken:
        host, port = taken.getsockname()
        assert (host, taken.family) == ("127.0.0.1", socket.AF_INET)
        with pytest.raises(seismo.InputError, match=f"--port {port}: .*Choose another"):
            server._listener(port)


def test_bad_input_is_refused_before_it_starts(run, tmp_path, monkeypatch):
    def refusal(*arguments):
        status, _, error = run("web", "--port", 0, "--no-browser", *arguments)
        assert status == 2
        return " ".join(error.split())

    assert "Check the name of the case file" in refusal(tmp_path / "none.toml")
    assert "Choose en or it" in refusal("--lang", "fr")
    monkeypatch.setitem(sys.modules, "tomlkit", None)
    assert 'pip install "seismo-walls[web]"' in refusal()


def test_the_command_loads_nothing_heavy_until_it_runs():
    probe = "import sys, seismo.cli.web; print({'nicegui', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"
