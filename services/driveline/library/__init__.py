"""Sizes parts and whole lines in the caller's own process, with no bus and no cache."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, overload

from driveline.catalog.loading import load_parts
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.fields import StrictModel
from driveline.contracts.kinds import REQUEST_MODELS, result_model
from driveline.contracts.line_result import LineResult
from driveline.contracts.parsing import parse_json
from driveline.contracts.results import ComponentKind, ComponentResult
from driveline.contracts.subjects import SERVICE_OF_KIND, Kind
from driveline.contracts.validation import kind_of, validate
from driveline.line.sizing import size_line_json
from driveline.runtime.calculator import Calculator

__all__ = ["Library", "calculator_of"]


def calculator_of(kind: ComponentKind) -> Calculator[Any, Any]:
    calculators: tuple[Calculator[Any, Any], ...] = import_module(
        f"driveline.{SERVICE_OF_KIND[kind]}.__main__"
    ).CALCULATORS
    return next(one for one in calculators if one.request_model is REQUEST_MODELS[kind])


class Library:
    """Loads each catalogue when it is first needed. `catalog_dir` adds a user's tables, as it does for a service."""

    def __init__(self, catalog_dir: Path | None = None, *, keep_estimated: bool = False) -> None:
        self._catalog_dir, self._keep_estimated = catalog_dir, keep_estimated
        self._calculator_of = cache(calculator_of)
        self._catalogs: dict[ComponentKind, Any] = {}

    @overload
    def size(self, request: DriveLineRequest) -> LineResult: ...
    @overload
    def size(self, request: StrictModel | Mapping[str, Any]) -> ComponentResult | LineResult: ...
    def size(self, request: StrictModel | Mapping[str, Any]) -> ComponentResult | LineResult:
        """Takes a request's model, or its fields with `kind`. Raises `ProblemError` for one that is refused."""
        if isinstance(request, StrictModel):
            kind = kind_of({"kind": getattr(request, "kind", None)})
        else:
            kind = kind_of(request := dict(request))
            request = validate(REQUEST_MODELS[kind], request)
        return result_model(kind).model_validate_json(self._answer(kind, request))

    def size_bytes(self, kind: Kind, body: bytes) -> bytes:
        """From JSON to JSON, as the suite answers."""
        return self._answer(kind, validate(REQUEST_MODELS[kind], parse_json(body)))

    def _answer(self, kind: Kind, request: Any) -> bytes:
        if kind == "drive_line":
            return size_line_json(request, self.size_bytes)
        calculator = self._calculator_of(kind)
        if (owner := calculator.tables.kind) not in self._catalogs:
            parts = load_parts(calculator.tables, self._catalog_dir, keep_estimated=self._keep_estimated)
            self._catalogs[owner] = calculator.catalog(parts)
        return calculator.select(request, self._catalogs[owner]).body
