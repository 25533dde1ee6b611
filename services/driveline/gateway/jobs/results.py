"""A finished job's results, a chunk at a time: as JSON Lines, as a table, or as pages for the bus."""

import asyncio
import io
import json
import tempfile
from collections.abc import AsyncGenerator, Sequence
from contextlib import ExitStack

import orjson

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.answering import stored_line
from driveline.gateway.jobs.records import Job
from driveline.gateway.jobs.repository import JobRepository
from driveline.inputs.result_table import AddResult, result_table, row_result
from driveline.tables.cells import PlainCell

PAGE_BYTES = 512 * 1024
PAGE_ENVELOPE_BYTES = 64
FILE_PIECE_BYTES = 256 * 1024
# For a job that did not come as a table.
OWN_HEADER = ["index"]


async def json_lines(repository: JobRepository, job: Job) -> AsyncGenerator[bytes, None]:
    for chunk in range(job.chunks):
        yield b"\n".join([*await repository.lines(job, "results", chunk), b""])


async def csv_file(repository: JobRepository, job: Job) -> AsyncGenerator[bytes, None]:
    written = io.BytesIO()
    with result_table(written, "csv", job.header or OWN_HEADER) as add_row:
        for chunk in range(job.chunks):
            await _add_chunk(add_row, repository, job, chunk)
            yield written.getvalue()
            written.seek(0)
            written.truncate()


async def xlsx_file(repository: JobRepository, job: Job) -> AsyncGenerator[bytes, None]:
    """Nothing of a workbook can be sent before all of it is written."""
    with tempfile.TemporaryFile() as file:
        with ExitStack() as unfinished:
            table = result_table(file, "xlsx", job.header or OWN_HEADER)
            add_row = await asyncio.to_thread(lambda: unfinished.enter_context(table))
            for chunk in range(job.chunks):
                await _add_chunk(add_row, repository, job, chunk)
            await asyncio.to_thread(unfinished.pop_all().close)
        file.seek(0)
        while piece := await asyncio.to_thread(file.read, FILE_PIECE_BYTES):
            yield piece


async def page(repository: JobRepository, job: Job, offset: int, max_message_bytes: int) -> bytes:
    """A `JobResultsPage`. It goes past `PAGE_BYTES` only for a single row."""
    if offset > job.total:
        raise ProblemError.at_field("offset", f"{offset} is past the job's {job.total} rows; follow next_offset.")
    max_row_bytes = max_message_bytes - PAGE_ENVELOPE_BYTES
    room_bytes = min(PAGE_BYTES, max_row_bytes)
    rows: list[orjson.Fragment] = []
    for chunk in range(job.chunk_of(offset), job.chunks):
        for line in (await repository.lines(job, "results", chunk))[max(offset - job.bounds[chunk], 0) :]:
            index = offset + len(rows)
            sent = line if len(line) <= max_row_bytes else _too_large_for_bus(index, len(line), max_row_bytes)
            room_bytes -= len(sent) + 1
            if rows and room_bytes < 0:
                return orjson.dumps({"results": rows, "next_offset": index})
            rows.append(orjson.Fragment(sent))
    return orjson.dumps({"results": rows, "next_offset": None})


def _too_large_for_bus(index: int, size_bytes: int, max_bytes: int) -> bytes:
    detail = (
        f"This row's result of {size_bytes // 1024} KiB does not fit on the bus, which carries "
        f"{max_bytes // 1024} KiB. It is stored: fetch the job's results over HTTP."
    )
    return stored_line(index, ProblemError("too_large", detail).body, is_error=True)


async def _add_chunk(add_row: AddResult, repository: JobRepository, job: Job, chunk: int) -> None:
    lines = await repository.lines(job, "results", chunk)
    rows: Sequence[Sequence[PlainCell]]
    if job.header:
        rows = [json.loads(cells) for cells in await repository.lines(job, "cells", chunk)]
    else:
        rows = [[index] for index in range(job.bounds[chunk], job.bounds[chunk + 1])]

    def add() -> None:
        for cells, line in zip(rows, lines, strict=True):
            add_row(cells, row_result(line))

    await asyncio.to_thread(add)
