import io
import random

import pytest

from fst.errors import FileError
from spelling_rules.editions.harvest import align_editions


def harvest(old, modern):
    return align_editions(io.BytesIO(old.encode()), io.BytesIO(modern.encode()))


def pairs_of(found):
    return [pair for sentence in found.sentences for pair in sentence]


def test_planted_spellings_are_found_among_cuts_and_other_readings():
    chance = random.Random(1)
    vocabulary = [
        "".join(chance.choice("bdlmnrstv") + chance.choice("aio") for _ in range(3)) + "k" for _ in range(600)
    ]
    spelt = {word: word.replace("v", "u") + "e" * (number % 2) for number, word in enumerate(vocabulary)}
    modern = chance.choices(vocabulary, k=4000)
    old = [spelt[chance.choice(vocabulary) if chance.random() < 0.02 else word] for word in modern]
    found = pairs_of(harvest(" ".join(old[:1000] + old[1500:]), " ".join(modern[:3000] + modern[3300:])))
    right = sum(spelt[standard] == word for word, standard in found)
    assert right >= 0.95 * 3200
    assert len(found) - right <= 3


def test_splits_joins_and_punctuation():
    found = harvest(
        "and then I come my selfe, and it shalbe so. Go on now", "and then I come myself and it shall be so; go on now"
    )
    assert {("my selfe", "myself"), ("shalbe", "shall be"), (",", ",")} <= set(pairs_of(found))
    assert [len(sentence) for sentence in found.sentences] == [11, 3]


def test_a_shared_phrase_does_not_make_one_text():
    phrase = "to the end that "
    assert harvest(phrase + "xx yy " * 10, phrase + "bb dd " * 10).is_suspect
    assert not harvest(phrase + "xx yy " * 10, phrase).is_suspect


def test_a_different_reading_is_left_out():
    found = harvest("now take this cup and drink his health", "now take his cup and drink this health")
    assert set(found.rejected) == {("this", "his"), ("his", "this")}
    assert all(old == new for old, new in pairs_of(found))


@pytest.mark.parametrize(("old", "cause"), [("quite other words here", "same text"), ("...", "no words")])
def test_nothing_to_align(old, cause):
    with pytest.raises(FileError, match=cause):
        harvest(old, "now take his cup and drink")
