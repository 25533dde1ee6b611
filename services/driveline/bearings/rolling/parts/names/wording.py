"""Takes from a name what stands around its code: the maker, words such as "ball bearing", and dimensions."""

import re
import unicodedata
from typing import NamedTuple

from driveline.contracts.designations import name_key

_ISO_MAKERS = (
    "SKF FAG INA SCHAEFFLER NSK NTN-SNR NTN SNR KOYO JTEKT NACHI TIMKEN NKE ZKL ZVL KINEX RHP FYH ASAHI IKO NMB EZO "
    "ISB URB FLT KBC HRB ZWZ LYC C&U FBJ CRAFT PFI PEER NBC KML IBC GMN ZEN CODEX DUNLOP FERSA"
)
_GOST_MAKERS = r"(?<!\d)(?:\d{1,2}-?)?(?:ГПЗ|GPZ)(?:-\d{1,2}(?!\d))?|СПЗ|ЕПК|ВПЗ|ХАРП"
_BRAND_OWNERS = {"fag": "schaeffler", "ina": "schaeffler", "ntn": "ntnsnr", "snr": "ntnsnr", "koyo": "jtekt"}


def _word(pattern: str) -> str:
    """A word may touch a digit, as in SKF6205, but no other letter."""
    return rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])"


# 2NKE is a pair of seals, and not the maker NKE.
_MAKER = re.compile(_word(rf"(?!(?<=2)NKE)(?:{'|'.join(_ISO_MAKERS.split())})|(?P<gost>{_GOST_MAKERS})"))
# With the standard's own number, as in ГОСТ 8338-75.
_GOST_WORD = re.compile(_word("ГОСТ|GOST") + r"(?: ?\d{3,5}-\d{2,4}\b(?=.*\d{3}|$))?")
# Each with what the type's own name must hold for the word to be true.
_TYPE_WORDS = {
    "": r"BEARINGS?|(?:WÄLZ)?LAGER|ПОДШИПНИК[ИА]?|SINGLE[ -]ROW|DOUBLE[ -]ROW|RADIAL|РАДИАЛЬНЫЙ|ОДНОРЯДНЫЙ",
    "ball": r"BALL|KUGELLAGER|ШАРИКОВЫЙ|ШАРИКОПОДШИПНИК",
    "roller": r"ROLLER|ROLLENLAGER|РОЛИКОВЫЙ|РОЛИКОПОДШИПНИК",
    "deep_groove": r"DEEP[ -]GROOVE|RILLENKUGELLAGER",
    "tapered": r"TAPER(?:ED)?(?= ROLLER| BEARING)|KEGELROLLENLAGER|КОНИЧЕСКИЙ",
    "spherical": r"SPHERICAL|PENDELROLLENLAGER",
    "cylindrical": r"CYLINDRICAL(?= ROLLER)|ZYLINDERROLLENLAGER",
    "angular": r"ANGULAR[ -]CONTACT|SCHRÄGKUGELLAGER",
    "self_aligning": r"SELF[ -]ALIGNING|PENDELKUGELLAGER",
    "needle": r"NEEDLE|NADELLAGER",
    "thrust": r"THRUST|УПОРНЫЙ",
    "insert": r"PILLOW[ -]BLOCK|FLANGE(?= BEARING| UNIT)|UNIT|INSERT|STEHLAGER|FLANSCHLAGER",
}
_TYPE_WORD = re.compile(_word("|".join(f"(?P<_{part}>{words})" for part, words in _TYPE_WORDS.items())))
_MM = r"(\d{1,4}(?:[.,]\d{1,2})?)(?: ?(?:MM|ММ))?"
_DIMENSIONS = re.compile(r"(?<=[ (,;])" + " ?[XХ×*] ?".join([_MM] * 3) + r"(?!\d)")
_DASHES = re.compile(r"[‐-―−]")
_PARTED_CODE = re.compile(r"(?<=[ /.-]2)[ -](?=RS|RZ|Z)|(?<=ABEC)[ -]")


class Wording(NamedTuple):
    """`type_words` has each word that tells the type, with what that type's name holds."""

    code: str
    maker: str | None
    is_said_to_be_gost: bool
    type_words: dict[str, str]
    dimensions_mm: tuple[float, ...] | None


def wording_of(name: str) -> Wording:
    """The code comes in capitals.

    >>> wording_of("SKF ball bearing 6205–2 rs, 25x52x15 mm")
    Wording(code='6205-2RS', maker='SKF', is_said_to_be_gost=False, type_words={'BALL': 'ball'}, \
dimensions_mm=(25.0, 52.0, 15.0))
    """
    text = _DASHES.sub("-", " ".join(unicodedata.normalize("NFKC", name.replace("№", " ")).upper().split()))
    type_words = {word[0]: part for word in _TYPE_WORD.finditer(text) if (part := (word.lastgroup or "")[1:])}
    text, gost_words = _GOST_WORD.subn(" ", _TYPE_WORD.sub(" ", text))
    dimensions_mm = None
    if dimensions := _DIMENSIONS.search(text):
        text = without(dimensions, text)
        dimensions_mm = tuple(float(one.replace(",", ".")) for one in dimensions.groups())
    if maker := _MAKER.search(text):
        text = without(maker, text)
    code = _PARTED_CODE.sub("", text.strip(" -,.:;#()/"))
    return Wording(code, maker and maker[0], bool(gost_words or (maker and maker["gost"])), type_words, dimensions_mm)


def without(match: re.Match[str], text: str) -> str:
    return f"{text[: match.start()]} {text[match.end() :]}"


def is_same_maker(one: str, other: str) -> bool:
    """A brand counts as its owner.

    >>> is_same_maker("FAG", "Schaeffler"), is_same_maker("FAG", "SKF")
    (True, False)
    """
    return len({_BRAND_OWNERS.get(key, key) for key in (name_key(one), name_key(other))}) == 1
