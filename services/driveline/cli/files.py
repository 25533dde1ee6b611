"""Writes a command's output so that a file is either whole or not there."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from driveline.contracts.problems import ProblemError


@contextmanager
def written_whole(out: Path) -> Iterator[IO[bytes]]:
    """What `out` held before stays until the block ends without a fault."""
    target = Path(os.path.realpath(out))
    if target.exists() and not target.is_file():
        raise ProblemError.at_field("--out", f"{out} is not a file; give a file's name.")
    draft = target.with_name(f".driveline-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as stream:
            if target.exists():
                draft.chmod(target.stat().st_mode)
            yield stream
        draft.replace(target)
    except OSError as fault:
        raise ProblemError.at_field("--out", f"cannot write {out}: {fault.strerror}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
