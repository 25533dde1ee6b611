"""The commands and their flags. Each imports its own code when it runs, as start-up time is felt."""

import io
import os
import signal
import sys
from collections.abc import Callable, Sequence
from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn, TypeVar

import typer

from driveline.contracts.subjects import CATALOG_KINDS, COMPONENT_KINDS, GATEWAY, KINDS, SERVICES
from driveline.runtime.startup import EXIT_BAD_INPUT, EXIT_UNREACHABLE, StartupError

KindT = TypeVar("KindT", bound=str)

app = typer.Typer(
    help="Sizes a machine's drive: its motor, shafts, couplings, cardan shafts, bearings and slewing rings.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

catalog = typer.Typer(help="Your own tables of parts.", no_args_is_help=True)
app.add_typer(catalog, name="catalog")

PART_KINDS = ", ".join(COMPONENT_KINDS)
KINDS_WITH_TABLES = ", ".join(CATALOG_KINDS)

Url = Annotated[
    str | None, typer.Option(help="Ask this gateway instead of starting a stack. Its key: DRIVELINE_API_KEY.")
]
Host = Annotated[str | None, typer.Option(help="Address to listen on.", show_default="127.0.0.1")]
Port = Annotated[
    int | None, typer.Option(min=0, max=65535, help="The gateway's port; 0 picks a free one.", show_default="8080")
]


if TYPE_CHECKING:
    ProcessName = StrEnum
else:
    ProcessName = StrEnum("ProcessName", [GATEWAY, *SERVICES])


class Units(StrEnum):
    si = "si"
    us = "us"


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from driveline.contracts.version import VERSION

        print(f"driveline {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


@app.command()
def size(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A JSON or YAML request, or - for standard input.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the full result as JSON.")] = False,
    report: Annotated[Path | None, typer.Option(metavar="OUT.html", help="Also write a calculation report.")] = None,
    units: Annotated[
        Units, typer.Option(help="us shows hp, lbf, lbf·in and inches in the table and the report.")
    ] = Units.si,
    url: Url = None,
) -> None:
    """Size a drive line or one component. Exit status: 0 pass, 1 fail, 2 bad input, 3 review, 4 incomplete."""
    from driveline.cli.size import size_file

    _name_unread_tables(url)
    _finish(lambda: size_file(file, as_json=as_json, report=report, url=url, units="us" if units is Units.us else "si"))


@app.command()
def batch(
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="CSV, TSV or xlsx with request fields as headings, or - for stdin.")
    ],
    out: Annotated[Path, typer.Option("--out", metavar="OUT", help="Where the results go: .csv, .xlsx or .jsonl.")],
    kind: Annotated[str | None, typer.Option(help=f"Of every row, where no column gives it: {PART_KINDS}.")] = None,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="Carry this column through. May be repeated.")
    ] = None,
    url: Url = None,
) -> None:
    """Size every row of a table. Exit status: 2 bad input or a bad row, else 1 fail, 4 incomplete, 3 review, 0 pass."""
    from driveline.cli.batch import size_table

    known = None if kind is None else _one_of(KINDS, kind)
    _name_unread_tables(url)
    _finish(lambda: size_table(table, kind=known, keep=keep or [], out=out, url=url))


@catalog.command()
def check(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[FILE]...", help="Tables or folders, loaded together.", show_default="DRIVELINE_CATALOG_DIR"
        ),
    ] = None,
    kind: Annotated[str | None, typer.Option(help=f"{KINDS_WITH_TABLES}.", show_default="the folder's name")] = None,
) -> None:
    """Say what is read from tables of parts, and what is wrong with them. Exit status: 0 sound, 2 faults."""
    from driveline.cli.catalog import check_tables

    known = None if kind is None else _one_of(CATALOG_KINDS, kind)
    _finish(lambda: check_tables(files or [], kind=known))


@catalog.command()
def export(
    kind: Annotated[str, typer.Option(help=f"{KINDS_WITH_TABLES}.")],
    table: Annotated[str | None, typer.Option(help="Which one, of a kind that has several.")] = None,
    out: Annotated[
        Path | None,
        typer.Option(help="A .csv or .xlsx file, or a folder for all of the kind's tables.", show_default="stdout"),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a built-in table, as a starting point for your own."""
    from driveline.cli.catalog import export_tables

    known = _one_of(CATALOG_KINDS, kind)
    _finish(lambda: export_tables(kind=known, table_name=table, out=out, force=force))


@app.command()
def up(
    port: Port = None,
    host: Host = None,
    ready_file: Annotated[Path | None, typer.Option(help="Write URLs and process ids here once all answer.")] = None,
) -> None:
    """Run the whole suite on this machine, restarting whatever dies, until Ctrl-C."""
    from driveline.cli.up import run_suite

    _finish(lambda: run_suite(host=host, port=port, ready_file=ready_file))


@app.command()
def serve(
    name: Annotated[ProcessName, typer.Argument(help="Which process.")], port: Port = None, host: Host = None
) -> None:
    """Run one process against DRIVELINE_NATS_URL, as in a container. A service serves its metrics on --port."""
    if host is not None:
        os.environ["DRIVELINE_HOST"] = host
    if port is not None:
        os.environ["DRIVELINE_PORT" if name == GATEWAY else "DRIVELINE_METRICS_PORT"] = str(port)
    raise typer.Exit(import_module(f"driveline.{name}.__main__").main())


def _one_of(kinds: Sequence[KindT], asked: str) -> KindT:
    from driveline.tables.shapes import word_key

    for kind in kinds:
        if word_key(kind) == word_key(asked):
            return kind
    raise typer.BadParameter(f"give one of {', '.join(kinds)}.", param_hint="--kind")


def _name_unread_tables(url: str | None) -> None:
    """The services log these, but the log of a stack that lasts for one command is not shown."""
    if url is None and (folder := os.environ.get("DRIVELINE_CATALOG_DIR")):
        from driveline.cli.catalog import cautions_of

        for note in cautions_of(Path(folder)):
            print(f"DRIVELINE_CATALOG_DIR: {note}", file=sys.stderr)


def _finish(command: Callable[[], int]) -> NoReturn:
    """Runs a command and exits with its status, turning what went wrong into a message."""
    from driveline.contracts.problems import ProblemError
    from driveline.tables.findings import TableError

    # Each unwinds like Ctrl-C, so that the stack is stopped in order. A shell hands `&` jobs an ignored SIGINT.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    try:
        raise typer.Exit(command())
    except ProblemError as refusal:
        problem = refusal.problem
        message = "\n".join(f"{fault.field}: {fault.message}" for fault in problem.errors) or problem.detail
        status = EXIT_BAD_INPUT if problem.status in (400, 413, 422) else EXIT_UNREACHABLE
    except TableError as fault:
        message, status = str(fault), EXIT_BAD_INPUT
    except StartupError as fault:
        message, status = str(fault), fault.exit_status
    print(message, file=sys.stderr)
    raise typer.Exit(status)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    app(prog_name="driveline")
