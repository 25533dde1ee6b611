import pytest

from driveline.catalog.packaged import CATALOGS_DIR
from driveline.couplings.parts import TABLES, Catalog
from driveline.tables.findings import TableError
from tests.unit.calculators import check, checks_of, users_parts
from tests.unit.couplings.support import CATALOG, order_of, part, sized

GEAR_COLUMNS = "maker,series,size,rated_torque_nm,max_torque_nm,max_speed_rpm,min_bore_mm,max_bore_mm,outer_mm"
SPIDERS = "maker,series,size,shore_a,rated_torque_nm,max_torque_nm,max_speed_rpm\nAcme,AJ,110,95,4800,9600,2500\n"
HUBS = "maker,series,size,hub,material,min_bore_mm,max_bore_mm,outer_mm\nAcme,AJ,110,N,steel,40,110,230\n"


@pytest.fixture
def catalog_with(tmp_path):
    return lambda **tables: Catalog(users_parts(TABLES, tmp_path, **tables))


def test_another_makers_gear_coupling_carries_what_no_built_in_one_does(catalog_with):
    catalog = catalog_with(ours=f"{GEAR_COLUMNS}\nAcme,AG,100,9000,18000,3000,30,100,220\n")
    selected = sized(catalog, torque_nm=5000, driving_shaft_mm=90).selected
    assert (selected.maker, selected.designation, selected.verdict) == ("Acme", "AG-100-CC", "pass")
    assert "ours.csv, row 2" in checks_of(selected)["rated_torque"].source
    assert order_of(selected) == [("AG 100 short hub", 2), ("AG 100 sleeve", 1)]
    assert sized(catalog).selected.maker == "Sati"
    assert sized(catalog, maker="acme").selected.maker == "Acme"


def test_a_check_without_its_figure_needs_review(catalog_with):
    catalog = catalog_with(ours="maker,size,rated_torque_nm,max_bore_mm,sleeve_kg\nAcme,40,100,40,0.1\n")
    selected = sized(catalog, maker="Acme", radial_offset_mm=0.1, axial_offset_mm=0.1, max_outer_mm=500).selected
    assert {check.id for check in selected.checks if check.verdict == "pass"} == {
        "rated_torque",
        "temperature",
        "shaft_stress",
    }
    assert (selected.verdict, selected.mass_kg) == ("review", None)


def test_a_jaw_coupling_without_inertia_takes_the_whole_shock(catalog_with):
    catalog = catalog_with(spiders=SPIDERS, hubs=HUBS)
    selected = sized(
        catalog, shore_a=95, families=["jaw"], driving_shaft_mm=100, driver_inertia_kgm2=9, load_inertia_kgm2=1
    ).selected
    assert (selected.designation, selected.values["stiffness_knm_rad"]) == ("AJ 110N-110N 95ShA", None)
    assert checks_of(selected)["peak_torque"].demand == 30


def test_a_row_replaces_the_built_in_one_of_its_name(catalog_with):
    catalog = catalog_with(ours="maker,size,rated_torque_nm,bored_min_mm,bored_max_mm\nSati,130,200,14,60\n")
    assert checks_of(sized(catalog, designation="SG-HRC 130").selected)["rated_torque"].limit == 200


@pytest.mark.parametrize(
    ("table", "designation"),
    [("gear", "SG-38"), ("hrc", "SG-HRC 90"), ("jaw_hubs", "SG-M 38/45"), ("jaw_spiders", "SG-M 38/45")],
)
def test_a_copy_of_one_built_in_table_loads_by_itself(catalog_with, table, designation):
    catalog = catalog_with(copy=(CATALOGS_DIR / "couplings" / f"{table}.csv").read_text(encoding="utf-8"))
    copy, original = (sized(each, designation=designation).selected for each in (catalog, CATALOG))
    assert (copy.verdict, copy.values, copy.parts) == ("pass", original.values, original.parts)
    assert any("copy.csv" in found.source for found in copy.checks)


def test_a_spider_without_a_maker_borrows_the_built_in_hubs(catalog_with):
    catalog = catalog_with(ours="size,shore_a,rated_torque_nm\n38/45,80,94\n")
    soft, usual = (sized(catalog, families=["jaw"], shore_a=80).selected, part("SG-M 38/45"))
    assert (soft.maker, check(soft, "rated_torque").limit) == ("unspecified", 94)
    assert order_of(soft)[0] == order_of(usual)[0]


@pytest.mark.parametrize(
    ("tables", "column"),
    [
        ({"bad": f"{GEAR_COLUMNS}\nAcme,AG,100,9000,18000,3000,30,230,220\n"}, "max_bore_mm"),
        ({"bad": f"{GEAR_COLUMNS}\nAcme,AG,100,9000,18000,3000,120,100,220\n"}, "min_bore_mm"),
        ({"bad": f"{GEAR_COLUMNS}\nAcme,AG,100,9,18,3000,30,100,220\n"}, "rated_torque_nm"),
        ({"bad": f"{GEAR_COLUMNS}\nAcme,AG,100,9000,8000,3000,30,100,220\n"}, "rated_torque_nm"),
        ({"bad": f"{GEAR_COLUMNS},short_hub_kg\nAcme,AG,100,9000,18000,3000,30,100,220,9000\n"}, "short_hub_kg"),
        ({"bad": f"{GEAR_COLUMNS},inertia_kgcm2\nAcme,AG,100,9000,18000,3000,30,100,220,0.2\n"}, "inertia_kgcm2"),
        ({"bad": SPIDERS}, "size"),
        ({"bad": HUBS}, "size"),
        ({"bad": SPIDERS.replace("4800,9600", "4.8,9.6"), "hubs": HUBS}, "rated_torque_nm"),
        ({"bad": HUBS.replace(",N,", ",I,"), "spiders": SPIDERS}, "bush"),
        (
            {
                "bad": "maker,size,shore_a,rated_torque_nm\nSati,38/50,92,200\n",
                "hubs": "maker,size,hub,material,max_bore_mm\nSati,38/50,A,cast_iron,38\n",
            },
            "size",
        ),
    ],
)
def test_an_implausible_row_is_refused_by_file_row_and_column(catalog_with, tables, column):
    with pytest.raises(TableError) as refusal:
        catalog_with(**tables)
    finding = refusal.value.findings[0]
    assert (finding.file.split("/")[-1], finding.row, finding.column) == ("bad.csv", 2, column)
