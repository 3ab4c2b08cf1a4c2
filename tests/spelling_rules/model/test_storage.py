"""version-1.model, learnt from the made-up language of test_trainer.py, stands for users' files: never remake it."""

import pickle
from pathlib import Path

import pytest

from fst.errors import FileError
from spelling_rules import load_model, save_model
from spelling_rules.model.storage import model_from_bytes
from tools.fuzz_model import fuzz

VERSION_1 = Path(__file__).with_name("version-1.model")
DATA = VERSION_1.read_bytes()
SENTENCE = "de v chamyllana , tal Ŵalde Coppadocia ao nde v pyuarono"


def test_a_version_1_file_gives_the_answers_that_it_always_gave():
    choices = load_model(VERSION_1).standardise(SENTENCE.split())
    standard = "de vossa kamilana , tal Walde Cappadocia aonde  vosso pivarono"
    assert " ".join(choice.standard for choice in choices) == standard
    assert [choices[index].confidence for index in (1, 2, 4, 10)] == pytest.approx(
        [0.991, 0.9977, 0.9229, 0.9584], abs=0.001
    )


def test_a_model_survives_saving_and_the_way_to_a_worker(tmp_path):
    model = load_model(VERSION_1).with_options(threshold=0.95)
    save_model(model, tmp_path / "copy.gz")
    copies = load_model(tmp_path / "copy.gz"), pickle.loads(pickle.dumps(model))
    assert [copy.standardise(SENTENCE.split()) for copy in copies] == [model.standardise(SENTENCE.split())] * 2


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a spelling model"),
        (b"loue\tlove\n", "not a spelling model"),
        (DATA[:5], "cut short"),
        (DATA[:40], "cut short"),
        (DATA[:-1], "cut short"),
        (DATA + b"\0", "checksum"),
        (DATA[:8] + b"\2" + DATA[9:], "format 2"),
    ],
    ids=range(7),
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(FileError, match=f"^mine: error: .*{cause}"):
        model_from_bytes(data, "mine")


def test_any_changed_byte_is_noticed():
    for place in [*range(64), *range(64, len(DATA), 9973)]:
        with pytest.raises(FileError):
            model_from_bytes(DATA[:place] + bytes([DATA[place] ^ 0x80]) + DATA[place + 1 :])


def test_damage_behind_a_good_checksum_is_refused_or_harmless():
    assert 0 < fuzz(DATA, 60) < 60
