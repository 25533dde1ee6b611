"""Writes a command's output so that a file is either whole or not there."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from driveline.contracts.problems import ProblemError


@contextmanager
def written_whole(out: Path) -> Iterator[IO[bytes]]:
    """`replacing` for `--out`, whose faults name that option."""
    if out.exists() and not out.is_file():
        raise ProblemError.at_field("--out", f"{out} is not a file; give a file's name.")
    try:
        with replacing(out) as stream:
            yield stream
    except OSError as fault:
        raise ProblemError.at_field("--out", f"cannot write {out}: {fault.strerror}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """What `path` held before stays until the block ends without a fault."""
    with draft_beside(path) as draft:
        with draft.open("xb") as stream:
            if path.exists():
                draft.chmod(path.stat().st_mode)
            yield stream
        draft.replace(os.path.realpath(path))


@contextmanager
def draft_beside(path: Path) -> Iterator[Path]:
    """A free name in the folder that really holds `path`. Nothing is left under it afterwards."""
    draft = Path(os.path.realpath(path)).with_name(f".driveline-{os.urandom(6).hex()}.part")
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()
