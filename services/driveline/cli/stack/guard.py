"""Leads the process group of a stack's children, and ends them all when its parent goes, however it goes.

Standard input is a pipe from the parent, which the system closes even after SIGKILL. This file is run as a script.
"""

import contextlib
import os
import shutil
import signal
import sys
import time

GRACE_S = 1
ORDERLY_END = "done"


def guard(scratch_dir: str) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    told = sys.stdin.read().split()
    if ORDERLY_END in told:
        return
    if sys.platform == "win32":
        for pid in told:
            with contextlib.suppress(OSError):
                os.kill(int(pid), signal.SIGTERM)
    else:
        os.killpg(0, signal.SIGTERM)
    time.sleep(GRACE_S)
    shutil.rmtree(scratch_dir, ignore_errors=True)
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    guard(sys.argv[1])
