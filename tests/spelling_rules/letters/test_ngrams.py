import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.letters import ngrams
from spelling_rules.letters.backoff import NGrams

DISCOUNT = 0.6


def plain_kneser_ney(words, order, word):
    """Straight from the definition, with one discount. `#` is the edge."""
    texts = [f"#{text}#" for text in words]
    raw = Counter(text[i : i + n] for text in texts for n in range(1, order + 1) for i in range(len(text) - n + 1))

    def count(gram):
        return sum(len(other) == len(gram) + 1 and other.endswith(gram) for other in raw) or raw[gram]

    def probability(history, letter):
        lower = probability(history[1:], letter) if history else 1 / (len(set("".join(texts))) + 1)
        counts = {gram: count(gram) for gram in raw if gram[:-1] == history}
        if not counts:
            return lower
        return (max(counts.get(history + letter, 0) - DISCOUNT, 0) + DISCOUNT * len(counts) * lower) / sum(
            counts.values()
        )

    text = f"#{word}#"
    return -sum(math.log(probability(text[max(0, i - order + 1) : i], text[i])) for i in range(1, len(text)))


@given(
    st.lists(st.text("abc", min_size=1, max_size=5), max_size=8),
    st.integers(2, 4),
    st.text("abc", min_size=1, max_size=5),
)
def test_costs_are_those_of_plain_kneser_ney(words, order, word):
    words = [*words, "abc"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ngrams, "_discounts", lambda counts: np.full(len(counts), DISCOUNT))
        model = ngrams.letter_ngrams(words, order)
    assert model.word_costs([word])[0] == pytest.approx(plain_kneser_ney(words, order, word), rel=1e-4)


@pytest.mark.parametrize(("name", "value"), [("first", 10**6), ("first", -1), ("shorter", 5), ("shorter", -1)])
def test_links_out_of_range_are_refused(name, value):
    arrays = {key: array.copy() for key, array in ngrams.letter_ngrams(["king", "ring"], 3).arrays.items()}
    arrays[name][2] = value
    with pytest.raises(ValueError, match="n-gram"):
        NGrams(**arrays)
