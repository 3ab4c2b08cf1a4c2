import pytest

from dictionary_markup import Converter


@pytest.fixture(scope="session")
def icc():
    return Converter()
