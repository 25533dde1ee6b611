"""When two names mean the same part or maker."""

import re

_IGNORED = re.compile(r"[\s\-‐-―−]+")


def name_key(name: str) -> str:
    """Case, spaces and hyphens do not matter.

    >>> name_key("SG-HRC 180") == name_key("sghrc180")
    True
    """
    return _IGNORED.sub("", name).casefold()
