"""Training on a made-up language whose rules are known, so that the right answers are too."""

import random

import pytest

import fst
from fst.errors import InrkitError, LimitError
from spelling_rules import evaluate, train
from spelling_rules.model import lines
from spelling_rules.model.storage import model_from_bytes, model_to_bytes

STEMS = sorted(
    {"".join(random.Random(seed).choices([c + v for c in "klmprstv" for v in "aeiu"], k=3)) for seed in range(700)}
)
random.Random(0).shuffle(STEMS)
SEEN, UNSEEN = STEMS[:500], STEMS[500:]


def old_spelling(word):
    return word.replace("k", "ch").replace("i", "y").replace("v", "u").replace("l", "ll")


def letters(stems, count, seed):
    """`v` is vossa before a noun in -a and vosso before one in -o. The fifth word gains an e one time in four."""
    chance = random.Random(seed)
    for _ in range(count):
        gender = chance.choice("ao")
        noun = chance.choice(stems) + "n" + gender
        word = chance.choice(["tal", "mas", "por", "sem", "com", "ter", "dar", "ver", "ser", "bem", "mar", "sol"])
        toss = (word, word + chance.choice(["", "", "", "e"]))
        join = [("ao nde", "aonde")] if chance.random() < 0.1 else []
        yield [("de", "de"), ("v", "voss" + gender), (old_spelling(noun), noun), (",", ","), toss, *join]


@pytest.fixture(scope="module")
def model():
    return train(letters(SEEN, 900, 1))


def test_unseen_words_and_context_are_learnt_and_confidence_is_honest(model):
    result = evaluate(model, letters(UNSEEN, 400, 2))
    assert result.unseen.total == 400
    assert result.unseen.percent > 97
    assert not [mistake for mistake in result.mistakes if mistake[0] == "v"]
    tosses = model.standardise_sentences([old for old, _ in sentence] for sentence in letters(UNSEEN, 100, 3))
    assert sum(choices[4].confidence for choices in tosses) / 100 == pytest.approx(0.75, abs=0.1)


def test_joins_are_learnt(model):
    assert model.standardise(["Ao", "nde"])[0].standard == "Aonde"


def test_names_can_be_given_after_training(model):
    choices = model.with_options(names=["Cappadocia"]).standardise(
        ["CPADOCIA", "OHPPADOCIA", "Coppadocia", "CAPRADOCIA"]
    )
    assert [choice.standard.title() for choice in choices] == ["Cappadocia"] * 4


def test_training_is_repeatable_and_saving_changes_nothing(model):
    data = model_to_bytes(model)
    assert model_to_bytes(train(letters(SEEN, 900, 1))) == data
    tokens = [old for sentence in letters(UNSEEN, 50, 4) for old, _ in sentence]
    assert model_from_bytes(data).standardise(tokens) == model.with_options().standardise(tokens)


def test_each_scribe_is_read_in_his_own_way():
    def scribe(stems, answer, seed):
        chance = random.Random(seed)
        quiet = [("und", "und")] * 8
        return [
            pair
            for _ in range(120)
            for pair in [*[(s, s) for s in chance.sample(stems, 6)], *quiet, ("het", answer), *quiet]
        ]

    hands = [(SEEN[:20], "hat"), (SEEN[20:40], "hätte")]
    model = train([scribe(stems, answer, 1) for stems, answer in hands])
    assert not evaluate(model, [scribe(stems, answer, 2) for stems, answer in hands]).mistakes


def test_lexicon_corpus_and_rules_reach_what_the_pairs_never_show():
    pairs = list(letters(SEEN, 60, 1))
    extras = {"lexicon": ["walde"], "corpus": [["de", "Zorn"]], "rules": [fst.compile("'ŵ' ~> w @ 'ʒ' ~> z;")]}
    assert [choice.standard for choice in train(pairs).standardise(["ŵalde", "ʒorn"])] != ["walde", "zorn"]
    assert [choice.standard for choice in train(pairs, **extras).standardise(["ŵalde", "ʒorn"])] == ["walde", "zorn"]


@pytest.mark.parametrize(
    "pairs", [[("vp", "up")], [("vp", "up"), ("vs", "us")], [("q", "quelquechose")], [("x" * 99, "y")]]
)
def test_the_smallest_lessons_are_remembered(pairs):
    model = model_from_bytes(model_to_bytes(train([pairs])))
    assert [choice.standard for choice in model.standardise([pairs[0][0], "other"])] == [pairs[0][1], "other"]


def test_nothing_to_learn_from():
    with pytest.raises(InrkitError, match="no pairs"):
        train([[]])


def test_a_long_sentence_gives_the_same_in_pieces(model, monkeypatch):
    monkeypatch.setattr(lines, "PIECE_TOKENS", 300)
    tokens = [old for sentence in letters(UNSEEN, 200, 5) for old, _ in sentence]
    *pieces, end = lines.standardise_lines(model, [*tokens, ""], "in", 100)
    whole = model.standardise(tokens, joins=False)
    assert end is None
    assert [choice.standard for choice in pieces] == [choice.standard for choice in whole]
    assert [choice.confidence for choice in pieces] == pytest.approx([choice.confidence for choice in whole], abs=1e-4)
    with pytest.raises(LimitError, match=r"in:2: .*--max-token-length"):
        list(lines.standardise_lines(model, ["a", "b" * 101], "in", 100))
