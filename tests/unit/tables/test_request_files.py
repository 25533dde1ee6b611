import pytest

from driveline.contracts.problems import ProblemError
from driveline.inputs.request_files import parse_request_file


def parsed(text, name="-"):
    return parse_request_file(text.encode(), name)


@pytest.mark.parametrize(
    ("field", "written", "value"),
    [
        *(("designation", text, text) for text in ("6205", "058.1", "1e3", "no", "1:30", "1_000", "2024-01-02")),
        ("accuracy_class", "0", "0"),
        ("life_h", "1e3", 1000),
        ("life_h", "010", 10),
        ("life_h", "058.1", 58.1),
        ("life_h", "1_000", 1000),
        ("life_h", "20 000", 20000),
        ("life_h", "7,5", 7.5),
        ("load_factor", "1.250", 1.25),
        ("life_h", "~", None),
        ("designation", "'null'", "null"),
        # These stay text, which validation refuses.
        *(("life_h", text, text) for text in ("1:30", "0x10", ".inf", "yes", "2024-01-02")),
        ("life_h", "'5'", "5"),
    ],
)
def test_a_scalar_is_read_by_its_fields_type(field, written, value):
    read = parsed(f"kind: rolling_bearing\n{field}: {written}")[field]
    assert (read, isinstance(read, str)) == (value, isinstance(value, str))


def test_an_elements_fields_follow_its_kind():
    line = parsed("kind: drive_line\nelements:\n- {id: 010, kind: cardan_shaft, families: [no], reversing: no}")
    assert line["elements"] == [{"id": "010", "kind": "cardan_shaft", "families": ["no"], "reversing": False}]


def test_aliases_and_merge_keys():
    line = parsed(
        """
        kind: drive_line
        elements:
        - &first {id: a, kind: rolling_bearing, bore_mm: &bore 040, life_h: 1}
        - {life_h: 2, <<: [*first, {bore_mm: 9, speed_rpm: 5}], id: *bore}
        """
    )
    assert line["elements"][1] == {"id": "040", "kind": "rolling_bearing", "bore_mm": 40, "life_h": 2, "speed_rpm": 5}


@pytest.mark.parametrize("text", ["{kind: coupling}", '{"kind": "coupling"}', "---\nkind: coupling\n---\n"])
def test_the_format_is_told_without_a_name(text):
    assert parsed(text) == {"kind": "coupling"}


DOUBLING = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
MERGING = "a0: &a0 {x: 1}\n" + "".join(f"a{n + 1}: &a{n + 1} {{<<: [{f'*a{n}, ' * 9}]}}\n" for n in range(12))
CHAINED = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(300))


@pytest.mark.parametrize(
    ("text", "code", "cause"),
    [
        ("kind: coupling\npower_kw: 1,250", "invalid_request", "power_kw: '1,250' is ambiguous"),
        ("source:\n  power_kw: 1\n  'power_kw': 2", "invalid_request", "source.power_kw: is given twice"),
        ('{"kind": 1, "kind": 2}', "invalid_request", "kind: is given twice"),
        ("<<: 5", "invalid_request", "merges only"),
        ('{"kind": "coupling",}', "malformed", "Not valid JSON at line 1"),
        ("kind: coupling\n---\nkind: coupling", "malformed", "2 YAML documents"),
        ("# nothing", "malformed", "empty"),
        ("kind:\xa0coupling\npower_kw: 1", "malformed", "line 2.*no-break space"),
        ("source:\n\tpower_kw: 1", "malformed", "line 2.*spaces, not tabs"),
        ("kind: !!binary AA==", "malformed", "tag"),
        ("[a]: 1", "malformed", "plain text"),
        ("kind: &a [*a]", "malformed", "no whole anchor"),
        ("kind: " + "[" * 100_000, "malformed", "nested|nesting"),
        (CHAINED, "malformed", "nested"),
        (DOUBLING, "too_large", "aliases"),
        (MERGING, "too_large", "aliases"),
        ("#" * 300_000, "too_large", "256 KiB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_names_its_cause(text, code, cause):
    with pytest.raises(ProblemError, match=cause) as refusal:
        parsed(text)
    assert refusal.value.problem.code == code
