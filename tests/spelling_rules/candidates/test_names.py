import pytest

from spelling_rules.candidates.names import Names

NAMES = Names(["cappadocia", "caledonia", "macedonia", "tim", "nebuchadnezzar"])


@pytest.mark.parametrize(
    ("word", "similarity"),
    [("cpadocia", 0.75), ("cappadocia", 1), ("ohppadocia", 7 / 9), ("coppadocia", 7 / 9), ("capradocia", 7 / 9)],
)
def test_the_similarities_that_morphadorner_publishes(word, similarity):
    assert NAMES.nearest(word) == ("cappadocia", pytest.approx(similarity))


def test_consonants_find_a_name_that_is_three_edits_away():
    assert NAMES.nearest("nebuchadnezzareus")[0] == "nebuchadnezzar"


@pytest.mark.parametrize("word", ["tom", "london", "a", ""])
def test_an_unlike_name_is_left_alone(word):
    assert NAMES.nearest(word) is None
