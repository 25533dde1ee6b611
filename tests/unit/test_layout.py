"""Knowing one calculator tells you the next."""

import pkgutil
from importlib import import_module

import pytest

from driveline.contracts.subjects import COMPONENT_KINDS
from driveline.library import calculator_of

MODULES = {"formulas", "rows", "model", "parts", "duty", "checks", "advice", "description", "selection"}


@pytest.mark.parametrize("kind", COMPONENT_KINDS)
def test_every_calculator_has_the_same_modules_and_public_names(kind):
    package = import_module(calculator_of(kind).select.__module__.removesuffix(".selection"))
    assert {module.name for module in pkgutil.iter_modules(package.__path__)} - {"__main__"} == MODULES
    assert set(package.__all__) == {"size", "Catalog", "TABLES"}
