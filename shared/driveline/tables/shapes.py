"""What kind of value each field of a model takes."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.numerals import PointRule
from driveline.contracts.units import name_without_unit, quantity_of, unit_of

FieldPath = tuple[str | int, ...]
Form = Literal["number", "flag", "choice", "text", "list", "model", "unknown"]

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_WARNED_QUANTITIES = frozenset({"power", "torque", "force", "mass", "moment of inertia", "length", "frequency"})


@lru_cache(maxsize=1024)
def word_key(word: str) -> str:
    """Headings and choices match in any case, and whatever stands between their words.

    >>> word_key("Torque (N·m)") == word_key("torque_nm")
    True
    """
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKC", word)).casefold()


@dataclass(frozen=True, eq=False)
class Shape:
    """`choices` are by `word_key`. Several `models` are told apart by their `kind`.

    `name`, `unit` and `owner` are those of the field, and of the model that has it.
    """

    form: Form
    choices: dict[str, str | int] = field(default_factory=dict)
    item: "Shape | None" = None
    models: tuple[type[BaseModel], ...] = ()
    name: str = ""
    unit: str = ""
    owner: type[BaseModel] | None = None

    @cached_property
    def fields(self) -> dict[str, "Shape"]:
        """Those of any of its models."""
        fields: dict[str, Shape] = {}
        for model in self.models:
            for name, info in model.model_fields.items():
                if not info.exclude:
                    own = _shape_of(info.annotation, name=name, unit=unit_of(info), owner=model)
                    fields[name] = _either(fields.get(name, UNKNOWN), own)
        return fields

    @cached_property
    def names_by_key(self) -> dict[str, str]:
        return {word_key(name): name for name in self.fields}

    @cached_property
    def units(self) -> dict[str, str]:
        """Of its fields that hold figures."""
        return {name: shape.unit for name, shape in self.fields.items() if shape.holds_numbers and shape.unit}

    @cached_property
    def names_by_stem(self) -> dict[str, list[str]]:
        """Its fields that hold figures, by the `word_key` of their names with and without the unit."""
        names: dict[str, list[str]] = {}
        for name, unit in self.units.items():
            for key in {word_key(name), word_key(name_without_unit(name, unit))}:
                names.setdefault(key, []).append(name)
        return names

    @cached_property
    def needs_unit(self) -> bool:
        """Whether a bare figure under another name is unclear. `life` may count hours or cycles."""
        return bool(self.unit) and (self.unit != NO_UNIT or name_without_unit(self.name, self.unit) != self.name)

    @property
    def unit_name(self) -> str:
        """As a message has it, where a count is named by what it counts."""
        return self.name.rpartition("_")[2] if self.unit == NO_UNIT else self.unit

    @cached_property
    def point_rule(self) -> PointRule:
        """Speeds and lives run to thousands and seldom have three decimals, but a slewing ring's speed may."""
        quantity = quantity_of(self.unit) if self.unit else ""
        kind = self.owner.model_fields.get("kind") if self.owner else None
        if self.name == "speed_rpm" and kind and "slewing_ring" in get_args(kind.annotation):
            return "decimal"
        if quantity == "speed of rotation" or re.search("^life_|_rpm$|_h$|cycles|revolutions", self.name):
            return "refused"
        return "warned" if quantity in _WARNED_QUANTITIES else "decimal"

    @cached_property
    def by_kind(self) -> dict[str, "Shape"]:
        """By the `word_key` of the kind."""
        members = [model_shape(model) for model in self.models if "kind" in model.model_fields]
        return {key: member for member in members for key in member.fields["kind"].choices}

    @property
    def holds_numbers(self) -> bool:
        return self.item.holds_numbers if self.item else self.form == "number"

    def units_by_heading(self, prefix: str = "") -> Iterator[tuple[str, str]]:
        """Every field that a cell can give, with its unit if it has one."""
        for name, shape in self.fields.items():
            if shape.models:
                yield from shape.units_by_heading(f"{prefix}{name}.")
            elif shape.item and shape.item.models:
                yield from shape.item.units_by_heading(f"{prefix}{name}[0].")
            else:
                yield prefix + name, shape.unit


UNKNOWN = Shape("unknown")


_model_shapes: dict[tuple[type[BaseModel], ...], Shape] = {}


def model_shape(*models: type[BaseModel]) -> Shape:
    return _model_shapes.setdefault(models, Shape("model", models=models))


def _shape_of(annotation: Any, **about: Any) -> Shape:
    members = list(_members(annotation))
    first = members[0]
    if all(get_origin(member) is Literal for member in members):
        choices = {word_key(str(value)): value for member in members for value in get_args(member)}
        return Shape("choice", choices=choices, **about)
    if get_origin(first) in (list, tuple):
        return Shape("list", item=_shape_of(get_args(first)[0], **about), **about)
    if isinstance(first, type) and issubclass(first, BaseModel):
        return model_shape(*members)
    forms: dict[object, Form] = {bool: "flag", int: "number", float: "number", str: "text"}
    return Shape(next((forms[member] for member in members if member in forms), "unknown"), **about)


def path_text(path: FieldPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def _either(first: Shape, second: Shape) -> Shape:
    """Of a name that two models share, such as `part`."""
    if first.item and second.item:
        return replace(second, item=_either(first.item, second.item))
    return model_shape(*dict.fromkeys(first.models + second.models)) if first.models and second.models else second


def _members(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from _members(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _members(member)
    elif annotation is not NoneType:
        yield annotation
