"""Settings, from environment variables that begin with DRIVELINE_."""

from pathlib import Path
from typing import Literal

from pydantic import DirectoryPath, Field, FilePath, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from driveline.runtime.startup import SettingsError

ENV_PREFIX = "DRIVELINE_"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=ENV_PREFIX, env_ignore_empty=True, frozen=True)

    nats_url: SecretStr | None = None
    nats_ca_file: FilePath | None = None
    nats_cert_file: FilePath | None = None
    nats_key_file: FilePath | None = None
    connect_timeout_s: float = Field(default=10, gt=0, le=3600)

    redis_url: SecretStr | None = None
    cache_ttl_s: int = Field(default=24 * 3600, gt=0)
    cache_timeout_s: float = Field(default=0.2, gt=0, le=10)

    catalog_dir: DirectoryPath | None = None
    keep_estimated: bool = False
    data_dir: Path | None = None

    host: str = "127.0.0.1"
    port: int = Field(default=8080, ge=0, le=65535)
    metrics_port: int = Field(default=0, ge=0, le=65535)
    api_keys: SecretStr = SecretStr("")
    allow_no_api_keys: bool = False
    cors_origins: str = ""

    job_retention_s: float = Field(default=7 * 24 * 3600, ge=1, le=10 * 365 * 24 * 3600)
    job_store_mb: int = Field(default=4096, ge=1)
    job_replicas: int = Field(default=1, ge=1, le=5)
    job_concurrency: int = Field(default=16, ge=1, le=1024)

    deadline_s: float = Field(default=3, gt=0, le=600)
    max_in_flight: int = Field(default=1024, ge=1)
    max_connections: int = Field(default=4096, ge=1, le=1_000_000)
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @field_validator("log_level", mode="before")
    @classmethod
    def _in_any_case(cls, level: str) -> str:
        return level.lower()


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as refusal:
        # The values are left out, as some are secrets.
        faults = (f"{ENV_PREFIX}{str(error['loc'][0]).upper()}: {error['msg']}." for error in refusal.errors())
        raise SettingsError("\n".join(faults)) from None


def comma_separated(setting: str) -> list[str]:
    return [item.strip() for item in setting.split(",") if item.strip()]
