"""Users' text made fit to print."""

import re

# Control codes, lone surrogates, and the marks that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def sentence(text: str) -> str:
    """Capitalises the first word, unless it is the name of a field."""
    return text[0].upper() + text[1:] if text.partition(" ")[0].rstrip(",").isalpha() else text


def visible(text: str) -> str:
    """Spells out what would hide or reorder text. Letters, joiners and spaces of every script stay."""
    return text if text.isprintable() else _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
