from pathlib import Path

import pytest
from click.testing import CliRunner

from spelling_rules.commands.main import main

PAIRS = Path(__file__).parents[3] / "examples" / "spelling-pairs.tsv"


def respell(*arguments, text=""):
    return CliRunner().invoke(main, list(map(str, arguments)), input=text, catch_exceptions=False)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "words.txt").write_text("spring\nsorrow\n")
    (folder / "modern.txt").write_text("They do bring it. A doe is a deer.\n")
    (folder / "long-s.inr").write_text("'ſ' ~> s;\n", encoding="utf-8")
    extras = ["--lexicon", folder / "words.txt", "--corpus", folder / "modern.txt", "--rules", folder / "long-s.inr"]
    result = respell("train", PAIRS, *extras, "-o", folder / "model")
    assert (result.exit_code, result.stdout) == (0, "")
    return folder / "model"


def test_tokens_answers_line_for_line(model):
    result = respell("tokens", "--model", model, text="\nBrynge\r\nſorrow\tignored\n \n\nmy selfe\n,")
    assert result.stdout == "\nBrynge\tBring\nſorrow\tsorrow\n\n\nmy selfe\tmyself\n,\t,\n"


def test_a_high_threshold_marks_words_for_review(model):
    result = respell("tokens", "--model", model, "--confidence", "--threshold", 0.999, text="loue\nvnspoken\n")
    sure, doubtful = (line.split("\t") for line in result.stdout.splitlines())
    assert (sure[1], sure[3], doubtful[1], doubtful[3]) == ("love", "variant", "vnspoken", "review")


def test_names(model, tmp_path):
    (tmp_path / "names").write_text("Cappadocia\n")
    result = respell("tokens", "--model", model, "--names", tmp_path / "names", text="Coppadocia\ncoppadocia\n")
    assert result.stdout == "Coppadocia\tCappadocia\ncoppadocia\tcoppadocia\n"


def test_eval_and_explain(model):
    table = respell("eval", "--model", model, "--mistakes", 1, text="loue\tlove\nkynge\tkin\n").stdout
    assert table.splitlines()[0].split() == ["accuracy", "50.00%", "1", "of", "2"]
    assert table.endswith("1\tkynge\tkin\tking\n")
    explanation = respell("explain", "doe", "--before", "They", "--model", model).stdout.splitlines()
    assert explanation[0] == "doe -> do"
    assert [line.split()[0] for line in explanation[2:4]] == ["do", "doe"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["tokens", "--model", PAIRS], "not a spelling model"),
        (["tokens", "--model", "missing.model"], "missing.model"),
        (["tokens", "--model", "any", "--american"], "built-in model"),
        (["tokens", "--threshold", "nan"], "from 0 to 1"),
        (["train", "-o", "-"], "<stdin>"),
    ],
)
def test_what_cannot_run_says_why(arguments, cause):
    result = respell(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_folder_stands_for_its_files(model, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.tsv").write_text("loue\tlove\n")
    assert respell("eval", tmp_path, "--model", model).stdout.splitlines()[0].endswith("2 of 2")


def test_training_never_replaces_its_input(tmp_path):
    pairs = tmp_path / "pairs.tsv"
    pairs.write_text("vp\tup\n")
    assert respell("train", pairs, "-o", pairs).exit_code == 2
    assert pairs.read_text() == "vp\tup\n"
