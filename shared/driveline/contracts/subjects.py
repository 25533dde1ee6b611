"""Addresses and headers on the bus."""

from typing import Literal, get_args

from driveline.contracts.components import COMPONENTS
from driveline.contracts.results import ComponentKind

Kind = Literal[ComponentKind, "drive_line"]
CacheState = Literal["hit", "miss", "off"]

COMPONENT_KINDS: tuple[ComponentKind, ...] = get_args(ComponentKind)
CATALOG_KINDS: tuple[ComponentKind, ...] = tuple(kind for kind in COMPONENT_KINDS if COMPONENTS[kind].has_catalog)
KINDS: tuple[Kind, ...] = (*COMPONENT_KINDS, "drive_line")

GATEWAY = "gateway"
SERVICE_OF_KIND: dict[ComponentKind, str] = {kind: component.service for kind, component in COMPONENTS.items()}
SERVICES = tuple(dict.fromkeys(SERVICE_OF_KIND.values()))

QUEUE_GROUP = "driveline"

CACHE_HEADER = "Driveline-Cache"
REQUEST_ID_HEADER = "X-Request-Id"
ERROR_HEADER = "Nats-Service-Error"
ERROR_CODE_HEADER = "Nats-Service-Error-Code"
RETRY_AFTER_HEADER = "Retry-After"


def size_subject(kind: Kind) -> str:
    return f"driveline.v1.size.{kind}"


def catalog_subject(kind: ComponentKind) -> str:
    return f"driveline.v1.catalog.{kind}"
