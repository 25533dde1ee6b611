import pytest

from scripts.generate_api import current_documents


@pytest.fixture(scope="package")
def documents():
    return current_documents()
