"""A result's messages made fit to print."""


def sentence(text: str) -> str:
    """Capitalises the first word, unless it is the name of a field."""
    return text[0].upper() + text[1:] if text.partition(" ")[0].rstrip(",").isalpha() else text
