import pytest

import dictionary_markup


@pytest.mark.parametrize("name", dictionary_markup.__all__)
def test_each_public_name_loads_and_is_documented(name):
    thing = getattr(dictionary_markup, name)
    assert thing.__name__ == name
    assert thing.__doc__
