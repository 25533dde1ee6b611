import pytest

from tests.deploy.compose import compose_services, make_env


@pytest.fixture(scope="package")
def env_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("env") / ".env"
    make_env(file).check_returncode()
    return file


@pytest.fixture(scope="package")
def services(env_file):
    """The long deadline keeps a slow machine from failing the tests."""
    return compose_services(env_file, DRIVELINE_DEADLINE_S="30")
