"""Basic sizes, such as 6205 or NU208: a series followed by a code for the bore (ISO 15 and the makers' usage)."""

from functools import cache
from typing import NamedTuple

from driveline.bearings.rolling.rows import EnvelopeRow, Unit
from driveline.catalog.loading import load_standard
from driveline.contracts.fields import StrictModel
from driveline.contracts.rolling_bearing import BearingType

# These differ only in which ring has the ribs, so they share the envelope and the ratings of NU.
_CYLINDRICAL_FORMS = ("NU", "N", "NJ", "NUP", "NF")
_CYLINDRICAL_SERIES = ("2", "3", "4", "10", "22", "23")
_SERIES_BY_TYPE: dict[BearingType, str] = {
    "deep_groove_ball": "60 62 63 64 160 161 617 618 619 622 623 630",
    "self_aligning_ball": "12 13 22 23",
    "angular_contact_ball": "70 72 73 74 718 719",
    "double_row_angular_contact_ball": "32 33",
    "cylindrical_roller": " ".join(form + series for form in _CYLINDRICAL_FORMS for series in _CYLINDRICAL_SERIES),
    "spherical_roller": "213 222 223 230 231 232 238 239 240 241",
    "tapered_roller": "302 303 313 320 322 323 329 330 331 332",
    "needle_roller": "NA48 NA49 NA69",
    "thrust_ball": "511 512 513 514",
    "cylindrical_roller_thrust": "811 812 893 894",
    "spherical_roller_thrust": "292 293 294",
    "insert_ball": "UC2 UC3",
}
_TYPE_BY_SERIES = {series: name for name, listed in _SERIES_BY_TYPE.items() for series in listed.split()}
_OTHER_NAMES = {"67": "617", "68": "618", "69": "619", "52": "32", "53": "33"}
_MINIATURE_SERIES = ("60", "62", "63", "617", "618", "619")
_SMALL_BORES_MM = {"00": 10, "01": 12, "02": 15, "03": 17}

# An insert in its housing.
UNITS: dict[str, Unit] = {
    "UCP": "pillow_block",
    "UCPA": "tapped_pillow_block",
    "UCF": "square_flange",
    "UCFL": "oval_flange",
    "UCFC": "round_flange",
    "UCT": "take_up",
}
SERIES_LETTERS = (*_CYLINDRICAL_FORMS, "NA", "UC", *UNITS)


class GostRow(StrictModel):
    """Each x stands for a digit of the bore's code."""

    gost: str
    iso: str


class BasicSize(NamedTuple):
    series: str
    bore_code: str
    type: BearingType
    bore_mm: float

    @property
    def name(self) -> str:
        return self.series + self.bore_code

    @property
    def rated_as(self) -> str:
        """The size whose envelope and ratings it has."""
        return "NU" + self.name.lstrip("NUJPF") if self.type == "cylindrical_roller" else self.name

    @property
    def envelope(self) -> EnvelopeRow | None:
        return _envelopes().get(self.rated_as)


def basic_size(text: str) -> BasicSize | None:
    """The size that is written so, whether or not anyone makes it.

    >>> [(size.name, size.bore_mm) for size in map(basic_size, ["6805", "608", "230/500"])]
    [('61805', 25), ('608', 8), ('230/500', 500)]
    """
    series, slash, bore = text.partition("/")
    if slash:
        return _size(series, slash + bore, int(bore)) if bore.isdecimal() and int(bore) else None
    if not text[-2:].isdecimal():
        return None
    if size := _size(text[:-2], text[-2:], bore_of_code_mm(text[-2:])):
        return size
    if len(text) == 3 and text[2] != "0" and _OTHER_NAMES.get(text[:2], text[:2]) in _MINIATURE_SERIES:
        return _size(text[:2], f"/{text[2]}" if text[:2] in _OTHER_NAMES else text[2], int(text[2]))
    return None


def bore_of_code_mm(code: str) -> float:
    """Of the two digits that end most names."""
    return _SMALL_BORES_MM.get(code, 5 * int(code))


def iso_name(gost_number: str) -> str | None:
    """The ISO name of a number of GOST 3189.

    >>> iso_name("180205"), iso_name("80018")
    ('6205-2RS', '608-2Z')
    """
    for bore_digits in (2, 1):
        wildcard = "x" * bore_digits
        if iso := _iso_by_gost().get(gost_number[:-bore_digits] + wildcard):
            return iso.replace(wildcard, gost_number[-bore_digits:])
    return None


def _size(series: str, bore_code: str, bore_mm: float) -> BasicSize | None:
    series = _OTHER_NAMES.get(series, series)
    return BasicSize(series, bore_code, _TYPE_BY_SERIES[series], bore_mm) if series in _TYPE_BY_SERIES else None


@cache
def _envelopes() -> dict[str, EnvelopeRow]:
    return {row.size: row for row in load_standard("rolling_bearings/boundary_dimensions", EnvelopeRow)}


@cache
def _iso_by_gost() -> dict[str, str]:
    return {row.gost: row.iso for row in load_standard("rolling_bearings/gost_iso_series", GostRow)}
