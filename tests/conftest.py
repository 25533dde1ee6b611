import pytest
from hypothesis import HealthCheck, settings

from tests.support.servers import real_servers
from tests.support.suite import running_suite

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def suite(tmp_path_factory):
    """Shared by every test that does it no harm. The long deadline keeps a slow machine from failing them."""
    with (
        real_servers() as servers,
        running_suite(tmp_path_factory.mktemp("suite"), DRIVELINE_DEADLINE_S=30, **servers.environment) as running,
    ):
        yield running
