"""Sets a check's formula as it is written on paper, with subscripts, powers, roots and stacked fractions."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

_RELATIONS = ("≤", "≥", "=", "and")
_TOKEN = re.compile(r" *(\d+(?:\.\d+)?|[A-Za-zΑ-ω][A-Za-z0-9Α-ω]*(?:,[a-z]+)?|[⁰¹²³⁴-⁹⁻]+|[≤≥=+−·/^√()|,])")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
# Stacking shows these to the eye. They stay in the text for a screen reader, and for whoever copies the formula.
_UNSEEN = Markup('<span class="unseen">{}</span>')


class Term(NamedTuple):
    """`form` is number, symbol, row, group, abs, root, power, fraction or call. A row's signs are plain strings."""

    form: str
    parts: tuple["Term | str", ...]

    def symbols(self) -> list[str]:
        if self.form == "symbol":
            return [str(self.parts[0])]
        return list(dict.fromkeys(name for part in self.parts if isinstance(part, Term) for name in part.symbols()))


@lru_cache(maxsize=256)
def parse(formula: str) -> Term | None:
    """None for a rule that is stated in words.

    >>> parse("s0 ≤ C0/P0").symbols(), parse("The axis is vertical")
    (['s0', 'C0', 'P0'], None)
    """
    tokens = _TOKEN.findall(formula)
    if "".join(tokens) != formula.replace(" ", "") or not set(tokens) & {"≤", "≥", "="}:
        return None
    reader = _Reader(tokens)
    try:
        term = reader.row(_RELATIONS, reader.sum)
    except (IndexError, ValueError):
        return None
    return None if reader.tokens else term


class _Reader:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens[::-1]

    def _take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def row(self, signs: tuple[str, ...], operand: Callable[[], Term]) -> Term:
        parts: list[Term | str] = [operand()]
        while sign := self._take(*signs):
            parts += [sign, operand()]
        return _joined(parts)

    def sum(self) -> Term:
        return self.row(("+", "−"), self._product)

    def _product(self) -> Term:
        """A fraction's bar runs back over the factors before it, as far as the last one that holds a fraction."""
        parts: list[Term | str] = [self._power()]
        while sign := self._take("·", "/"):
            if sign == "·":
                parts += [sign, self._power()]
                continue
            start = len(parts) - 1
            while start and not _is_stacked(parts[start - 2]):
                start -= 2
            parts[start:] = [Term("fraction", (_joined(parts[start:]), self._power()))]
        return _joined(parts)

    def _power(self) -> Term:
        base = self._atom()
        if self._take("^"):
            return Term("power", (base, self._atom()))
        if self.tokens and (digits := self.tokens[-1].translate(_SUPERSCRIPTS)) != self.tokens[-1]:
            self.tokens.pop()
            return Term("power", (base, Term("number", (digits,))))
        return base

    def _atom(self) -> Term:
        token = self.tokens.pop()
        if token in ("(", "|"):
            inner = self.row((",",), self.sum)
            if not self._take(")" if token == "(" else "|"):
                raise ValueError(token)
            return Term("group" if token == "(" else "abs", (inner,))
        if token == "√":
            return Term("root", (self._atom(),))
        if token in ("max", "min"):
            return Term("call", (token, self._atom()))
        if token == "−":
            return Term("number", (token + self.tokens.pop(),))
        if not token[0].isalnum():
            raise ValueError(token)
        return Term("number" if token[0].isdigit() or token == "π" else "symbol", (token,))


def _joined(parts: list[Term | str]) -> Term:
    return parts[0] if len(parts) == 1 and isinstance(parts[0], Term) else Term("row", tuple(parts))


def _is_stacked(part: Term | str) -> bool:
    return isinstance(part, Term) and (part.form == "fraction" or any(map(_is_stacked, part.parts)))


def symbol_html(symbol: str) -> Markup:
    """
    >>> symbol_html("Lh,req"), symbol_html("ΔKr")
    (Markup('<i>L</i><sub>h,req</sub>'), Markup('<i>ΔK</i><sub>r</sub>'))
    """
    cut = 2 if symbol.startswith("Δ") else 1
    return Markup("<i>{}</i><sub>{}</sub>" if symbol[cut:] else "<i>{}</i>").format(symbol[:cut], symbol[cut:])


def typeset(term: Term | str, shown: Callable[[str], str] = symbol_html, *, is_flat: bool = False) -> Markup:
    """`shown` gives what stands for a symbol. In an exponent, a fraction `is_flat`."""
    if isinstance(term, str):
        return Markup("<wbr>{}").format(f" {term} " if term != "," else ", ")
    first = term.parts[0]
    if term.form in ("number", "symbol"):
        return escape(first if term.form == "number" else shown(str(first)))

    def whole(part: Term | str) -> Markup:
        return typeset(part, shown, is_flat=is_flat)

    def bare(part: Term | str, *, is_flat: bool = is_flat) -> Markup:
        """Where the layout does the work of its brackets."""
        if isinstance(part, Term) and part.form == "group":
            return _UNSEEN.format("(") + typeset(part.parts[0], shown, is_flat=is_flat) + _UNSEEN.format(")")
        return typeset(part, shown, is_flat=is_flat)

    match term.form:
        case "fraction" if not is_flat:
            stack = Markup('<span class="fraction"><span>{}</span>{}<span>{}</span></span>')
            return stack.format(bare(first), _UNSEEN.format("/"), bare(term.parts[1]))
        case "fraction":
            return Markup("/").join(map(whole, term.parts))
        case "power":
            exponent = bare(term.parts[1], is_flat=True)
            return Markup("{}{}<sup>{}</sup>").format(whole(first), _UNSEEN.format("^"), exponent)
        case "root":
            return Markup('√<span class="radicand">{}</span>').format(bare(first))
        case "call":
            return escape(first) + whole(term.parts[1])
        case "group" | "abs":
            bracket = Markup('<span class="tall">{}</span>' if _is_stacked(first) and not is_flat else "{}")
            opening, closing = "()" if term.form == "group" else "||"
            return bracket.format(opening) + whole(first) + bracket.format(closing)
    return Markup().join(map(whole, term.parts))
