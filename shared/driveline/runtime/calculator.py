"""What a sizing service hands to the runner."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

import driveline.catalog
import driveline.contracts
import driveline.inputs
import driveline.runtime
import driveline.sizing
import driveline.tables
from driveline.catalog.loading import Parts, fingerprint
from driveline.catalog.rows import KindTables
from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import ComponentKind
from driveline.sizing.reporting import Conclusion

RequestT = TypeVar("RequestT", bound=SizingRequest)
CatalogT = TypeVar("CatalogT")


@dataclass(frozen=True)
class Calculator(Generic[RequestT, CatalogT]):
    request_model: type[RequestT]
    tables: KindTables
    catalog: Callable[[Parts], CatalogT]
    select: Callable[[RequestT, CatalogT], Conclusion]

    @property
    def kind(self) -> ComponentKind:
        """That of its requests. Its tables may be another kind's."""
        kind: ComponentKind = self.request_model.model_fields["kind"].default
        return kind

    def code_fingerprint(self) -> str:
        """Of all the source that shapes a reply, so that an upgrade cannot be served a stale one."""
        packages = [driveline.contracts, driveline.sizing, driveline.tables, driveline.inputs, driveline.catalog]
        # The whole service, as one of its calculators may use another.
        service = sys.modules[".".join(self.select.__module__.split(".")[:2])]
        folders = [Path(str(module.__file__)).parent for module in (*packages, driveline.runtime, service)]
        return fingerprint(path for folder in folders for path in sorted(folder.rglob("*.py")))
