"""`driveline batch`."""

import asyncio
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import aclosing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from driveline.cli.batch_replies import Asker, RowReply
from driveline.cli.connection import Connection, connect
from driveline.cli.files import written_whole
from driveline.cli.size import EXIT_STATUS_OF_VERDICT
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.subjects import KINDS, Kind
from driveline.inputs.duty_table import DutyTable, read_duties
from driveline.inputs.result_table import ERROR_VERDICT, RowResult, result_line, result_table, row_result
from driveline.tables.cells import PlainCell
from driveline.tables.findings import Finding

MAX_TABLE_BYTES = 64 * 2**20
MAX_ROWS = 1_000_000
# Enough to keep a service busy. Over HTTP each takes a connection, and more of them only slow the client.
IN_FLIGHT_ON_BUS = 64
IN_FLIGHT_OVER_HTTP = 8
SHOWN_BAD_ROWS = 10
# The first that any row has is the batch's.
EXIT_STATUSES = {ERROR_VERDICT: 2} | {
    verdict: EXIT_STATUS_OF_VERDICT[verdict] for verdict in ("fail", "incomplete", "review", "pass")
}

# From a row's own cells, its result, and its `result_line`.
Write = Callable[[list[PlainCell], RowResult, bytes], object]


@dataclass
class _Tally:
    verdicts: Counter[str] = field(default_factory=Counter)
    estimated: int = 0
    bad_rows: list[tuple[int, str]] = field(default_factory=list)

    def add(self, reply: RowReply, result: RowResult) -> None:
        self.verdicts["incomplete" if reply.error == "internal" else result.verdict] += 1
        self.estimated += result.basis == "estimated"
        if reply.error and len(self.bad_rows) < SHOWN_BAD_ROWS:
            self.bad_rows.append((reply.row.number, result.error))


def size_table(file: str, *, kind: Kind | None, keep: list[str], out: Path, url: str | None) -> int:
    if out.suffix.lower() not in (".csv", ".xlsx", ".jsonl"):
        raise ProblemError.at_field("--out", f"{out} names no format; end it in .csv, .xlsx or .jsonl.")
    name = "standard input" if file == "-" else printable(Path(file).name, 255)
    # A heading may itself hold a comma.
    kept = [*keep, *(one for names in keep for one in names.split(","))]
    duties = read_duties(_read(file, out), name, kind=kind, keep=kept, max_rows=MAX_ROWS)
    said = duties.notes
    for note in said:
        print(note, file=sys.stderr)
    with (
        written_whole(out) as stream,
        _writer(stream, out.suffix.lower(), duties.header) as write,
        connect(url, () if url else _kinds_in(duties, kind)) as connection,
    ):
        tally = asyncio.run(_size_rows(connection, duties, write))
    for note in duties.notes[len(said) :]:
        print(note, file=sys.stderr)
    for number, error in tally.bad_rows:
        print(Finding(name, number, None, error), file=sys.stderr)
    counts = (f"{tally.verdicts[verdict]} {verdict}" for verdict in reversed(EXIT_STATUSES) if tally.verdicts[verdict])
    print(f"Wrote {out}: {', '.join(counts)}.")
    if tally.estimated:
        print(f"Resting on an estimate, not on a maker's figure alone: {tally.estimated}. Confirm before ordering.")
    return next(status for verdict, status in EXIT_STATUSES.items() if tally.verdicts[verdict])


def _read(file: str, out: Path) -> bytes:
    try:
        with open(sys.stdin.fileno() if file == "-" else file, "rb", closefd=file != "-") as stream:
            if os.path.exists(out) and os.path.samestat(os.fstat(stream.fileno()), out.stat()):
                raise ProblemError.at_field("--out", f"{out} is the table itself; give another name.")
            content = stream.read(MAX_TABLE_BYTES + 1)
    except OSError as fault:
        raise ProblemError("malformed", f"Cannot read {file}: {fault.strerror}. Give a CSV or xlsx file.") from None
    if len(content) > MAX_TABLE_BYTES:
        raise ProblemError("too_large", f"The table is over the limit of {MAX_TABLE_BYTES // 2**20} MiB; split it.")
    return content


def _kinds_in(duties: DutyTable, kind: Kind | None) -> set[Kind]:
    kinds = {kind} if kind else {row.request["kind"] for row in duties if isinstance(row.request, dict)}
    return set(KINDS) if "drive_line" in kinds else kinds


@contextmanager
def _writer(stream: IO[bytes], suffix: str, header: list[str]) -> Iterator[Write]:
    if suffix == ".jsonl":
        yield lambda _cells, _result, line: stream.write(line)
        return
    with result_table(stream, "xlsx" if suffix == ".xlsx" else "csv", header) as add_row:
        yield lambda cells, result, _line: add_row(cells, result)


async def _size_rows(connection: Connection, duties: DutyTable, write: Write) -> _Tally:
    tally, index = _Tally(), 0
    console = Console(stderr=True)
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    in_flight = IN_FLIGHT_ON_BUS if connection.url is None else IN_FLIGHT_OVER_HTTP
    async with connection.sizer() as size, aclosing(Asker(size, in_flight).replies(duties)) as replies:
        with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as progress:
            bar = progress.add_task("rows", total=len(duties))
            async for reply in replies:
                line = result_line(index, reply.body, is_error=reply.error is not None)
                try:
                    result = row_result(line)
                except (ValueError, KeyError, TypeError):
                    raise ProblemError("unavailable", "The reply is not a Driveline result; check --url.") from None
                warnings = " ".join(filter(None, (result.warnings, reply.row.remarks)))
                write(reply.row.cells, result._replace(warnings=warnings), line)
                tally.add(reply, result)
                index += 1
                progress.update(bar, completed=index)
    return tally
