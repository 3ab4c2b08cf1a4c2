import csv
import io
import tracemalloc
from collections import Counter

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.commands.main import main
from spelling_rules.counting.rows import blocks
from spelling_rules.counting.spool import RowSpool
from spelling_rules.model.storage import save_model


@pytest.fixture(scope="module")
def count(model, tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "small.model"
    save_model(model, path)

    def count(*arguments, status=0, stdin=None):
        result = CliRunner().invoke(main, ["count", "--model", *map(str, [path, *arguments])], input=stdin)
        assert result.exit_code == status, result.output
        return list(csv.reader(io.StringIO(result.stdout_bytes.decode("utf-8-sig")))), result.stderr

    return count


def test_by_text_with_contractions_joins_and_reg_but_no_header_stage_or_speaker(count, play):
    (header, row), summary = count(play)
    assert dict(zip(header, row, strict=True)) == {
        "text_id": "play",
        "total_words": "14",
        "love": "3",
        "i": "2",
        "the": "2",
        **dict.fromkeys(["good", "heart", "king", "myself", "on", "prey", "will"], "1"),
    }
    assert "raw types: 11; countable types: 10; ambiguous types: 0" in summary


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--by speaker", [("(no speaker)", 2), ("King", 7), ("Hawk", 5)]),
        ("--by division", [("act 1", 11), ("act 2", 2), ("(no division)", 1)]),
        ("--division scene", [("act 1, scene 1", 8), ("act 1, scene 2", 2), ("(no division)", 4)]),
        ("--block-size 6", [("1", 6), ("2", 6), ("3", 2)]),
        ("--block-size 6 --whole-blocks", [("1", 6), ("2", 6)]),
    ],
)
def test_rows(count, play, options, expected):
    (_, *rows), _ = count(play, *options.split())
    assert [(row[1], int(row[2])) for row in rows] == expected
    assert all(sum(map(int, row[3:])) == int(row[2]) for row in rows)


def test_speakers_labels_are_merged_by_a_list(count, play, write):
    (_, *rows), _ = count(play, "--speakers", write("hawk.\tKing\n", "speakers.tsv"))
    assert [row[1:3] for row in rows] == [["(no speaker)", "2"], ["King", "12"]]


@given(st.lists(st.lists(st.sampled_from("abc"), max_size=12), max_size=6), st.integers(1, 7))
def test_blocks_are_slices_of_the_running_text(passages, size):
    words = [word for passage in passages for word in passage]
    found = [counts for _, counts in blocks(((None, passage) for passage in passages), size, True)]
    assert found == [Counter(words[start : start + size]) for start in range(0, len(words), size)]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--top 2", ["love", "i"]),
        ("--only function", ["i", "the", "myself", "on", "will"]),
        ("--only lexical --top 3", ["love", "good", "heart"]),
        ("--keep-contractions --only lexical --top 4", ["love", "good", "heart", "i'll"]),
        ("--also stage --also speaker --top 1", ["king"]),
    ],
)
def test_columns(count, play, options, expected):
    assert count(play, *options.split())[0][0][2:] == expected


def test_word_list_proportions_and_long_form(count, play, write):
    listed = write("Love\nkynge\n", "list.txt")
    rows, notes = count(play, "--word-list", listed, "--proportions")
    assert rows == [["text_id", "total_words", "love", "kynge"], ["play", "14", "0.214286", "0.0"]]
    assert "never occur as headwords: kynge" in notes
    assert count(play, "--word-list", listed, "--long")[0][1:] == [["play", "14", "love", "3"]]
    assert count(play, "--only", "function", "--function-words", listed)[0][0][2:] == ["love"]


def test_a_users_own_contractions(count, write):
    grammar = write("Full = ('i\\'ll', 'i shall');", "mine.inr")
    assert count("--contractions", grammar, stdin="Ile")[0][0][2:] == ["i", "shall"]


def test_a_bad_file_is_left_out_whole_and_the_rest_are_counted(count, write, monkeypatch):
    monkeypatch.setattr("spelling_rules.counting.resolving._BATCH_WORDS", 5)
    write("loue the king\n\n" * 9 + "a" * 2000, "plays/=bad.txt")
    write("<TEI><text><p></text>", "plays/bad.xml")
    folder = write("the kynge", "plays/=good.txt").parent
    rows, notes = count(folder, "--block-size", 5, status=1)
    assert rows == [["text_id", "block_id", "total_words", "king", "the"], ["'=good", "1", "2", "1", "1"]]
    assert "=bad.txt:19" in notes and "bad.xml" in notes and notes.count("left out") == 2
    assert count(folder / "bad.xml", status=2)[0] == []


def test_files_of_one_name_keep_their_folders(count, write):
    rows, _ = count(write("king", "a/t.txt"), write("", "b/t.txt"), "--proportions")
    assert rows[1:] == [["a/t.txt", "1", "1.0"], ["b/t.txt", "0", ""]]


def test_report_gives_each_methods_success(count, modern, write, tmp_path):
    count(write("hawks praie on mice"), "--reference", modern, "--report", tmp_path / "report.csv")
    (row,) = csv.DictReader(io.StringIO((tmp_path / "report.csv").read_text("utf-8-sig")))
    wanted = {"headword": "prey", "status": "counted", "spelling": "praie", "rivals": "pray", "method": "combined"}
    assert row.items() >= {**wanted, "combined_success": "1.0", "frequency_success": "0.0"}.items()


def test_concordance_shows_every_spelling_as_printed(count, play):
    rows, notes = count(play, "--concordance", "King", "--concordance", "myself", "--also", "stage", "--context", 2)
    assert [row[1:8] for row in rows[1:]] == [
        ["3", "act 1, scene 1", "King", "loue the", "kynge", ".", "king"],
        ["3", "act 1, scene 1", "", "The", "kinge", "is sad.", "king"],
        ["4", "act 1, scene 1", "Hawk", "I loue", "my selfe", ", 100.", "myself"],
    ]
    assert "kynge 1, kinge 1" in notes


def test_concordance_of_doubtful_tokens(count, modern):
    arguments = ["--reference", modern, "--concordance", "prey"]
    assert count(*arguments, stdin="we praie to god")[0][1:] == []
    assert count(*arguments, "--doubtful", stdin="we praie to god")[0][1][7:] == ["pray", "prey", "combined"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--division chapter", "these texts have: act, back, body, scene"),
        ("--by speaker --block-size 5", "--block-size cannot be used with --by speaker"),
        ("--concordance king --top 5", "--concordance cannot be used with --top"),
        ("--doubtful", "--doubtful needs --concordance"),
        ("--method context", "--reference"),
        ("--max-token-length 3", "--max-token-length"),
    ],
)
def test_refusals(count, play, options, message):
    assert message in count(play, *options.split(), status=2)[1]


def test_empty_files_are_named(count, play, write):
    assert "text.txt: error: no words in it" in count(play, "--word-list", write(""), status=2)[1]
    assert "text.txt: note: no words to count" in count(play, write(""))[1]


def test_plain_text_has_no_speakers(count):
    assert "TEI" in count("--by", "speaker", stdin="the king", status=2)[1]


def test_rows_are_not_held_in_memory():
    spool = RowSpool()
    tracemalloc.start()
    for number in range(2000):
        spool.add("text", str(number), {f"word{index}": number for index in range(50)})
    spool.keep()
    total = sum(counts["word7"] for _, _, counts in spool)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert total == sum(range(2000)) and peak < 200_000
