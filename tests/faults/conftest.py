import sys

import nats
import pytest

from tests.support.rig import Rig

# Signals stop and freeze the processes.
collect_ignore_glob = ["*"] if sys.platform == "win32" else []


@pytest.fixture
def rig():
    with Rig() as empty:
        yield empty


@pytest.fixture(scope="module")
def small():
    """The gateway and the bearings service. The long deadline keeps a slow machine from failing a test."""
    with Rig(DRIVELINE_DEADLINE_S=30) as running:
        running.nats()
        running.redis()
        running.serve("bearings", "gateway")
        yield running


@pytest.fixture
async def bus(small):
    async with await nats.connect(small.nats_url) as connection:
        yield connection
