import asyncio

import pytest

from driveline.runtime.sharing import SharedWork


class Work:
    def __init__(self, outcome):
        self.outcome, self.runs, self.may_finish = outcome, 0, asyncio.Event()

    async def __call__(self):
        self.runs += 1
        await self.may_finish.wait()
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return self.outcome


async def started(shared, work, keys):
    callers = [asyncio.create_task(shared.once(key, work)) for key in keys]
    await asyncio.sleep(0)
    return callers


@pytest.mark.parametrize("outcome", ["answer", ValueError("refused")])
async def test_like_requests_share_an_outcome_only_while_it_is_in_flight(outcome):
    shared, work = SharedWork(), Work(outcome)
    callers = await started(shared, work, [b"a", b"a", b"b", b"a"])
    work.may_finish.set()
    assert await asyncio.gather(*callers, return_exceptions=True) == [outcome] * 4
    assert work.runs == 2
    await asyncio.gather(shared.once(b"a", work), return_exceptions=True)
    assert work.runs == 3


@pytest.mark.parametrize(("cancelled", "runs"), [(0, 2), (1, 1)])
async def test_a_cancelled_caller_takes_no_other_with_it(cancelled, runs):
    shared, work = SharedWork(), Work("answer")
    callers = await started(shared, work, [b"a"] * 3)
    callers.pop(cancelled).cancel()
    await asyncio.sleep(0.01)
    work.may_finish.set()
    assert (await asyncio.gather(*callers), work.runs) == (["answer"] * 2, runs)
