"""The search against a plain scan of every diameter and every pair of bearings."""

import math
from itertools import product

import pytest

from driveline.bearings import shaft
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.selection import stocks
from driveline.bearings.shaft.selection.assemblies import Assembler, Assembly
from driveline.catalog.loading import load_parts
from driveline.contracts.shaft import ShaftRequest
from driveline.sizing import search
from driveline.sizing.checks import SEVERITY
from driveline.sizing.notes import Notes
from tests.unit.duties import duties

REQUESTS = [ShaftRequest(**duty) for duty in duties("shaft", 60)]


@pytest.fixture(scope="module")
def catalog():
    return shaft.Catalog(load_parts(shaft.TABLES))


def scan(request, catalog):
    duty = Duty(request, Notes())
    assembler, best = Assembler(duty), ((SEVERITY["fail"], False, (-math.inf,)), None)
    offered = [stocks.offered(duty, place, catalog, by_type=False) for place in duty.places]
    for diameter_mm in sorted({mm for stock in offered[0] for mm in stock.by_diameter}):
        # Nothing beats an everyday pass that weighs less than the bare shaft.
        if best[0] < (0, False, (assembler.outline.mass_kg(diameter_mm),)):
            break
        for on_a, on_b in product(*offered):
            for a, b in product(on_a.by_diameter.get(diameter_mm, ()), on_b.by_diameter.get(diameter_mm, ())):
                if a is b or not request.is_opposed:
                    one = Assembly(*assembler.pair(diameter_mm, a, b))
                    if (standing := (SEVERITY[one.verdict], on_a.at_need or on_b.at_need, one.rank)) < best[0]:
                        best = standing, one
    return best[1] and best[1].describe().designation


@pytest.fixture(scope="module")
def scanned(catalog):
    return [scan(request, catalog) for request in REQUESTS]


def chosen(catalog):
    return [(part := shaft.size(request, catalog).selected) and part.designation for request in REQUESTS]


def test_the_search_finds_what_a_plain_scan_finds(catalog, scanned):
    assert chosen(catalog) == scanned
    assert len(set(scanned)) > 40


def test_the_comparison_notices_a_screen_that_is_too_strict(catalog, scanned, monkeypatch):
    monkeypatch.setattr(search, "SCREEN_LIMIT", 1 / 1.1)
    assert chosen(catalog) != scanned
