"""Oversized, nested and malformed input is refused, and harms no other request."""

import asyncio
import json
from urllib.parse import urlsplit

import pytest

from driveline.cli.stack.supervisor import LOOPBACK
from tests.support.load import (
    BEARINGS,
    Callers,
    light_body,
    more_of,
    post_head,
    read_reply,
    steady_load,
    watching_memory,
)
from tests.support.suite import PATIENCE_S, driveline, fresh_bearing

# Far above what a refusal takes, and far below what expanding or waiting would.
NOT_A_HANG_S = 8
LIMIT_BYTES = 256 * 1024


def compact(value):
    return json.dumps(value, separators=(",", ":")).encode()


def alias_bomb(merging=False):
    """9^12 entries once expanded."""
    lines = ["kind: rolling_bearing", "a0: &a0 {x: 1}"]
    for level in range(1, 13):
        aliases = ", ".join([f"*a{level - 1}"] * 9)
        lines.append(f"a{level}: &a{level} " + (f"{{<<: [{aliases}]}}" if merging else f"[{aliases}]"))
    return "\n".join([*lines, "duty_cycle: *a12"])


BODIES = {
    "a byte too long": (b" " * (LIMIT_BYTES - 1) + b"{}", "too_large"),
    "megabytes": (b" " * 5_000_000, "too_large"),
    "at the limit": (b" " * (LIMIT_BYTES - 2) + b"{}", "invalid_request"),
    "nested lists": (b"[" * 100_000 + b"]" * 100_000, "malformed"),
    "nested objects": (b'{"a":' * 40_000 + b"1" + b"}" * 40_000, "malformed"),
    "nested just within reach": (b'{"kind":' + b"[" * 800 + b"]" * 800 + b"}", "invalid_request"),
    "cut short": (b'{"radial_load_kn": 5, "spe', "malformed"),
    "binary": (bytes(range(128, 256)) * 100, "malformed"),
    "endless number": (b'{"speed_rpm":' + b"9" * 200_000 + b"}", "malformed"),
    "half a character": (b'{"\\ud800": 1}', "invalid_request"),
    "many fields": (compact({f"{number:x}": 0 for number in range(28_000)}), "invalid_request"),
    "long lists": (compact({"duty_cycle": [{}] * 40_000, "elements": [{}] * 40_000}), "invalid_request"),
    "a late repeat": (b"[" + b"[]," * 80_000 + b'{"a":1,"a":2}]', "invalid_request"),
    "YAML aliases": (alias_bomb().encode(), "malformed"),
    "YAML merges": (alias_bomb(merging=True).encode(), "malformed"),
}


@pytest.mark.parametrize("kind", ["rolling_bearing", "drive_line"])
async def test_bad_bodies_are_refused_both_ways_while_others_are_answered(small, bus, kind):
    found = {}
    async with Callers(small.port) as callers, steady_load(lambda: callers.size(light_body()), 2) as bystanders:
        for name, (body, _) in BODIES.items():
            over_http = await callers.size(body, kind)
            reply = await bus.request(f"driveline.v1.size.{kind}", body, timeout=NOT_A_HANG_S)
            assert over_http.duration_s < NOT_A_HANG_S
            assert reply.data == over_http.body
            assert len(reply.data) < 32 * 1024
            found[name] = over_http.code
        await more_of(bystanders, 5)
    assert found == {name: code for name, (_, code) in BODIES.items()}
    assert {outcome.code for outcome in bystanders} == {"ok"}


def test_a_body_with_countless_faults_still_names_the_first(small):
    element = {"kind": "rolling_bearing", "id": "a", "duty_cycle": [{"radial_load_kN": 1}] * 100}
    line = {"kind": "drive_line", "source": {"power_kw": 5, "speed_rpm": 900}, "elements": [element] * 100}
    first, *_, last = small.size(line).json()["errors"]
    assert first["field"] == "elements[0].duty_cycle[0].radial_load_kN"
    assert "radial_load_kn" in first["message"]
    assert last["field"] == "request"


@pytest.mark.parametrize("merging", [False, True], ids=["aliases", "merges"])
def test_yaml_that_expands_is_refused(small, tmp_path, merging):
    reply = small.http.post(
        "/v1/size/rolling_bearing", content=alias_bomb(merging), headers={"Content-Type": "application/yaml"}
    )
    assert reply.json()["code"] == "malformed"
    opened = small.http.post("/v1/parse", content=alias_bomb(merging), timeout=NOT_A_HANG_S)
    assert "alias" in opened.json()["detail"].lower()
    (tmp_path / "bomb.yaml").write_text(alias_bomb(merging))
    # With a URL, the command leaves validation to the gateway and would write the request out.
    refused = driveline("size", tmp_path / "bomb.yaml", "--url", small.http.base_url)
    assert refused.returncode == 2
    assert "alias" in refused.stderr.lower()


async def raw_http(port, *pieces):
    reader, writer = await asyncio.open_connection(LOOPBACK, port)
    replying = asyncio.create_task(read_reply(reader))
    try:
        for piece in pieces:
            if not replying.done():
                writer.write(piece)
                await asyncio.wait([replying], timeout=0.05)
        return await asyncio.wait_for(replying, PATIENCE_S)
    finally:
        writer.close()


CHUNKED = b"POST /v1/size/coupling HTTP/1.1\r\nhost: localhost\r\ntransfer-encoding: chunked\r\n\r\n"
RAW_REQUESTS = {
    "a length that is never sent": ([post_head("coupling", 10**12)], "too_large"),
    "chunks without end": ([CHUNKED, *[b"10000\r\n" + b" " * 0x10000 + b"\r\n"] * 5], "too_large"),
    "a header without end": ([b"GET /healthz HTTP/1.1\r\nx: ", b"x" * 65_536], "too_large"),
    "a padded length": ([post_head("drive_line", "0" * 5000 + "2") + b"{}"], "invalid_request"),
    "a negative length": ([post_head("coupling", -1)], "malformed"),
    "not HTTP": ([b"\x16\x03\x01 hello\r\n\r\n"], "malformed"),
}


@pytest.mark.parametrize("name", RAW_REQUESTS)
async def test_odd_http_gets_a_problem(small, name):
    pieces, code = RAW_REQUESTS[name]
    assert (await raw_http(small.port, *pieces)).code == code


async def test_callers_who_never_finish_hold_bounded_memory_and_are_sent_away(small):
    silent_reader, silent = await asyncio.open_connection(LOOPBACK, small.port)
    async with watching_memory(small, "gateway") as growth_mb:
        stalled = asyncio.gather(
            raw_http(small.port, post_head("coupling", 100) + b"{"), raw_http(small.port, b"POST /v1/size/coup")
        )
        hoarders = []
        for _ in range(600):
            hoarders.append(await asyncio.open_connection(LOOPBACK, small.port))
            hoarders[-1][1].write(post_head("coupling", LIMIT_BYTES) + b" " * (LIMIT_BYTES - 1))
            await hoarders[-1][1].drain()
            if len(hoarders) % 50 == 0:
                assert small.size(fresh_bearing()).status_code == 200
        assert (await read_reply(hoarders[-1][0])).code == "overloaded"
    for _, writer in hoarders:
        writer.close()
    assert growth_mb["gateway"] < 80
    assert [outcome.code for outcome in await stalled] == ["malformed", "malformed"]
    assert await asyncio.wait_for(silent_reader.read(), PATIENCE_S) == b""
    silent.close()
    assert (await raw_http(small.port, post_head("drive_line", 9002) + b" " * 9000 + b"{}")).code == "invalid_request"


async def publish_raw(nats_url, subject, reply, headers, body=b"{}"):
    """What client libraries refuse to send, and the server passes on."""
    url = urlsplit(nats_url)
    reader, writer = await asyncio.open_connection(url.hostname, url.port)
    await reader.readline()
    writer.write(
        b"CONNECT %s\r\n"
        % compact({"user": url.username, "pass": url.password, "headers": True, "verbose": False, "pedantic": False})
    )
    sizes = b"%d %d" % (len(headers), len(headers) + len(body))
    writer.write(b"HPUB %s %s %s\r\n%s%s\r\nPING\r\n" % (subject.encode(), reply, sizes, headers, body))
    assert await reader.readline() == b"PONG\r\n"
    writer.close()


def headers_of(size_bytes):
    return b"NATS/1.0\r\nx: ".ljust(size_bytes - 4, b"x") + b"\r\n\r\n"


NO_HEADERS = b"NATS/1.0\r\n\r\n"
ODD_MESSAGES = {
    "a reply subject that is not UTF-8": (b"inbox.\xff", NO_HEADERS),
    "a form feed in the reply subject": (b"inbox.a\x0cb", NO_HEADERS),
    "a wide space in the reply subject": ("inbox.a\u2003b".encode(), NO_HEADERS),
    "wildcards in the reply subject": (b"inbox.*..>", NO_HEADERS),
    "the longest reply subject": (b"i" * 4050, NO_HEADERS),
    "headers cut short": (b"inbox", b"NATS"),
    "a status that is not UTF-8": (b"inbox", b"NATS/1.0 \xff\xfe\xfd\r\n\r\n"),
    "an id that is not UTF-8": (b"inbox", b"NATS/1.0\r\nX-Request-Id: \xff\r\nno colon\r\n\r\n"),
    "headers that fill the message": (b"inbox", headers_of(8 * 1024 * 1024 - 2)),
}


@pytest.mark.parametrize("name", ODD_MESSAGES)
async def test_an_odd_message_does_not_cost_the_connection(small, bus, name):
    before = {process: len(small.log(process)) for process in ("bearings", "gateway")}
    for subject in (BEARINGS, "driveline.v1.size.drive_line", "$SRV.INFO"):
        await publish_raw(small.nats_url, subject, *ODD_MESSAGES[name])
    for process, start in before.items():
        for _ in range(2):
            await bus.request(f"$SRV.INFO.{process}", timeout=NOT_A_HANG_S)
        assert "bus reconnected" not in small.log(process)[start:]
        assert "Traceback" not in small.log(process)[start:]
    assert small.size(fresh_bearing()).status_code == 200


@pytest.mark.parametrize(
    ("headers", "code"), [(b"NATS", "malformed"), (headers_of(20_000), "too_large")], ids=["cut", "large"]
)
async def test_unusable_headers_are_refused_rather_than_ignored(small, bus, headers, code):
    replies = await bus.subscribe(bus.new_inbox())
    await bus.request("$SRV.PING.bearings", timeout=PATIENCE_S)
    await publish_raw(small.nats_url, BEARINGS, replies.subject.encode(), headers, light_body())
    assert json.loads((await replies.next_msg(PATIENCE_S)).data)["code"] == code


@pytest.mark.parametrize("subject", [BEARINGS, "$SRV.PING.bearings"])
@pytest.mark.parametrize("target", ["$KV.absent.key", "driveline.v1.absent"])
async def test_a_reply_cannot_be_aimed_at_a_reserved_subject(bus, subject, target):
    aimed_at = await bus.subscribe(target)
    await bus.publish(subject, b"{}", target)
    await bus.request(subject, b"{}", timeout=PATIENCE_S)
    assert aimed_at.pending_msgs == 0
