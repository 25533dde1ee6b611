"""deploy/nats in a real server, with a gateway and a service behind it and two outside systems in front."""

import asyncio
import json
import re
import ssl
import subprocess
from contextlib import asynccontextmanager

import nats
import pytest
import trustme

from driveline.contracts import jobs
from tests.deploy.compose import Project, compose_services, private_subnet, read_env
from tests.support.suite import PATIENCE_S, ROOT, example
from tests.support.tools import tool

SIZE = "driveline.v1.size.coupling"
COUPLING = json.dumps(example("coupling")).encode()


class Bus:
    def __init__(self, project, env_file):
        self.url = f"nats://{project.addresses('nats')[0]}:4222"
        self._secrets = read_env(env_file)

    @asynccontextmanager
    async def connected(self, user, **options):
        """The connection gets `refusals`, a queue of the server's errors."""
        refusals = asyncio.Queue()
        own = {"user": user, "inbox_prefix": f"_INBOX_{user}", "error_cb": refusals.put, "allow_reconnect": False}
        own["password"] = self._secrets["NATS_SUITE_PASSWORD" if user == "driveline" else "NATS_OUTSIDE_PASSWORD"]
        connection = await nats.connect(self.url, **own | options)
        connection.refusals = refusals
        try:
            yield connection
        finally:
            await connection.close()


@pytest.fixture(scope="module")
def bus(tmp_path_factory, services, env_file):
    folder = tmp_path_factory.mktemp("nats")
    with Project(folder, services, subnet=private_subnet()) as project:
        accounts = project["nats"][0].mounts["/etc/nats"] / "accounts.conf"
        # A second system, added as the file says.
        [block] = re.findall(r"(?ms)^  OUTSIDE \{.*?^  \}\n", accounts.read_text())
        second = block.replace("OUTSIDE {", "ERP {").replace("outside", "erp")
        accounts.write_text(accounts.read_text().replace(block, block + second))
        project.up("nats", "redis")
        project.up("gateway", "couplings")
        yield Bus(project, env_file)


async def ask(connection, subject, body):
    return json.loads((await connection.request(subject, json.dumps(body).encode(), timeout=PATIENCE_S)).data)


async def settle(*connections):
    """Until the server has all that these sent. A first flush can overtake what nats-py still has in its buffer."""
    for connection in connections * 2:
        await connection.flush(PATIENCE_S)


async def refusal(connection):
    return str(await asyncio.wait_for(connection.refusals.get(), PATIENCE_S)).lower()


@pytest.mark.parametrize("user", ["outside", "erp"])
async def test_an_outside_system_sizes_and_reads_catalogues(bus, user):
    async with bus.connected(user) as outside:
        assert (await ask(outside, SIZE, example("coupling")))["selected"]["designation"]
        assert (await ask(outside, "driveline.v1.catalog.coupling", {"parts": True}))["parts"]


async def test_an_outside_system_gets_a_reply_of_over_a_megabyte(bus):
    async with bus.connected("driveline") as suite, bus.connected("outside") as outside:
        requests = await suite.subscribe("driveline.v1.size.slewing_ring")
        await settle(suite)
        asking = asyncio.create_task(outside.request(requests.subject, timeout=PATIENCE_S))
        await (await requests.next_msg(PATIENCE_S)).respond(bytes(7_000_000))
        assert len((await asking).data) == 7_000_000


async def test_an_outside_system_hears_at_once_that_a_service_is_down(bus):
    async with bus.connected("outside") as outside:
        with pytest.raises(nats.errors.NoRespondersError):
            await outside.request("driveline.v1.size.cardan_shaft", b"{}", timeout=10)


async def test_an_outside_system_runs_a_job(bus):
    async with bus.connected("outside") as outside, asyncio.timeout(PATIENCE_S):
        job = await ask(outside, jobs.SUBMIT_SUBJECT, {"requests": [example("coupling")]})
        while (await ask(outside, jobs.STATUS_SUBJECT, job))["state"] != "done":
            await asyncio.sleep(0.05)
        [row] = (await ask(outside, jobs.RESULTS_SUBJECT, job))["results"]
        assert row["result"] == await ask(outside, SIZE, example("coupling"))
        assert await ask(outside, jobs.DELETE_SUBJECT, job) == job


@pytest.mark.parametrize("verb", ["PING", "INFO", "STATS"])
async def test_an_outside_system_discovers_every_service(bus, verb):
    async with bus.connected("outside") as outside:
        replies = await outside.subscribe(outside.new_inbox())
        await outside.publish(f"$SRV.{verb}", reply=replies.subject)
        names = {json.loads((await replies.next_msg(PATIENCE_S)).data)["name"] for _ in range(2)}
    assert names == {"gateway", "couplings"}


@pytest.mark.parametrize("queue", ["", "driveline"])
@pytest.mark.parametrize(
    "subject", [">", SIZE, "driveline.>", jobs.SUBMIT_SUBJECT, "$SRV.>", "_INBOX.>", "_INBOX_erp.>", "_R_.>", "$JS.>"]
)
async def test_an_outside_system_subscribes_to_nothing_but_its_inbox(bus, subject, queue):
    async with bus.connected("outside") as outside:
        await outside.subscribe(subject, queue)
        assert "permissions violation for subscription" in await refusal(outside)


@pytest.mark.parametrize(
    "subject",
    [
        "$JS.API.STREAM.LIST",
        "$JS.ACK.a.b.1.1.1.1.1",
        "$KV.a.b",
        "$SYS.REQ.SERVER.PING",
        f"{jobs.STORE_SUBJECT_PREFIX}.a",
        "_INBOX.a",
        "_INBOX_erp.a",
    ],
)
async def test_an_outside_system_publishes_nothing_but_requests(bus, subject):
    async with bus.connected("outside") as outside:
        await outside.publish(subject, b"{}")
        assert "permissions violation for publish" in await refusal(outside)


@pytest.mark.parametrize(
    "reply_subject",
    [
        "driveline.v1.size.plain_bearing",
        jobs.SUBMIT_SUBJECT,
        f"{jobs.STORE_SUBJECT_PREFIX}.a",
        "$JS.API.STREAM.DELETE.CANARY",
        "$SRV.PING.nobody",
        "canary",
        "_INBOX.a",
        "_INBOX_erp.a",
    ],
)
async def test_a_reply_subject_steers_no_reply_out_of_the_callers_account(bus, reply_subject):
    async with bus.connected("driveline") as suite, bus.connected("erp") as erp, bus.connected("outside") as outside:
        await suite.jetstream().add_stream(name="CANARY", subjects=["canary"])
        watches = [await suite.subscribe(reply_subject), await erp.subscribe("_INBOX_erp.a")]
        requests = await suite.subscribe(SIZE)
        await settle(suite, erp)

        await outside.publish(SIZE, COUPLING, reply=reply_subject)
        assert (await requests.next_msg(PATIENCE_S)).reply.startswith("_R_.")
        # The service answers the same request in order, so the steered reply has been sent once this one is here.
        await outside.request(SIZE, COUPLING, timeout=PATIENCE_S)
        await settle(suite, erp)

        assert [watch.pending_msgs for watch in watches] == [0, 0]
        assert (await suite.jetstream().stream_info("CANARY")).state.messages == 0


async def test_a_system_added_later_cannot_reach_the_first_ones_inbox(bus):
    async with bus.connected("erp") as erp, bus.connected("outside") as outside:
        overheard = await outside.subscribe("_INBOX_outside.>")
        await settle(outside)
        await erp.publish(SIZE, COUPLING, reply="_INBOX_outside.a")
        await erp.request(SIZE, COUPLING, timeout=PATIENCE_S)
        await settle(outside)
        assert overheard.pending_msgs == 0


@pytest.mark.parametrize(("user", "password"), [(None, None), ("outside", "wrong"), ("driveline", "")])
async def test_nobody_connects_without_the_password(bus, user, password):
    with pytest.raises(nats.errors.Error, match="Authorization Violation"):
        async with bus.connected(user, password=password):
            pass


@pytest.mark.parametrize("unset", ["NATS_SUITE_PASSWORD", "NATS_OUTSIDE_PASSWORD"])
def test_the_server_refuses_an_unset_password(env_file, unset):
    secrets = {name: value for name, value in read_env(env_file).items() if name != unset}
    command = [tool("nats-server"), "-t", "--config", ROOT / "deploy/nats/server.conf"]
    checked = subprocess.run(command, env=secrets, capture_output=True, text=True)
    assert checked.returncode != 0
    assert unset in checked.stderr


async def test_the_tls_override_carries_the_suite_and_outside_systems(tmp_path, env_file):
    authority, subnet, certificates = trustme.CA(), private_subnet(), tmp_path / "tls"
    certificates.mkdir()
    services = compose_services(env_file, "deploy/nats/compose.tls.yml", NATS_TLS_DIR=str(certificates))
    certificate = authority.issue_cert(f"{subnet}.{list(services).index('nats') + 1}")
    authority.cert_pem.write_to_path(certificates / "ca.pem")
    certificate.cert_chain_pems[0].write_to_path(certificates / "server.pem")
    certificate.private_key_pem.write_to_path(certificates / "server-key.pem")
    with Project(tmp_path, services, subnet=subnet) as project:
        project.up("nats", "redis")
        project.up("couplings")
        trust = ssl.create_default_context(cafile=certificates / "ca.pem")
        async with Bus(project, env_file).connected("outside", tls=trust) as outside:
            assert (await ask(outside, SIZE, example("coupling")))["kind"] == "coupling"
        reader, writer = await asyncio.open_connection(project.addresses("nats")[0], 4222)
        assert json.loads((await reader.readline()).removeprefix(b"INFO"))["tls_required"] is True
        writer.close()
