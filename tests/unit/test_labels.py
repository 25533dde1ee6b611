import pytest

from driveline.contracts.labels import in_words, vocabulary
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.notes import Notes


@pytest.mark.parametrize(
    ("message", "read"),
    [
        ("load_inertia_kgm2 not given.", "Load inertia not given."),
        ("Enter source.inertia_kgm2.", "Enter “Motor or engine › Inertia”."),
        ("See mounted[0].power; or bearing_a.maker", "See “Item 1 › Power flow”; or “Bearing A › Maker”"),
        ("The maker's life_h isn't known.", "The maker's “Life” isn't known."),
        ("'my_part' is not in parts/my_rings.csv, row 3.", "'my_part' is not in parts/my_rings.csv, row 3."),
        ("a_ISO is 1 for a UC205-16, e.g. at 1.5 kN.", "a_ISO is 1 for a UC205-16, e.g. at 1.5 kN."),
    ],
)
def test_code_names_become_labels_and_nothing_else_changes(message, read):
    assert in_words(message) == read


def test_a_users_own_name_stays_even_where_it_is_also_a_code_name():
    assert in_words("pillow_block is a pillow_block_unit", keep={"pillow_block"}) == (
        "pillow_block is a “Pillow block unit”"
    )


def test_no_label_is_a_code_name():
    assert vocabulary()["load_inertia_kgm2"] == "Load inertia"
    assert [words for words in vocabulary().values() if "_" in words] == []


def test_a_default_is_listed_with_its_unit_since_a_label_has_none():
    notes, request = Notes(), RollingBearingRequest(radial_load_kn=1, speed_rpm=100)
    notes.defaults(request, "temperature_c")
    notes.default(request, "life_h", "20000, as is usual")
    assert notes.assumptions == [
        "temperature_c not given: taken as 20 °C.",
        "life_h not given: taken as 20000 h, as is usual.",
    ]
