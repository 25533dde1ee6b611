"""Takes submissions in without holding them in memory, and reads them without holding up the event loop."""

import asyncio
import hashlib
import os
import sys
import tempfile
from collections.abc import AsyncIterable, AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import IO

from driveline.contracts.jobs import MAX_JOB_BYTES
from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs import reading
from driveline.gateway.jobs.intake import Draft, too_many_bytes

SMALL_BYTES = 256 * 1024
# Temporary files count as memory where /tmp is a tmpfs. Small jobs have room of their own beyond the large ones'.
MAX_HELD_BYTES = 2 * MAX_JOB_BYTES
ROOM_FOR_SMALL_BYTES = 8 * 2**20
READING_TIMEOUT_S = 180
_WORKBOOK_MARK = b"PK"


@dataclass(slots=True)
class Upload:
    file: IO[bytes]
    fingerprint: str
    # A workbook never is, as it can unpack to a thousand times its size.
    is_small: bool


class Uploads:
    """A large one is read in a process of its own, one at a time: that frees both the interpreter and the memory."""

    def __init__(self) -> None:
        self._held_bytes = 0
        self._small_turn = asyncio.Lock()
        self._large_turn = asyncio.Lock()

    @asynccontextmanager
    async def receiving(self, options: reading.ReadOptions, body: AsyncIterable[bytes]) -> AsyncIterator[Upload]:
        size_bytes, beginning = 0, b""
        digest = hashlib.sha256(reading.options_line(options._replace(form=None)))
        try:
            with tempfile.SpooledTemporaryFile(SMALL_BYTES) as file:
                _write(file, reading.options_line(options))
                async for piece in body:
                    size_bytes += len(piece)
                    self._held_bytes += len(piece)
                    if size_bytes > MAX_JOB_BYTES:
                        raise too_many_bytes()
                    if self._held_bytes > MAX_HELD_BYTES + (ROOM_FOR_SMALL_BYTES if size_bytes <= SMALL_BYTES else 0):
                        raise ProblemError("overloaded", "Too many jobs are arriving at once; try again shortly.")
                    beginning = (beginning + piece[:2])[:2]
                    digest.update(piece)
                    _write(file, piece)
                yield Upload(file, digest.hexdigest(), size_bytes <= SMALL_BYTES and beginning != _WORKBOOK_MARK)
        finally:
            self._held_bytes -= size_bytes

    async def read(self, upload: Upload) -> Draft:
        upload.file.seek(0)
        if upload.is_small:
            async with self._small_turn:
                return await asyncio.to_thread(reading.read_file, upload.file)
        async with self._large_turn:
            return await _read_in_child(upload.file)


def _write(file: IO[bytes], data: bytes) -> None:
    try:
        file.write(data)
        file.flush()
    except OSError as fault:
        raise ProblemError("overloaded", f"The gateway has nowhere to hold the job: {fault.strerror}.") from None


async def _read_in_child(file: IO[bytes]) -> Draft:
    descriptor = file.fileno()
    # The file object's own seek may only move within its buffer.
    os.lseek(descriptor, 0, os.SEEK_SET)
    pipe = asyncio.subprocess.PIPE
    child = await asyncio.create_subprocess_exec(
        sys.executable, "-P", "-m", reading.__name__, stdin=descriptor, stdout=pipe, stderr=pipe
    )
    try:
        output, complaint = await asyncio.wait_for(child.communicate(), READING_TIMEOUT_S)
    except TimeoutError:
        raise ProblemError("timeout", f"The job could not be read within {READING_TIMEOUT_S} s; split it.") from None
    finally:
        if child.returncode is None:
            with suppress(ProcessLookupError):
                child.kill()
    if child.returncode:
        raise RuntimeError(f"the reader ended with {child.returncode}: {complaint[-2000:].decode(errors='replace')}")
    return reading.draft_from_child(output)
