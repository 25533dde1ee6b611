"""Draws reports in the gateway, without holding up its other work."""

import asyncio
import io
import time
from importlib import import_module

import orjson
from fastapi import Response

from driveline.contracts.parsing import parse_json
from driveline.contracts.subjects import Kind
from driveline.gateway.http.exchange import cache_header
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission

HTML = "text/html"
MAX_REPORTS_IN_FLIGHT = 32
MAX_WAITING_RESULT_BYTES = 8 * 1024 * 1024
SLICE_S = 0.002


class ReportRenderer:
    """One report is drawn at a time, in slices between which the event loop runs.

    A thread would be worse: the loop would wait out the interpreter's switch interval after every system call.
    """

    def __init__(self, suite: Suite) -> None:
        self._suite = suite
        self._reports = Admission(MAX_REPORTS_IN_FLIGHT)
        self._waiting_bytes = Admission(MAX_WAITING_RESULT_BYTES)
        self._turn = asyncio.Lock()
        self._is_loaded = False

    async def report(self, kind: Kind, body: bytes) -> Response:
        """Raises `ProblemError`."""
        with self._reports.holding(1):
            answer = await self._suite.size(kind, body)
            with self._waiting_bytes.holding(len(answer.body)):
                async with self._turn:
                    html, policy = await self._draw(body, answer.body)
        headers = {
            # A policy in the file cannot forbid framing.
            "Content-Security-Policy": f"{policy}; frame-ancestors 'none'",
            "Content-Disposition": f'inline; filename="{kind}-report.html"',
        }
        return Response(html, headers=headers | cache_header(answer), media_type=HTML)

    async def _draw(self, request: bytes, result: bytes) -> tuple[bytes, str]:
        if not self._is_loaded:
            await asyncio.to_thread(lambda: import_module("driveline.report.document").load_templates())
            self._is_loaded = True
        from driveline.report.document import Report

        # Even a run of reports that each fit in one slice must let the loop in.
        await asyncio.sleep(0)
        report = Report(parse_json(request), orjson.loads(result))
        html, pause_at_s = io.BytesIO(), 0.0
        for piece in report.pieces():
            html.write(piece.encode())
            if time.perf_counter() >= pause_at_s:
                await asyncio.sleep(0)
                pause_at_s = time.perf_counter() + SLICE_S
        return html.getvalue(), report.content_security_policy
