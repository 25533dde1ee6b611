"""How large a reply will be, told from its request without parsing it, so that room can be kept for it."""

import re

from driveline.contracts.requests import SizingRequest

# Above what the examples of every kind give.
RESULT_BYTES = 8 * 1024
RUNNER_UP_BYTES = 4 * 1024

_ALTERNATIVES = re.compile(rb'"alternatives"\s*:\s*"?(1?\d|20)(?!\d)')
_DEFAULT_ALTERNATIVES: int = SizingRequest.model_fields["alternatives"].default


def expected_reply_bytes(request: bytes, elements: int) -> int:
    """As if every element asked for as many runners-up as the one that asks for most.

    >>> expected_reply_bytes(b'{"alternatives": 0}', 1), expected_reply_bytes(b'{"alternatives": 0}', 2)
    (8192, 40960)
    """
    asked = [int(number) for number in _ALTERNATIVES.findall(request)]
    if len(asked) < elements:
        asked.append(_DEFAULT_ALTERNATIVES)
    return elements * (RESULT_BYTES + max(asked) * RUNNER_UP_BYTES)
