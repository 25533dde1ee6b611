"""Lists the Python names that programs may use, and finds those of a release that have been broken since.

When releasing, write the list anew: python -m scripts.python_names > api/baseline/python.json
"""

import ast
import importlib
import inspect
import json
import pkgutil
from collections.abc import Iterator
from types import ModuleType
from typing import Any

WHOLE_PACKAGES = ["driveline.contracts", "driveline.client"]
CALCULATORS = ["bearings.plain", "bearings.rolling", "cardan_shafts", "couplings", "slewing_rings"]
CALCULATOR_MODULES = [f"driveline.{name}.{module}" for name in CALCULATORS for module in ("parts", "selection")]

# By module, then by name or `Class.member`: the parameters as `_parameters` writes them, or None if it is not called.
Names = dict[str, dict[str, str | None]]


def public_names() -> Names:
    modules = ["driveline.catalog.loading", *CALCULATOR_MODULES]
    for package in WHOLE_PACKAGES:
        inside = pkgutil.iter_modules(importlib.import_module(package).__path__, f"{package}.")
        modules += [package, *(module.name for module in inside)]
    return {name: dict(_names_in(importlib.import_module(name))) for name in sorted(modules)}


def find_breaks(released: Names) -> Iterator[str]:
    for module_name, names in released.items():
        try:
            module = importlib.import_module(module_name)
        except ImportError:
            yield f"{module_name}: removed"
            continue
        for name, parameters in names.items():
            owner_name, _, member = name.partition(".")
            owner = getattr(module, owner_name, None)
            present = dict(_described(owner_name, owner)) if hasattr(module, owner_name) else {}
            if name not in present and not (member and hasattr(owner, member)):
                yield f"{module_name}.{name}: removed"
            elif parameters is not None:
                current = _parameters(getattr(owner, member, None) if member else owner)
                yield from (f"{module_name}.{name}: {fault}" for fault in call_breaks(parameters, current or ""))


def call_breaks(released: str, current: str) -> Iterator[str]:
    """Why a call that fitted the released parameters may not fit the current ones.

    >>> list(call_breaks("a b=", "a b= c="))
    []
    >>> list(call_breaks("a b= * c", "b a * d"))
    ['a has moved', 'b has moved', 'c is gone', 'b must be given', 'd must be given']
    """
    old, new = ([word.rstrip("=") for word in parameters.split()] for parameters in (released, current))
    by_position = old[: old.index("*")] if "*" in old else old
    for place, name in enumerate(old):
        if name != "*" and name not in new:
            yield f"{name} is gone"
        elif name in by_position and new.index(name) != place:
            yield f"{name} has moved"
    for word in current.split():
        if word.isidentifier() and word not in released.split():
            yield f"{word} must be given"


def _names_in(module: ModuleType) -> Iterator[tuple[str, str | None]]:
    """Those that it defines or exports, but not those that it imports for its own use."""
    names = list(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names += [one.id for one in ast.walk(node) if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Store)]
    for name in names:
        if not name.startswith("_") and hasattr(module, name):
            thing = getattr(module, name)
            # The methods of a calculator's own classes serve its search, and are promised to no program.
            is_whole = module.__name__ not in CALCULATOR_MODULES or hasattr(thing, "model_fields")
            yield from _described(name, thing) if is_whole else [(name, _parameters(thing))]


def _described(name: str, thing: Any) -> Iterator[tuple[str, str | None]]:
    yield name, _parameters(thing)
    for base in thing.__mro__ if inspect.isclass(thing) else ():
        if base.__module__.startswith("driveline."):
            for member in [*getattr(base, "model_fields", ()), *inspect.get_annotations(base), *vars(base)]:
                if not member.startswith(("_", "model_")):
                    yield f"{name}.{member}", _parameters(getattr(thing, member, None))


def _parameters(thing: Any) -> str | None:
    """Such as "a b= * c": `=` marks a default, and those after `*` are given by name. A model's are its fields."""
    if fields := inspect.isclass(thing) and getattr(thing, "model_fields", None):
        return " ".join(["*", *(name if field.is_required() else f"{name}=" for name, field in fields.items())])
    if not (inspect.isclass(thing) or inspect.isroutine(thing)):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:
        return None
    words: list[str] = []
    for parameter in parameters:
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        is_optional = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        words.append(parameter.name + ("=" if is_optional or parameter.default is not parameter.empty else ""))
    return " ".join(words)


if __name__ == "__main__":
    print(json.dumps(public_names(), indent=2))
