import subprocess

import pytest

from spelling_rules.model.assembly import assemble
from spelling_rules.model.storage import save_model


@pytest.fixture
def respell(tmp_path):
    save_model(assemble(frequencies={"have": 1, "we": 1}, variants={"haue": {"have": 1}}), tmp_path / "m")

    def run(line, text=""):
        return subprocess.run(["respell", *line.split()], cwd=tmp_path, input=text, capture_output=True, text=True)

    return run


def test_a_table_is_restored_through_pipes(respell):
    table = respell("text --model m --to tsv", "We haue.\n").stdout
    assert table.splitlines()[2].startswith("haue\thave\t")
    assert respell("text --restore", table).stdout == "We haue.\n"


def test_a_folder_is_mirrored_and_a_bad_file_does_not_stop_it(respell, tmp_path):
    (tmp_path / "in/sub").mkdir(parents=True)
    (tmp_path / "in/sub/a.txt").write_text("We haue")
    (tmp_path / "in/bad.xml").write_text("<TEI><p>haue</TEI>")
    result = respell("text in --model m --output-dir out --jobs 1")
    assert result.returncode == 1
    assert "bad.xml:1:" in result.stderr
    assert (tmp_path / "out/sub/a.txt").read_text() == "We have"
    assert not (tmp_path / "out/bad.xml").exists()


def test_a_refusal_leaves_the_output_alone(respell, tmp_path):
    (tmp_path / "out.txt").write_text("as it was")
    result = respell("text --model m --max-token-length 3 -o out.txt", "We haue")
    assert (result.returncode, (tmp_path / "out.txt").read_text()) == (2, "as it was")
    assert "--max-token-length" in result.stderr


def test_aligned_pairs_give_rules(respell, tmp_path):
    (tmp_path / "old.txt").write_text("we haue to giue and to liue and loue")
    (tmp_path / "new.txt").write_text("we have to give and to live and love")
    pairs = respell("align old.txt new.txt").stdout
    assert "giue\tgive\n" in pairs
    assert "'u' ~>? 'v'" in respell("rules --min-count 4", pairs).stdout
