import csv
import io

import pytest

from fst.errors import FileError
from fst.files.tables import read_pairs, read_word_counts, read_word_list, write_csv

SENTENCES = [
    [('"', '"'), ("Loue", "Love"), (",", ","), ("#", "#"), ('bookie"', 'bookie"'), (";", ";")],
    [('"de', "de"), ("'tis", "it is"), ("1600", "1600"), ("olde", "old"), ("vp", "up"), ("hee", "he")],
]
ROWS = [*SENTENCES[0], ("", ""), *SENTENCES[1]]


def file_of(text):
    return io.BytesIO(text.encode())


def saved(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return file_of(text.getvalue())


def test_plain_pairs_keep_quotes_commas_and_hashes(capsys):
    text = "\n\n".join("\n".join(map("\t".join, sentence)) for sentence in SENTENCES)
    assert list(read_pairs(file_of(text))) == SENTENCES
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        [("Old spelling", "Standard"), *ROWS],
        [("Pairs from the play",), (), ("original", "modern"), *ROWS, ("", ""), ("", "")],
        [("Pairs from the play", ""), *ROWS],
        [(*row, "", "") for row in ROWS],
        [(*row, "checked" if row[0] else "") for row in ROWS],
        [("", "old", "standard"), *[(number if row[0] else "", *row) for number, row in enumerate(ROWS)]],
        [("modern", "note", "original"), *[(new, "", old) for old, new in ROWS]],
    ],
)
def test_pairs_from_a_spreadsheet(rows, delimiter, quoting):
    assert list(read_pairs(saved(rows, delimiter=delimiter, quoting=quoting))) == SENTENCES


def test_what_is_passed_over_is_announced(capsys):
    text = 'sep=;\nold;new;note\nvp;up;"two\nlines"\nvs;;unsure\nhee;he;x\n'
    assert list(read_pairs(file_of(text))) == [[("vp", "up"), ("hee", "he")]]
    said = capsys.readouterr().err
    assert "`old new note` for a heading" in said and "only 1 and 2 read" in said and ":5: note: left out `vs`" in said


def test_pairs_typed_with_blanks():
    assert list(read_pairs(file_of("vp  up\nhee he\n"))) == [[("vp", "up"), ("hee", "he")]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no pairs"),
        ("old,standard\n", "no pairs"),
        ("vp\tup\nhee he\nvs\tus\n", ":2: error: .* a tab between them, but found only `hee he`"),
        ("just\nsome\nwords\n", ":1: error: expected an old and a standard"),
        ('vp,up\nvs,us\n"hee,he\nbee,be\n', ":3: error: a quotation mark .* never closed"),
    ],
)
def test_bad_pairs_name_line_and_cause(text, message):
    with pytest.raises(FileError, match=message):
        list(read_pairs(file_of(text)))


@pytest.mark.parametrize(
    "text",
    [
        "apple\n\n ice cream \npear",
        'Word\n"apple"\n"ice cream"\n"pear"\n',
        "word,count\napple,3\nice cream,2\n,\npear,1\n",
        "My list;;\nid;word;gloss\n1;apple;fruit\n2;ice cream;food\n3;pear;fruit\n",
        "Wort\tAnzahl\napple\t3\nice cream\t2\npear\t1\n",
        "apple,,\nice cream,,\npear,,\n",
    ],
)
def test_word_lists(text):
    assert read_word_list(file_of(text)) == ["apple", "ice cream", "pear"]


@pytest.mark.parametrize("words", [["word", "work"], ["-1,5", "-16,1", ",and", '"', "#"], ["a,b", "c", "d", "e"]])
def test_odd_words_stay_words(words):
    assert read_word_list(file_of("\n".join(words))) == words


@pytest.mark.parametrize(
    "text",
    [
        "the 1200\nof 7\n",
        'Word,Freq\nthe,"1,200"\nof,3\nof,4\nTotal,1207\n',
        "the\t1200.0\nof\t7.0\n",
        "Details;Figures\nword;count\nthe;1.200,00\nof;7,00\n",
        "Wort\tAnzahl\nthe\t1.200E+03\nof\t7\n",
    ],
)
def test_counts(text):
    assert read_word_counts(file_of(text)) == {"the": 1200, "of": 7}


def test_a_count_that_is_no_number():
    with pytest.raises(FileError, match=":2: error: the count of `the` is `#DIV/0!`"):
        read_word_counts(file_of("word,count\nthe,#DIV/0!\nof,7\na,5\n"))


def test_csv_keeps_formulas_as_text_and_numbers_as_numbers():
    file = io.BytesIO()
    write_csv(file, ["word", "n"], [["=1+1", -2], ["-ness", 0.5], [" @x", None], ['é,"\n', 1]])
    assert file.getvalue().startswith(b"\xef\xbb\xbfword,n\r\n")
    rows = list(csv.reader(io.StringIO(file.getvalue().decode("utf-8-sig"))))
    assert rows[1:] == [["'=1+1", "-2"], ["'-ness", "0.5"], ["' @x", ""], ['é,"\n', "1"]]


def test_our_own_csv_reads_back():
    file = io.BytesIO()
    write_csv(file, ["word", "count"], [["-ness", 2], ["'tis", 1]])
    assert read_word_counts(io.BytesIO(file.getvalue())) == {"-ness": 2, "'tis": 1}
