"""Writes api/openapi.json and api/asyncapi.json from the models: python -m scripts.generate_api

api/baseline/ holds what clients have been promised. It follows the documents only while nothing in it is broken.
"""

import argparse
import json
from pathlib import Path

from nats.aio.client import Client

from driveline.gateway.http.app import create_app
from driveline.gateway.http.asyncapi import asyncapi_document
from driveline.gateway.jobs.service import Jobs
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission
from driveline.runtime.requester import Requester
from driveline.runtime.settings import Settings
from scripts.api_breaks import Json, find_breaks

API_DIR = Path(__file__).resolve().parent.parent / "api"


def current_documents() -> dict[str, Json]:
    """By file name. The gateway is put together with its default settings, and never connected."""
    settings, bus = Settings.model_construct(), Client()
    suite = Suite(Requester(bus, settings.deadline_s), Admission(settings.max_in_flight))
    app = create_app(settings, bus, suite, Jobs(settings, bus, suite))
    return {"openapi.json": app.openapi(), "asyncapi.json": asyncapi_document()}


def baseline_breaks(api_dir: Path, documents: dict[str, Json]) -> list[str]:
    breaks = []
    for name, document in documents.items():
        baseline = api_dir / "baseline" / name
        if baseline.is_file():
            breaks += find_breaks(json.loads(baseline.read_bytes()), document)
        else:
            breaks.append(f"{baseline}: missing, so nothing can be compared")
    return breaks


def regenerate(api_dir: Path, documents: dict[str, Json], *, reset_baseline: bool = False) -> list[str]:
    """Returns the breaks that kept the baseline as it was."""
    breaks = [] if reset_baseline else baseline_breaks(api_dir, documents)
    for folder in [api_dir] if breaks else [api_dir, api_dir / "baseline"]:
        folder.mkdir(parents=True, exist_ok=True)
        for name, document in documents.items():
            (folder / name).write_bytes(json.dumps(document, indent=2, ensure_ascii=False).encode() + b"\n")
    return breaks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--reset-baseline", action="store_true", help="accept breaking changes; only for what was never released"
    )
    if breaks := regenerate(API_DIR, current_documents(), reset_baseline=parser.parse_args().reset_baseline):
        raise SystemExit("\n".join(["These changes would break clients, so api/baseline/ stays as it was:", *breaks]))


if __name__ == "__main__":
    main()
