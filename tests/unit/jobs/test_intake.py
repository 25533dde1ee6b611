import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.reading import ReadOptions, read_draft
from driveline.gateway.jobs.records import REFUSED, Job, Row, unpack

TRICKY_TEXT = st.text('"\\[]{},: \né😀a')
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | TRICKY_TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TRICKY_TEXT, inner, max_size=3),
    max_leaves=8,
)


def stored_rows(body):
    draft = read_draft(ReadOptions("json"), body)
    return [Row.of(line) for data in draft.records.values() for line in unpack(data)]


@given(
    values=st.lists(VALUES, min_size=1, max_size=5),
    indent=st.sampled_from([None, 0, "\t"]),
    escapes=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_rows_are_split_as_a_json_parser_splits_them(values, indent, escapes, encoding):
    requests = [row for value in values for row in ({"kind": "coupling", "maker": value}, value)]
    rows = stored_rows(json.dumps({"requests": requests}, indent=indent, ensure_ascii=escapes).encode(encoding))
    assert [json.loads(row.body) for row in rows[::2]] == requests[::2]
    assert [row.kind for row in rows[1::2]] == [REFUSED] * len(values)


def test_a_body_cut_anywhere_is_refused():
    body = b'{"requests": [{"kind": "coupling", "maker": "a\\"]}"}, [1, {}], 2]}'
    assert len(stored_rows(body)) == 3
    for length in range(len(body)):
        with pytest.raises(ProblemError) as refusal:
            stored_rows(body[:length])
        assert refusal.value.problem.code == "malformed"


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b'{"requests": [{},]}', "requests[1]"),
        (b'{"requests": [{} {}]}', "requests[0]"),
        (b'{"requests": [{},\n {"a": tru}]}', "requests[1], at line 2, column 8"),
        (b'{"requests": [{"a": "two\nlines"}]}', "requests[0]"),
        (b'{"requests": [{]]}', "requests[0]"),
        (b'{"requests": ["\xff"]}', "UTF-8"),
        (b'{"requests": [{}]} {}', "Extra data"),
        (b'{"requests": [{}], "requests": [{}]}', "given twice"),
        (b'{"requests": [{}], "name": "x"}', "name: is not a known field"),
        (b'{"request": [{}]}', "did you mean requests"),
        (b"[{}]", "not a set of fields"),
    ],
)
def test_a_faulty_body_is_refused_with_its_cause(body, words):
    with pytest.raises(ProblemError) as refusal:
        stored_rows(body)
    assert words in refusal.value.problem.detail


def test_a_row_nested_without_end_costs_only_itself():
    rows = stored_rows(b'{"requests": [%s, {"kind": "coupling"}]}' % (b"[" * 5000 + b"]" * 5000))
    assert [row.kind for row in rows] == [REFUSED, "coupling"]


def test_a_long_line_closes_its_chunk():
    line = {"kind": "drive_line", "elements": [{"kind": "coupling"}] * 100}
    draft = read_draft(ReadOptions(), json.dumps({"requests": [line, line, *[{"kind": "coupling"}] * 65]}).encode())
    assert (draft.bounds, draft.weight) == ([0, 1, 2, 66, 67], 265)


def test_lanes_share_out_every_row():
    job = Job("id", [0, 64, 65, 129, 140, 141], lanes=2, retention_s=1, key_digest=None, header=None, warnings=[])
    assert [job.untouched_lane(number).rows_left for number in (0, 1)] == [64 + 64 + 1, 1 + 11]
    assert [job.chunk_of(row) for row in (0, 63, 64, 65, 140)] == [0, 0, 1, 2, 4]
