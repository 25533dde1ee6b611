"""A result's messages made fit to print."""

from collections.abc import Iterator

from driveline.contracts.labels import OWN_WORDS, in_words


class Wording:
    """Puts labels in place of code names, and leaves alone the names in a request and its result."""

    def __init__(self, *sources: object) -> None:
        self._own_names = {name for source in sources for name in _own_names(source)}
        self._own_words = {word for name in self._own_names for word in name.split()}

    def __call__(self, text: str) -> str:
        return in_words(text, self._own_words)

    def sentence(self, text: str) -> str:
        """With a capital, unless it opens with someone's own name."""
        text = self(text)
        first = text.partition(" ")[0].rstrip(",")
        return text[0].upper() + text[1:] if first.isalpha() and first not in self._own_names else text


def _own_names(node: object) -> Iterator[str]:
    if isinstance(node, dict):
        yield from (value for name, value in node.items() if name in OWN_WORDS and isinstance(value, str))
        node = [value for name, value in node.items() if name not in ("checks", "values")]
    if isinstance(node, list):
        for below in node:
            if isinstance(below, dict | list):
                yield from _own_names(below)
