"""Durable jobs: their addresses on the bus, their limits and their messages."""

from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field

from driveline.contracts.fields import WHOLE_FLOATS, StrictModel, items, text, whole
from driveline.contracts.line_result import LineResult
from driveline.contracts.problems import Problem
from driveline.contracts.results import ComponentResult, Reply, figure

SUBMIT_SUBJECT = "driveline.v1.jobs.submit"  # JobSubmission -> JobAccepted
STATUS_SUBJECT = "driveline.v1.jobs.status"  # JobQuery -> JobStatus
RESULTS_SUBJECT = "driveline.v1.jobs.results"  # JobResultsQuery -> JobResultsPage
DELETE_SUBJECT = "driveline.v1.jobs.delete"  # JobQuery -> JobDeleted

IDEMPOTENCY_KEY_HEADER = "Idempotency-Key"

# Every JetStream stream and stored subject of jobs begins so. Only gateways may use them, with $JS.API.> and $JS.ACK.>.
STREAM_PREFIX = "DRIVELINE_JOB"
STORE_SUBJECT_PREFIX = "driveline.store"

MAX_JOB_ROWS = 100_000
MAX_JOB_BYTES = 32 * 1024 * 1024
MAX_IDEMPOTENCY_KEY_LENGTH = 255

JobState = Literal["queued", "running", "done"]


class JobSubmission(StrictModel):
    """Sizing requests to be answered in the background."""

    requests: Annotated[
        list[dict[str, Any]],
        items("Sizing requests, each with its kind. A bad one gets its own error.", at_most=MAX_JOB_ROWS),
    ]


class JobQuery(StrictModel):
    """Names a job."""

    id: Annotated[str, text("As given when the job was accepted.")]


class JobResultsQuery(JobQuery):
    """Asks for a page of a finished job's results."""

    offset: Annotated[int, whole("The page's first row, counted from 0.", ge=0, le=MAX_JOB_ROWS), WHOLE_FLOATS] = 0


class JobAccepted(Reply):
    """The job is stored, and will be finished."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    id: str = Field(description="Names the job. It cannot be guessed, and whoever holds it can read or delete the job.")
    warnings: list[str] = Field(default=[], description="Sheets of a workbook that were not read. Left out if none.")


class JobDeleted(Reply):
    """The job is stopped, and its results are dropped."""

    id: str = Field(description="The job that is gone.")


class JobStatus(Reply):
    """How far a job has come."""

    state: JobState = Field(description="queued until the first rows are answered, then running, then done.")
    done: Annotated[int, figure("Rows that have their result or error.", "1")]
    total: Annotated[int, figure("Rows in the job.", "1", ge=1)]
    expires_at: str | None = Field(description="When the job is dropped, as RFC 3339 in UTC; null until it is done.")


class JobResultRow(Reply):
    """A row that was sized."""

    index: Annotated[int, figure("The row's place in the job, counted from 0.", "1")]
    result: ComponentResult | LineResult = Field(description="What sizing the row by itself gives.")


class JobErrorRow(Reply):
    """A row that could not be sized."""

    index: Annotated[int, figure("The row's place in the job, counted from 0.", "1")]
    error: Problem = Field(description="Why it has no result.")


class JobResultsPage(Reply):
    """As many of a job's rows as fit in one message."""

    results: list[JobResultRow | JobErrorRow] = Field(description="In the order given, from offset on.")
    next_offset: Annotated[int | None, figure("Where the next page starts; null after the last row.", "1")]
