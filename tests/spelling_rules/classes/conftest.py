import random
from types import SimpleNamespace

import pytest

WORDS = {
    "NOUN": "dog cat king queen ship horse",
    "VERB": "sees finds takes loves fears keeps",
    "ADJ": "old young red small wise proud",
}


@pytest.fixture(scope="session")
def language(tmp_path_factory):
    """A made-up language whose true classes are known, as raw text and tagged."""
    chance = random.Random(1)
    patterns = ["the ADJ NOUN VERB a NOUN .", "a NOUN VERB the NOUN of the NOUN .", "the NOUN is very ADJ ."]
    sentences = [
        [(chance.choice(WORDS.get(slot, slot).split()), slot if slot in WORDS else "OTHER") for slot in pattern.split()]
        for pattern in chance.choices(patterns, k=1500)
    ]
    folder = tmp_path_factory.mktemp("language")
    raw, tagged, listed = folder / "raw.txt", folder / "tagged.tsv", folder / "function.txt"
    raw.write_text("\n\n".join(" ".join(word for word, _ in sentence) for sentence in sentences))
    tagged.write_text("\n".join("".join(f"{word}\t{tag}\n" for word, tag in sentence) for sentence in sentences))
    listed.write_text("the\na\nof\nis\nvery\n")
    truth = {frozenset(words.split()) for words in WORDS.values()}
    return SimpleNamespace(
        raw=raw, tagged=tagged, listed=listed, function_words=listed.read_text().split(), truth=truth
    )
