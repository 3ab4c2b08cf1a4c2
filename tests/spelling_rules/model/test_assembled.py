"""A model without training, small enough that each answer has one reason."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fst
from spelling_rules import assemble
from spelling_rules.model import model as model_module
from spelling_rules.model.storage import model_from_bytes, model_to_bytes
from spelling_rules.ranking.cues import Cue

WORDS = """the a i my self myself love king striking university than then more wise do doe deer shall be over thrown
    overthrown physic sun some live lord"""


@pytest.fixture(scope="module")
def model():
    return assemble(
        frequencies=dict.fromkeys(WORDS.split(), 1000),
        variants={
            "universitie": {"university": 1},
            "doe": {"do": 1, "doe": 1},
            "then": {"then": 3, "than": 1},
            "sonne": {"sun": 1},
            "sum": {"some": 2, "sum": 1},
            "my selfe": {"myself": 1},
        },
        rules=[fst.compile("'ſ' ~> s;"), fst.compile("v ~>? u @ u ~>? v @ y ~>? i @ e ~>? '' :before <edge>;")],
        bigrams={("i", "do"): 90, ("a", "doe"): 90, ("the", "king"): 200, ("my", "lord"): 1},
        cues=[Cue(["than"], ["more"], -4, 4)],
        names=["Cappadocia", "Ulysses"],
        foreign=["ego", "quod"],
    )


def standardised(model, text):
    return " ".join(choice.standard for choice in model.standardise(text.split()) if choice.span)


@pytest.mark.parametrize(
    ("old", "standard", "source"),
    [
        ("strykynge", "striking", "rule"),
        ("vniuersitie", "university", "rule"),
        ("ſonne", "sun", "variant"),
        ("Vlysses", "Ulysses", "name"),
        ("CPADOCIA", "CAPPADOCIA", "name"),
        ("OHPPADOCIA", "CAPPADOCIA", "name"),
        ("Coppadocia", "Cappadocia", "name"),
        ("CAPRADOCIA", "CAPPADOCIA", "name"),
        ("kirg", "king", "near"),
        ("fisik", "physic", "sound"),
        ("k•ng", "king", "gap"),
        ("str•kynge", "striking", "gap"),
        ("k•nge", "king", "gap"),
        ("vni•…ty", "university", "gap"),
        ("shalllive", "shall live", "split"),
        ("ouer throwne", "overthrown", "rule"),
        ("Kynge's", "King's", "parts"),
        ("love", "love", "kept"),
        ("1604", "1604", "kept"),
    ],
)
def test_each_source(model, old, standard, source):
    [choice] = model.standardise([old])
    assert (choice.standard, choice.source, choice.review) == (standard, source, False)


@pytest.mark.parametrize(
    ("old", "standard"),
    [
        ("I doe", "I do"),
        ("a doe", "a doe"),
        ("more wyse then I", "more wise than I"),
        ("wyse then I", "wise then I"),
        ("the sum", "the some"),
        ("quod ego sum", "quod ego sum"),
        ("My selfe , my ſelf", "Myself , myself"),
    ],
)
def test_neighbours(model, old, standard):
    assert standardised(model, old) == standard


def test_context_stops_at_the_end_of_a_sentence(model):
    assert list(model.standardise_sentences([["more"], [], ["then"]]))[2][0].standard == "then"


def test_joins_keep_one_choice_for_each_token(model):
    assert [(choice.standard, choice.span) for choice in model.standardise(["my", "selfe"])] == [("myself", 2), ("", 0)]
    assert [choice.standard for choice in model.standardise(["my", "selfe"], joins=False)] == ["my", "self"]


def test_corrections_overrule_the_model_and_are_saved(model):
    corrected = model.with_options(corrections=[("Love", "loaf"), ("my lorde", "milord"), ("d", "doe"), ("d", "do")])
    corrected = model_from_bytes(model_to_bytes(corrected))
    assert standardised(corrected, "I d LOVE a d , my lord") == "I do LOAF a doe , milord"


def test_a_doubtful_word_is_left_alone_and_marked(model):
    [choice] = model.with_options(threshold=0.6).standardise(["L•ve"])
    assert (choice.standard, choice.review) == ("L•ve", True)
    assert choice.confidence == pytest.approx(0.5, abs=0.01)


@given(st.lists(st.text(max_size=60) | st.text("doe'- •…Kſ\0\n", max_size=8), max_size=5))
def test_any_tokens_get_choices_that_agree_with_the_candidates(model, tokens):
    choices = model.standardise(tokens, joins=False)
    assert [choice.original for choice in choices] == tokens
    for index, choice in enumerate(choices):
        found = model.candidates(tokens[index], tokens[:index], tokens[index + 1 :])
        assert sum(candidate.probability for candidate in found) < 1.001
        assert choice.confidence == pytest.approx(found[0].probability, abs=1e-4)


def test_an_endless_text_is_read_lazily_into_a_bounded_cache(model, monkeypatch):
    monkeypatch.setattr(model_module, "CACHED_WORDS", 200)
    monkeypatch.setattr(model_module, "BATCH_TOKENS", 50)
    model = model.with_options()
    answers = model.standardise_sentences(["loue", str(number)] for number in count())
    assert {choices[0].standard for choices in islice(answers, 2000)} == {"love"}
    assert sum(map(len, model._generations)) <= 200


def test_threads_share_a_model(model):
    texts = [f"I doe loue the kynge{letter} more then my selfe" for letter in "abcdefgh"]
    fresh = model.with_options()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(standardised, [fresh] * 8, texts)) == [standardised(model, text) for text in texts]


def test_rules_cues_names_and_joins_are_in_the_file(model):
    tokens = ["more", "strykynge", "then", "Coppadocia", "my", "selfe", "ego", "sum"]
    assert model_from_bytes(model_to_bytes(model)).standardise(tokens) == model.with_options().standardise(tokens)


def test_mistakes_of_the_caller_are_named(model):
    with pytest.raises(TypeError, match="list of tokens"):
        model.standardise("I doe")
    with pytest.raises(ValueError, match="no feature called zipff"):
        assemble(frequencies={}, weights={"zipff": 1})
