"""What kind of value each field of a model takes, and which field a column's heading names."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

FieldPath = tuple[str | int, ...]
Form = Literal["number", "flag", "choice", "text", "list", "model", "unknown"]

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_STEP = re.compile(r"(.*?)(?:\[([0-9]{1,3})\])?\s*", re.DOTALL)


@lru_cache(maxsize=1024)
def word_key(word: str) -> str:
    """Headings and choices match in any case, and whatever stands between their words.

    >>> word_key("Torque (N·m)") == word_key("torque_nm")
    True
    """
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKC", word)).casefold()


@dataclass(frozen=True, eq=False)
class Shape:
    """`choices` are by `word_key`. Several `models` are told apart by their `kind`."""

    form: Form
    choices: dict[str, str] = field(default_factory=dict)
    item: "Shape | None" = None
    models: tuple[type[BaseModel], ...] = ()

    @cached_property
    def fields(self) -> dict[str, "Shape"]:
        """Those of any of its models."""
        fields: dict[str, Shape] = {}
        for model in self.models:
            for name, info in model.model_fields.items():
                if not info.exclude:
                    fields[name] = _either(fields.get(name, UNKNOWN), shape_of(info.annotation))
        return fields

    @cached_property
    def names_by_key(self) -> dict[str, str]:
        return {word_key(name): name for name in self.fields}

    @cached_property
    def by_kind(self) -> dict[str, "Shape"]:
        """By the `word_key` of the kind."""
        members = [model_shape(model) for model in self.models if "kind" in model.model_fields]
        return {key: member for member in members for key in member.fields["kind"].choices}

    @property
    def holds_numbers(self) -> bool:
        return self.item.holds_numbers if self.item else self.form == "number"

    def locate(self, heading: str) -> tuple[FieldPath, "Shape"] | None:
        """The field that a heading such as `Bore mm`, `part.bore_mm` or `duty_cycle[0].share` names."""
        if len(heading) > 200:
            return None
        if name := self.names_by_key.get(word_key(heading)):
            return (name,), self.fields[name]
        path: list[str | int] = []
        shape = self
        for step in heading.split("."):
            parts = _STEP.fullmatch(step)
            if parts is None or (name := shape.names_by_key.get(word_key(parts[1]))) is None:
                return None
            path.append(name)
            shape = shape.fields[name]
            if parts[2] is not None:
                if shape.item is None:
                    return None
                path.append(int(parts[2]))
                shape = shape.item
        return tuple(path), shape

    def headings(self) -> Iterator[str]:
        for name, shape in self.fields.items():
            if shape.models:
                yield from (f"{name}.{below}" for below in shape.headings())
            elif shape.item and shape.item.models:
                yield from (f"{name}[0].{below}" for below in shape.item.headings())
            else:
                yield name


UNKNOWN = Shape("unknown")


_model_shapes: dict[tuple[type[BaseModel], ...], Shape] = {}


def model_shape(*models: type[BaseModel]) -> Shape:
    return _model_shapes.setdefault(models, Shape("model", models=models))


def shape_of(annotation: Any) -> Shape:
    members = list(_members(annotation))
    first = members[0]
    if get_origin(first) is Literal:
        return Shape("choice", choices={word_key(value): value for member in members for value in get_args(member)})
    if get_origin(first) in (list, tuple):
        return Shape("list", item=shape_of(get_args(first)[0]))
    if isinstance(first, type) and issubclass(first, BaseModel):
        return model_shape(*members)
    forms: dict[object, Form] = {bool: "flag", int: "number", float: "number", str: "text"}
    return Shape(forms.get(first, "unknown"))


def path_text(path: FieldPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def _either(first: Shape, second: Shape) -> Shape:
    """Of a name that two models share, such as `part`."""
    if first.item and second.item:
        return Shape("list", item=_either(first.item, second.item))
    return model_shape(*dict.fromkeys(first.models + second.models)) if first.models and second.models else second


def _members(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from _members(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _members(member)
    elif annotation is not NoneType:
        yield annotation
