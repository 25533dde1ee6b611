"""The lines of a parts list."""

from collections.abc import Iterable

# Code, quantity, description. A line's bill of materials merges those of one maker, code and description.
OrderLine = tuple[str, int, str]


def bolt_lines(bolts: Iterable[tuple[str, str | None, int | None]]) -> list[OrderLine]:
    """One line for each use and thread, of class 10.9. Bolts of unknown thread or count are left out.

    >>> bolt_lines([("flange bolt", "M8", 4), ("flange bolt", "M8", 6), ("flange bolt", None, 6)])
    [('M8-10.9', 10, 'flange bolt M8, class 10.9')]
    """
    counts: dict[tuple[str, str], int] = {}
    for use, thread, count in bolts:
        if thread and count:
            counts[use, thread] = counts.get((use, thread), 0) + count
    return [(f"{thread}-10.9", count, f"{use} {thread}, class 10.9") for (use, thread), count in counts.items()]
