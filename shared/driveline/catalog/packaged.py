"""Where the built-in tables and the examples are."""

from pathlib import Path


def _packaged(name: str) -> Path:
    namespace = Path(__file__).resolve().parent.parent
    in_wheel = namespace / "_data" / name
    return in_wheel if in_wheel.is_dir() else namespace.parent.parent / name


CATALOGS_DIR = _packaged("catalogs")
EXAMPLES_DIR = _packaged("examples")
