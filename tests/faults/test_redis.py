"""Redis is never needed for a right answer, and caching resumes by itself."""

import asyncio
import time
import zlib
from contextlib import contextmanager

import pytest
import redis

from driveline.runtime.cache import CONVERSATION_TASK, connected_cache
from driveline.runtime.settings import Settings
from tests.support.load import Callers, light_body
from tests.support.suite import fresh_bearing, wait_for

ERRORS = "driveline_cache_errors_total"
# Twenty times the cache's timeout, and below the 5 s that redis-py waits for each try unless told otherwise.
NOT_A_HANG_S = 4


@pytest.fixture
def store(small):
    wait_until_caching(small)
    with redis.Redis.from_url(small.redis_url) as client:
        yield client


def cached(rig, request):
    return (reply := rig.size(request)).headers["Driveline-Cache"] == "hit" and reply.content


def wait_until_caching(rig):
    request = fresh_bearing()
    wait_for(lambda: cached(rig, request), "a cache hit")


def only_entry(rig, store):
    """A request, its right answer, and the key under which that is stored."""
    store.flushall()
    request = fresh_bearing()
    answer = rig.size(request).content
    assert wait_for(lambda: cached(rig, request), "a cache hit") == answer
    (key,) = store.keys()
    return request, answer, key


@contextmanager
def stopped(rig, _store):
    rig.end("redis")
    yield
    rig.restart("redis")


def frozen(rig, _store):
    return rig.frozen("redis")


@contextmanager
def full(_rig, store):
    before = store.config_get("maxmemory", "maxmemory-policy")
    store.flushall()
    store.config_set("maxmemory-policy", "noeviction", "maxmemory", 1)
    yield
    for name, value in before.items():
        store.config_set(name, value)


@pytest.mark.parametrize("fault", [stopped, frozen, full])
def test_answers_stay_the_same_and_caching_resumes(small, store, fault):
    request, answer, _ = only_entry(small, store)
    errors = small.metric("bearings", ERRORS)
    with fault(small, store):
        replies = [small.size(request) for _ in range(5)]
        wait_for(lambda: small.metric("bearings", ERRORS) > errors, "the fault to be counted")
    assert {(reply.content, reply.headers["Driveline-Cache"]) for reply in replies} == {(answer, "miss")}
    assert max(reply.elapsed.total_seconds() for reply in replies) < NOT_A_HANG_S
    wait_until_caching(small)


async def test_a_frozen_redis_costs_one_timeout_however_many_ask(small, store):
    timeouts = small.log("bearings").count("cache failed")
    async with Callers(small.port) as callers:
        with small.frozen("redis"):
            outcomes = await asyncio.gather(*(callers.size(light_body()) for _ in range(200)))
            outcomes += [await callers.size(light_body()) for _ in range(20)]
    assert {outcome.code for outcome in outcomes} == {"ok"}
    assert small.log("bearings").count("cache failed") == timeouts + 1


async def test_many_calls_at_once_do_not_exhaust_the_pool(small):
    async with connected_cache(Settings(redis_url=small.redis_url, cache_timeout_s=10)) as cache:
        keys = [b"key %d" % number for number in range(500)]
        for key in keys:
            cache.put(key, key.upper())
        assert await asyncio.gather(*map(cache.get, keys)) == [key.upper() for key in keys]


CORRUPTIONS = {
    "garbage": lambda store, key: store.set(key, b"\xff\x00 not an entry"),
    "empty": lambda store, key: store.set(key, b""),
    "cut short": lambda store, key: store.set(key, store.get(key)[:-50]),
    "another verdict": lambda store, key: store.set(key, store.get(key).replace(b'"fail"', b'"pass"')),
    "a list": lambda store, key: store.pipeline().delete(key).rpush(key, b"x").execute(),
}


@pytest.mark.parametrize("corruption", CORRUPTIONS)
def test_a_corrupt_entry_is_calculated_again_and_replaced(small, store, corruption):
    request, answer, key = only_entry(small, store)
    CORRUPTIONS[corruption](store, key)
    reply = small.size(request)
    assert (reply.content, reply.headers["Driveline-Cache"]) == (answer, "miss")
    assert wait_for(lambda: cached(small, request), "the entry to be replaced") == answer


def test_a_sound_entry_under_another_key_is_not_served(small, store):
    _, _, other_key = only_entry(small, store)
    other_entry = store.get(other_key)
    request, answer, key = only_entry(small, store)
    store.set(key, other_entry)
    assert small.size(request).content == answer


def test_cached_bytes_are_sent_on_unparsed(small, store):
    request, answer, key = only_entry(small, store)
    assert store.ttl(key) > 0
    value = store.get(key)[4:].replace(answer, b"not even JSON")
    store.set(key, zlib.crc32(key + value).to_bytes(4) + value)
    assert wait_for(lambda: cached(small, request), "a cache hit") == b"not even JSON"


def test_a_service_starts_and_stops_without_its_redis(small):
    with small.frozen("redis"):
        small.serve("couplings")
        small.stop([small.children["couplings"]])
    assert "cache unreachable" in small.log("couplings")
    assert "Traceback" not in small.log("couplings")
    assert small.exit_status("couplings") == 0


async def test_a_cancellation_inside_the_client_is_a_miss_and_the_cache_lives_on(small):
    async with connected_cache(Settings(redis_url=small.redis_url, cache_timeout_s=10)) as cache:
        (conversation,) = (task for task in asyncio.all_tasks() if task.get_name() == CONVERSATION_TASK)
        with small.frozen("redis"):
            reading = asyncio.create_task(cache.get(b"key"))
            await asyncio.sleep(0.02)
            conversation.cancel()
            assert await asyncio.wait_for(reading, NOT_A_HANG_S) is None
        async with asyncio.timeout(60):
            while await cache.get(b"key") != b"value":
                cache.put(b"key", b"value")
                await asyncio.sleep(0.02)


async def test_a_long_calculation_is_not_taken_for_a_frozen_redis(small):
    async with connected_cache(Settings(redis_url=small.redis_url, cache_timeout_s=1)) as cache:
        cache.put(b"kept", b"value")
        with small.frozen("redis"):
            reading = asyncio.create_task(cache.get(b"kept"))
            await asyncio.sleep(0.02)
            time.sleep(1.1)
            await asyncio.sleep(0.02)
        assert await reading == b"value"
