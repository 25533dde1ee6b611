"""Programs beyond Python that some tests need. .ci/install-tools installs them."""

import os
import shutil
import sys
from pathlib import Path

import pytest

TOOLS_DIR = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "driveline-tools"
SEARCH_PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], str(TOOLS_DIR / "bin")])


def lacking(what):
    """Skips the test, or fails it where REQUIRE_TOOLS=1 says that everything is installed."""
    stop = pytest.fail if os.environ.get("REQUIRE_TOOLS") == "1" else pytest.skip
    stop(f"needs {what}; see .ci/install-tools")


def tool(name):
    return shutil.which(name, path=SEARCH_PATH) or lacking(name)


def node_modules(package):
    folder = TOOLS_DIR / "node_modules"
    return folder if (folder / package).is_dir() else lacking(package)
