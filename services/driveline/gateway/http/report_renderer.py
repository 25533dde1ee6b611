"""Answers with a report."""

from importlib import import_module

from fastapi import Response

from driveline.contracts.pictures import UnitSystem
from driveline.contracts.subjects import Kind
from driveline.gateway.http.drawing_queue import DrawingQueue, joined_in_slices
from driveline.gateway.suite import Suite

HTML = "text/html"


class ReportRenderer:
    def __init__(self, suite: Suite) -> None:
        self._queue = DrawingQueue(suite, lambda: import_module("driveline.report.document").load_templates())

    async def report(self, kind: Kind, body: bytes, units: UnitSystem = "si") -> Response:
        """Raises `ProblemError`."""
        async with self._queue.turn(kind, body) as sized:
            from driveline.report.document import Report

            report = Report(sized.request, sized.result, units=units)
            html = await joined_in_slices(report.pieces())
        headers = {
            # A policy in the file cannot forbid framing.
            "Content-Security-Policy": f"{report.content_security_policy}; frame-ancestors 'none'",
            "Content-Disposition": f'inline; filename="{kind}-report.html"',
        }
        return Response(html, headers=headers | sized.headers, media_type=HTML)
