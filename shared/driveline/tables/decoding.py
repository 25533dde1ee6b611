"""Tells a file's encoding: any Unicode form, Windows-1251 or Windows-1252."""

import codecs
import re
from itertools import islice

from driveline.contracts.problems import printable

SAVE_AS_UTF8 = "save it as UTF-8"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
# A letter in both code pages, with the letters around it.
_WORD = re.compile(rb"([A-Za-z]?)([\xc0-\xff\x8a\x8c\x8e\x9a\x9c\x9e\x9f]+)([A-Za-z]?)")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_WESTERN_ALONE = frozenset("Øø×àéèå²³¼½¾€£".encode("cp1252"))
_CYRILLIC_ALONE = frozenset("№М".encode("cp1251"))
# What another code page, such as GBK or DOS 866, is full of when it is read as Windows-1251.
_RARE_SIGN = re.compile("[ЂЃѓЉЊЌЋЏђљњќћџЎўЈјЅѕ¬¤¦¶‰‡†]")
_CAPITAL_IN_A_WORD = re.compile("[а-яёіїє][А-ЯЁ]")
_MOST_GARBLED_SHARE = 0.15
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f\xa0«»„“”‘’–—…№°·•]+(?:[«»„“”‘’…№°•]+[^\x00-\x7f\xa0«»„“”‘’–—…№°·•]+)*")
# In small letters, with a capital, in capitals, or as in БелАЗ, РосАтом, кВт and МПа.
_CYRILLIC_WORD = re.compile(
    r"(?![ъыьЪЫЬ])(?:L+|U+|UL+|UL{2,}U+L*|L{1,2}UL?|U{2,}L{1,2})|.".replace("L", "[а-яёіїєґў]").replace(
        "U", "[А-ЯЁІЇЄҐЎ]"
    )
)
_WESTERN_RUN = re.compile(r"[À-ÖØ-öø-ÿŒœŠšŽžŸ]{1,3}|[^¡-¬®¯´¶¸¿ƒ†‡ˆ‰‹›˜‚]{1,2}|[©®™§£€¡¿ª]|¡.|¿.|.®")
_MOST_ODD_SHARE = 1 / 3
# The commoner Chinese characters of GBK, and Korean syllables, in two bytes each.
_DOUBLE_BYTES = re.compile(rb"(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+")


class EncodingError(ValueError):
    """Its text goes after the file's name."""


def encoding_of(content: bytes) -> str:
    """A codec that decodes all of it. Raises `EncodingError` rather than guess."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    encoding = marked or "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as fault:
        if marked or _is_mostly_utf8(content):
            line = content[: fault.start].decode(encoding, "replace").count("\n") + 1
            raise EncodingError(
                f"is cut short or mixes encodings at line {line}; retype that line and {SAVE_AS_UTF8}."
            ) from None
        _refuse_binary(content.decode("latin-1"))
        return _code_page(content)
    _refuse_binary(text)
    return encoding


def _refuse_binary(text: str) -> None:
    if "\x00" in text or len(_CONTROL.findall(text, 0, _SAMPLE)) > 20:
        raise EncodingError("is not a text file, or holds NUL characters; take them out.")


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[0:_SAMPLE:2].count(0), content[1:_SAMPLE:2].count(0)
    if max(even, odd) * 8 <= min(len(content), _SAMPLE):
        return None
    return "utf-16-le" if odd > 4 * even else "utf-16-be" if even > 4 * odd else None


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return _count_non_ascii(text) - broken >= broken


def _code_page(content: bytes) -> str:
    """Cyrillic words are high bytes throughout, while a Western word has one or two among its ASCII letters.

    Statistical detectors misjudge the few such words that a table of figures has.
    """
    cyrillic = western = 0
    for before, run, after in (word.groups() for word in islice(_WORD.finditer(content), _SAMPLE)):
        if len(run) > 2 or (len(run) == 2 and not before and not after):
            cyrillic += len(run)
        elif (before or after) and run != b"\xf5":  # Russians type 25х52 with a Cyrillic letter.
            western += 1
    doubtful = [
        found
        for found in islice(_HIGH_BYTE.finditer(content), _SAMPLE)
        if found[0].decode("cp1251", "replace") != found[0].decode("cp1252", "replace")
    ]
    if cyrillic == western:
        seen = {found[0][0] for found in doubtful}
        western, cyrillic = seen <= _WESTERN_ALONE, bool(seen) and seen <= _CYRILLIC_ALONE
    if cyrillic == western:
        start = doubtful[0].start()
        sample = content[max(0, start - 8) : start + 8]
        first, second = (printable(sample.decode(page, "replace")) for page in ("cp1251", "cp1252"))
        raise EncodingError(f"may be Windows-1251 ('{first}') or Windows-1252 ('{second}'); {SAVE_AS_UTF8}.")
    page = "cp1251" if cyrillic > western else "cp1252"
    text = content.decode(page, "replace")
    if "\ufffd" in text or _is_odd(text, page) or (page == "cp1251" and _is_garbled(text)):
        raise EncodingError(f"is not in Unicode, Windows-1251 or Windows-1252; {SAVE_AS_UTF8}.")
    return page


def _is_odd(text: str, page: str) -> bool:
    """Whether its letters form no words, as where two bytes stand for each character."""
    runs = [run[0] for run in islice(re.finditer(r"[^\x00-\x7f]+", text), _SAMPLE)]
    is_paired = all(_DOUBLE_BYTES.fullmatch(run.encode(page)) for run in runs)
    if is_paired and any(len(run) > 2 and not (run.isalpha() and run.isupper()) for run in runs):
        return True
    words = [word for run in runs for word in _FOREIGN_RUN.findall(run)]
    usual = _CYRILLIC_WORD if page == "cp1251" else _WESTERN_RUN
    return sum(len(word) for word in words if not usual.fullmatch(word)) > _MOST_ODD_SHARE * sum(map(len, words))


def _is_garbled(text: str) -> bool:
    rare = _RARE_SIGN.subn("", text)[1]
    return rare > 0 and rare + _CAPITAL_IN_A_WORD.subn("", text)[1] > _MOST_GARBLED_SHARE * _count_non_ascii(text)


def _count_non_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))
