import math

import pytest

from spelling_rules.english.builtin import english_model
from spelling_rules.english.inflection import with_suffix
from spelling_rules.english.word_lists import entries_in
from spelling_rules.writing.documents import standardise_text


@pytest.fixture(scope="module")
def model():
    return english_model()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        # From MorphAdorner's documentation.
        ("strykynge vniuersitie Vlysses Syracvse", "striking university Ulysses Syracuse"),
        ("VVhat IVDGE ſhall ſaue vs", "What JUDGE shall save us"),
        ("the nacion of goodnesse, mākind and me~", "the nation of goodness, mankind and men"),
        ("banish'd, belou'd and wisht", "banished, beloved and wished"),
        ("he loueth and thou knowest, he hath", "he loveth and thou knowest, he hath"),
        ("my selfe shalbe there to morrow", "myself shall be there tomorrow"),
        ("Ile goe, for tis o're", "I'll go, for 'tis o'er"),
        ("the ouer-throwne souldiours", "the overthrown soldiers"),
        ("honor and color", "honour and colour"),
        ("the commu•ication", "the communication"),
    ],
)
def test_spellings(model, old, new):
    assert standardise_text(old, model) == new


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("she is more wise then he, and then she left", "she is more wise than he, and then she left"),
        ("it must bee sweet to the bee", "it must be sweet to the bee"),
        ("what shall I doe with a doe", "what shall I do with a doe"),
        ("my fathers house; our fathers are dead", "my father's house; our fathers are dead"),
    ],
)
def test_real_words_follow_their_context(model, old, new):
    assert standardise_text(old, model) == new


@pytest.mark.parametrize(
    "text",
    [
        "Solamen miseris socios habuisse doloris. Sic transit gloria mundi.",
        "Chill not let go, zir, che vor ye.",
        "Enter Phylocalus and Gnomaticus.",
        "The committee will travel to Paris on 3 May and give their view.",
    ],
)
def test_latin_dialect_names_and_modern_text_are_left(model, text):
    assert standardise_text(text, model) == text


def test_an_unexplained_word_is_marked_for_review(model):
    assert [choice.review for choice in model.standardise(["the", "xqzzifle"])] == [False, True]


def test_names_from_a_list(model):
    old = "CPADOCIA, OHPPADOCIA, Coppadocia, CAPRADOCIA"
    new = standardise_text(old, model.with_options(names=["Cappadocia"]))
    assert new == "CAPPADOCIA, CAPPADOCIA, Cappadocia, CAPPADOCIA"


@pytest.mark.parametrize("old", ["loose", "least", "wast"])
def test_listed_shares_are_the_probabilities(model, old):
    shares = dict(item.split() for item in dict(entries_in("ambiguous.txt"))[old])
    found = {candidate.standard: math.exp(candidate.score) for candidate in model.candidates(old)}
    assert {word: round(100 * found[word]) for word in shares} == {word: int(share) for word, share in shares.items()}


def test_american_spelling_and_added_rules(tmp_path):
    (tmp_path / "scots.inr").write_text("Scots = 'quh' ~> 'wh';")
    model = english_model(american=True, rules=[tmp_path / "scots.inr"])
    assert standardise_text("Quhat honoure hath the Theatre", model) == "What honor hath the Theater"


def test_replaced_rules(tmp_path):
    (tmp_path / "scots.inr").write_text("Scots = 'quh' ~> 'wh';")
    model = english_model(rules=[tmp_path / "scots.inr"], replace_rules=True)
    assert standardise_text("Quhat strykynge", model) == "What strykynge"


@pytest.mark.parametrize(
    ("word", "suffix", "form"),
    [
        ("love", "eth", "loveth"),
        ("cry", "eth", "crieth"),
        ("cry", "ing", "crying"),
        ("sit", "eth", "sitteth"),
        ("quit", "ed", "quitted"),
        ("revel", "ing", "revelling"),
        ("vie", "ing", "vying"),
        ("wish", "s", "wishes"),
        ("gentle", "ly", "gently"),
        ("visit", "ed", "visited"),
    ],
)
def test_inflection(word, suffix, form):
    assert with_suffix(word, suffix) == form
