"""The gateway's background tasks, which outlast any fault of the store and stop at once when told to."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from nats.aio.msg import Msg
from nats.js import JetStreamContext

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.room import Room
from driveline.gateway.jobs.store import ACK_WAIT_S, Queue, Store, require_known_format
from driveline.gateway.jobs.worker import Worker
from driveline.runtime.bus import BUS_FAULTS
from driveline.runtime.logs import log

# Two, so that one chunk is being sized while the other is being stored.
CHUNKS_AT_ONCE = 2
FETCH_TIMEOUT_S = 5
PAUSE_AFTER_FAULT_S = 1
MEASURING_INTERVAL_S = 1
CANCEL_INTERVAL_S = 0.02

Handle = Callable[[Msg], Awaitable[None]]


class WorkerPool:
    """Lanes that wait for a service have a queue of their own, so they never take a turn from those that can go on."""

    def __init__(self, store: Store, room: Room, worker: Worker) -> None:
        self._store = store
        self._room = room
        self._duties: list[tuple[Queue, Handle]] = [("waiting", worker.take_turn), ("upkeep", worker.keep_up)]
        self._duties += [("ready", worker.take_turn)] * CHUNKS_AT_ONCE
        self._subscriptions: dict[int, JetStreamContext.PullSubscription] = {}
        self._last_fault: str | None = None

    @asynccontextmanager
    async def working(self) -> AsyncIterator[None]:
        """A chunk in hand at the end is left, and goes to another gateway as it would after a kill."""
        tasks = {asyncio.create_task(self._repeat(partial(self._take_one, n))) for n in range(len(self._duties))}
        tasks.add(asyncio.create_task(self._repeat(self._watch_room)))
        try:
            yield
        finally:
            # nats-py swallows a cancellation that comes while it flushes.
            while tasks:
                for task in tasks:
                    task.cancel()
                _, tasks = await asyncio.wait(tasks, timeout=CANCEL_INTERVAL_S)
            # Draining the connection would wait for their unread messages.
            for subscription in self._subscriptions.values():
                with suppress(*BUS_FAULTS):
                    await subscription.unsubscribe()

    async def _watch_room(self) -> None:
        await self._room.measure()
        await asyncio.sleep(MEASURING_INTERVAL_S)

    async def _repeat(self, step: Callable[[], Awaitable[None]]) -> None:
        while True:
            try:
                await step()
            except Exception as fault:
                self._report(fault)
                await asyncio.sleep(PAUSE_AFTER_FAULT_S)

    async def _take_one(self, number: int) -> None:
        await self._store.prepare()
        queue, handle = self._duties[number]
        if number not in self._subscriptions:
            self._subscriptions[number] = await self._store.subscribe(queue)
        with self._store.faults_as_problems():
            try:
                (message,) = await self._subscriptions[number].fetch(1, FETCH_TIMEOUT_S)
            except TimeoutError:
                return
            try:
                require_known_format(message.headers)
                async with _held(message):
                    await handle(message)
                self._last_fault = None
            except ProblemError as fault:
                # It comes round again after the ack wait, and other jobs need not pause for it.
                if fault.problem.code == "not_found":
                    await message.nak()
                else:
                    self._report(fault)

    def _report(self, fault: Exception) -> None:
        """One line for a run of the same fault."""
        if str(fault) != self._last_fault:
            self._last_fault = str(fault)
            if isinstance(fault, ProblemError):
                log.warning("jobs held up", error=str(fault), cause=str(fault.__cause__ or ""))
            else:
                log.error("jobs held up", exc_info=fault)


@asynccontextmanager
async def _held(message: Msg) -> AsyncIterator[None]:
    """Keeps a message from being given to another gateway, so that the ack wait can be short."""
    is_held = True

    async def remind() -> None:
        await asyncio.sleep(ACK_WAIT_S / 4)
        while is_held and not message.is_acked:
            with suppress(*BUS_FAULTS):
                await message.in_progress()
            await asyncio.sleep(ACK_WAIT_S / 4)

    reminder = asyncio.create_task(remind())
    try:
        yield
    finally:
        is_held = False
        reminder.cancel()
