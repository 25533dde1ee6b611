"""Says why a name finds no bearing, and suggests others by what it means rather than by how it is spelt."""

import difflib
import re
from collections.abc import Mapping, Sequence

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.model.traits import traits_by_type
from driveline.bearings.rolling.parts.names.meaning import other_system, size_in_words
from driveline.bearings.rolling.parts.names.reading import Reading, gost_number, readings
from driveline.bearings.rolling.parts.names.sizes import bore_of_code_mm, iso_name
from driveline.bearings.rolling.parts.names.wording import wording_of
from driveline.contracts.designations import name_key
from driveline.contracts.problems import ProblemError
from driveline.contracts.rolling_bearing import BearingType
from driveline.contracts.validation import shown

MOST_SUGGESTED = 3
# Designs that are not read, by how their names begin, each with the type that comes nearest. A bore's code ends them.
_RELATED: dict[BearingType, str] = {
    "insert_ball": "UC[A-Z]* UK[A-Z]* UEL[A-Z]* HC[A-Z]* S[AB][A-Z]* CSA SER Y[AE][RTL]",
    "cylindrical_roller": "NCF NJG NN NNU NNF NNC",
    "angular_contact_ball": "QJ",
    "thrust_ball": r"5(?=[234][234]\d\d)",
}
_RELATED_NAMES = {
    bearing_type: re.compile(rf"(?:{'|'.join(starts.split())})[ -]?\d{{1,2}}(?P<code>\d\d)(?!\d)")
    for bearing_type, starts in _RELATED.items()
}
_AS_DIGITS = str.maketrans("OОIL", "0011")
_LETTER_AMONG_DIGITS = re.compile(r"(?<=\d)[OОIL]+(?=\d)")
_FIRST_WORD = re.compile(r"([^\W\d]+)[ .-]+(.+)")


def not_listed(typed: str, reading: Reading, bearings: Sequence[RollingBearing]) -> ProblemError:
    size = reading.size
    cause = f"is read as {size_in_words(size)}, with a bore of {size.bore_mm:g} mm, which is not in the catalogue"
    if gost := other_system(typed):
        cause += f" (as a GOST number it is {size_in_words(gost.size)}; set standard to gost for that one)"
    return _refusal(typed, cause, _nearest(size.type, size.bore_mm, size.series, bearings))


def not_read(typed: str, bearings: Sequence[RollingBearing], unread_names: Mapping[str, str]) -> ProblemError:
    """`unread_names` are the catalogue's names that follow no known system, by their `name_key`."""
    cause, code = "is not in the catalogue", wording_of(typed).code
    if alike := difflib.get_close_matches(name_key(code), unread_names, n=MOST_SUGGESTED):
        return _refusal(typed, cause, [unread_names[key] for key in alike])
    if (number := gost_number(code)) and (equivalent := iso_name(number["digits"])):
        cause, code = f"is the GOST number of {equivalent}, which is not in the catalogue", equivalent
    for bearing_type, pattern in _RELATED_NAMES.items():
        if related := pattern.match(code):
            return _refusal(typed, cause, _nearest(bearing_type, bore_of_code_mm(related["code"]), "", bearings))
    for meant in readings(_LETTER_AMONG_DIGITS.sub(lambda letters: letters[0].translate(_AS_DIGITS), code))[:1]:
        return _refusal(typed, cause, _nearest(meant.size.type, meant.size.bore_mm, meant.size.series, bearings))
    if (words := _FIRST_WORD.fullmatch(code)) and readings(words[2]):
        cause += f", and {shown(words[1])} is neither a known prefix nor a known maker (a maker's name may be left out)"
    else:
        cause += ", and cannot be read as a metric bearing's name, such as 6205-2RS, NU208 or UCP205"
    return _refusal(typed, cause, [])


def _nearest(bearing_type: BearingType, bore_mm: float, series: str, bearings: Sequence[RollingBearing]) -> list[str]:
    """Of the same type, by bore and then by how alike the series is. Without that type, those of the same bore."""

    def distance(bearing: RollingBearing) -> tuple[float, float]:
        return abs(bearing.bore_mm - bore_mm), -difflib.SequenceMatcher(None, series, bearing.series or "").ratio()

    alike = [one for one in bearings if one.row.type == bearing_type]
    if not alike and bearing_type != "insert_ball":
        is_thrust = traits_by_type()[bearing_type].is_thrust
        alike = [one for one in bearings if one.bore_mm == bore_mm and one.traits.is_thrust == is_thrust]
    alike = sorted(alike, key=lambda one: abs(one.bore_mm - bore_mm))[:50]
    return list(dict.fromkeys(one.name for one in sorted(alike, key=distance)))[:MOST_SUGGESTED]


def _refusal(typed: str, cause: str, nearest: Sequence[str]) -> ProblemError:
    way_out = "enter its figures in part, or leave it out to have a part selected"
    if nearest:
        way_out = f"the nearest are {', '.join(nearest)}; or {way_out}"
    return ProblemError.at_field("designation", f"{shown(typed)} {cause}; {way_out}.", "unknown_designation")
