"""Makes text fit a drawing. With no font to measure, widths are those of DejaVu Sans, the widest in common use."""

import re
import unicodedata
from functools import lru_cache

FONT_PX = 11
LINE_PX = 14
ELLIPSIS = "…"
BOLD_STRETCH = 1.15

# Control codes, lone surrogates, and the marks that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_EMS = {
    character: em
    for characters, em in (
        ("\N{NARROW NO-BREAK SPACE}", 0.21),
        ("ijl'IJ", 0.3),
        (" .,:;·/\\|", 0.34),
        ("frt()[]-!²", 0.42),
        ('csz_–?°*"`', 0.55),
        ("abdeghknopquvxy0123456789EFLPSTY$µ{}", 0.64),
        ("ABCKRVXZ", 0.7),
        ("DGHNOQUØ&", 0.79),
        ("wM+−×±<>=≈~#^", 0.87),
    )
    for character in characters
}
_PIECE = re.compile(r"[^ _/-]*[ _/-]+|[^ _/-]+")
_LAST_CYRILLIC = "\u052f"


def visible(text: str) -> str:
    """Spells out what would hide or reorder text. Letters, joiners and spaces of every script stay."""
    return text if text.isprintable() else _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


@lru_cache(maxsize=4096)
def _em(character: str) -> float:
    if character in _EMS:
        return _EMS[character]
    if unicodedata.combining(character):
        return 0.2
    if character > _LAST_CYRILLIC:
        return 1.3 if character > "\uffff" else 1.05
    return 0.7 if character.islower() and character not in "mæœжфшщыюω" else 1.05


def width_px(text: str, *, is_bold: bool = False) -> float:
    return FONT_PX * sum(map(_em, text)) * (BOLD_STRETCH if is_bold else 1)


def shortened(text: str, room_px: float, *, is_bold: bool = False) -> str:
    """Loses its middle, as names that begin alike often differ in a last number.

    >>> shortened("intermediate shaft 12", 80)
    'interme…t 12'
    """
    text = visible(text)
    if width_px(text, is_bold=is_bold) <= room_px:
        return text
    room_px -= width_px(ELLIPSIS, is_bold=is_bold)
    end = _start_within(text[::-1], room_px / 3, is_bold)[::-1]
    return _start_within(text, room_px - width_px(end, is_bold=is_bold), is_bold) + ELLIPSIS + end


def wrapped(text: str, room_px: float, most_lines: int = 2, *, is_bold: bool = False) -> list[str]:
    """
    >>> wrapped("motor_coupling", 70)
    ['motor_', 'coupling']
    """
    rest, lines = visible(text).strip(), list[str]()
    while len(lines) < most_lines - 1 and width_px(rest, is_bold=is_bold) > room_px:
        line = ""
        for piece in _PIECE.findall(rest):
            if width_px((line + piece).rstrip(), is_bold=is_bold) > room_px:
                break
            line += piece
        line = line or _start_within(rest, room_px, is_bold)
        lines.append(line.rstrip())
        rest = rest[len(line) :]
    return [*lines, shortened(rest, room_px, is_bold=is_bold)]


def _start_within(text: str, room_px: float, is_bold: bool) -> str:
    for count, character in enumerate(text):
        room_px -= width_px(character, is_bold=is_bold)
        if room_px < 0:
            return text[:count]
    return text


def within_a_sentence(words: str) -> str:
    """A label without its first capital, unless that belongs to a name.

    >>> within_a_sentence("Jaw"), within_a_sentence("HRC"), within_a_sentence("V-belt")
    ('jaw', 'HRC', 'V-belt')
    """
    return words[0].lower() + words[1:] if words[1:2].islower() else words
