"""However a file is saved, it gives what the clean one gives."""

import json

import pytest

from driveline.contracts.problems import ProblemError
from driveline.inputs.duty_table import read_duties
from driveline.inputs.request_files import parse_request_file
from driveline.tables.findings import TableError
from tests.unit.tables.support import CODE_PAGES, ENCODINGS, FORMS, delimited, loaded, users_rows

NAME = "Завод Müller"


def parts(maker):
    common = {"maker": maker, "type": "deep_groove_ball", "bore_mm": 25, "outer_mm": 52, "width_mm": 15}
    return [
        common | {"designation": "06205", "dynamic_rating_kn": 13.5, "static_rating_kn": 7.125, "mass_kg": 0.125},
        common | {"designation": "A; B", "dynamic_rating_kn": 14, "static_rating_kn": 7.25, "mass_kg": 0.13},
    ]


def duties(maker):
    common = {"kind": "coupling", "maker": maker, "load_class": "very_heavy", "temperature_c": -20.5}
    return [
        common | {"torque_nm": 12500.5, "speed_rpm": 1450, "radial_offset_mm": 1.125},
        common | {"torque_nm": 80, "speed_rpm": 2900, "radial_offset_mm": 0},
    ]


def rows_of(records):
    return [list(records[0]), *(list(record.values()) for record in records)]


def read_parts(folder, content):
    rows = users_rows(loaded(folder, "rolling_bearing", {"ours.csv": content}))
    return [row.model_dump(exclude_unset=True) for row in rows]


def read_requests(content):
    return [row.request for row in read_duties(content, "duties", kind=None)]


def request_texts(name):
    return [json.dumps({"kind": "drive_line", "name": name}, ensure_ascii=False), f"kind: drive_line\r\nname: {name}"]


@pytest.mark.parametrize("form", FORMS)
def test_a_catalogue(form, tmp_path):
    assert read_parts(tmp_path, FORMS[form](rows_of(parts(NAME)))) == parts(NAME)


@pytest.mark.parametrize("form", FORMS)
def test_a_batch(form):
    assert read_requests(FORMS[form](rows_of(duties(NAME)))) == duties(NAME)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", request_texts(NAME))
def test_a_request_file(encoding, text):
    assert parse_request_file(text.encode(encoding), "-") == {"kind": "drive_line", "name": NAME}


@pytest.mark.parametrize(("page", "name"), CODE_PAGES)
def test_a_windows_code_page(page, name, tmp_path):
    assert read_parts(tmp_path, delimited(rows_of(parts(name)), ";").encode(page)) == parts(name)
    assert read_requests(delimited(rows_of(duties(name)), ";").encode(page)) == duties(name)
    for text in request_texts(name):
        assert parse_request_file(text.encode(page), "-")["name"] == name


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("6205 Б".encode("cp1251"), "Windows-1251 .* or Windows-1252"),
        ("Подшипниковый завод".encode("cp866"), "save it as UTF-8"),
        ("瓦房店轴承集团".encode("gbk"), "save it as UTF-8"),
        ("Größe".encode() + " é".encode("cp1252"), "mixes encodings at line 2"),
        (b"\x00", "not a text file"),
    ],
)
def test_an_encoding_that_is_unclear_is_named(name, cause):
    with pytest.raises(TableError, match=cause):
        read_requests(b"kind,maker\ncoupling," + name)
    with pytest.raises(ProblemError, match=cause):
        parse_request_file(b"kind: coupling\nmaker: " + name, "-")


def test_accents_saved_as_separate_characters_give_the_same_name():
    assert read_requests("kind,maker\ncoupling,Mu\u0308ller".encode())[0]["maker"] == "M\xfcller"
