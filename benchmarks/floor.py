"""The least that a line can cost: a bare FastAPI app that asks four echo processes five times and joins the replies.

Run as `floor.py gateway PORT` or `floor.py echo KIND=BYTES...`, with DRIVELINE_NATS_URL set.
"""

import asyncio
import os
import sys
from functools import partial

import nats
import uvloop
from nats.aio.msg import Msg

KINDS = ("coupling", "cardan_shaft", "rolling_bearing", "slewing_ring", "plain_bearing")
REQUEST_BYTES = 256
REPLY_START = b'{"kind":"drive_line","name":"floor","verdict":"pass","elements":['


async def echo(reply_bytes: dict[str, int]) -> None:
    async def answer(reply: bytes, request: Msg) -> None:
        await request.respond(reply)

    bus = await nats.connect(os.environ["DRIVELINE_NATS_URL"])
    for kind, size in reply_bytes.items():
        await bus.subscribe(f"floor.{kind}", "floor", partial(answer, b'"' + b"x" * (size - 2) + b'"'))
    await asyncio.Event().wait()


async def gateway(port: int) -> None:
    import uvicorn
    from fastapi import FastAPI, Request, Response

    bus = await nats.connect(os.environ["DRIVELINE_NATS_URL"])
    app = FastAPI()

    async def join(body: bytes) -> Response:
        replies = await asyncio.gather(*(bus.request(f"floor.{kind}", body[:REQUEST_BYTES], 10) for kind in KINDS))
        return Response(REPLY_START + b",".join(reply.data for reply in replies) + b"]}", media_type="application/json")

    @app.post("/v1/size/drive_line")
    async def size(request: Request) -> Response:
        return await join(await request.body())

    @app.get("/readyz")
    async def ready() -> Response:
        return await join(b"")

    await uvicorn.Server(uvicorn.Config(app, port=port, log_level="critical", access_log=False)).serve()


if __name__ == "__main__":
    if sys.argv[1] == "gateway":
        uvloop.run(gateway(int(sys.argv[2])))
    else:
        uvloop.run(echo({kind: int(size) for kind, size in (word.split("=") for word in sys.argv[2:])}))
