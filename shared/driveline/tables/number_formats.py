"""The unit that a workbook's number format shows, such as `0.0 "kN"`."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

from driveline.contracts.units import is_unit
from driveline.tables.cells import Formatted

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|[0#?][0#?.,/ ]*(?:E[+-]0+)?)|(.)', re.I
)


class ShownUnit(NamedTuple):
    """The number shown is the cell's times `scale`."""

    unit: str
    scale: float

    def of(self, number: float) -> Formatted:
        return Formatted(float(f"{number * self.scale:.15g}"), self.unit, number)


def units_by_style(styles: ElementTree.Element) -> dict[bytes, ShownUnit]:
    """By the index that a cell gives for its style."""
    codes = _BUILT_IN_FORMATS | {
        one.get("numFmtId"): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    units = {key: unit for key, code in codes.items() if (unit := shown_unit(code))}
    formats = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % index: units[key] for index, key in enumerate(formats) if key in units}


def shown_unit(code: str) -> ShownUnit | None:
    """
    >>> shown_unit('#,##0" N"'), shown_unit("0.0%"), shown_unit('0.0,\\\\ "kN"'), shown_unit('0 "€"')
    (ShownUnit(unit='N', scale=1), ShownUnit(unit='%', scale=100), ShownUnit(unit='kN', scale=0.001), None)
    """
    before, after, digits = "", "", ""
    scale: float = 1
    for quoted, escaped, currency, number, other in _TOKEN.findall(code[:255]):
        if other == ";":
            break
        scale *= 100 if other == "%" else 1
        if number:
            digits = number.rstrip()
        elif digits:
            after += quoted + escaped + currency + other
        else:
            before += quoted + escaped + currency + other
    # Each comma after the digits shows the number in thousands.
    scale *= 1000 ** -(len(digits) - len(digits.rstrip(",")))
    unit = after.strip() or before.strip()
    return ShownUnit(unit, scale) if digits and is_unit(unit) else None
