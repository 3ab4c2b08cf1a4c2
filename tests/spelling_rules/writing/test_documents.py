import csv
import io
from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from fst.errors import FileError, LimitError
from spelling_rules.model.assembly import assemble
from spelling_rules.reading.reader import document_from
from spelling_rules.writing.decisions import share_out
from spelling_rules.writing.documents import Settings, restore, standardise_files, standardise_text

VARIANTS = {
    "haue": {"have": 1},
    "generacyon": {"generation": 1},
    "selfe": {"self": 1},
    "my selfe": {"myself": 1},
    "shalbe": {"shall be": 1},
    "raine": {"rain": 1, "reign": 1, "rein": 1},
}
WORDS = ["have", "generation", "my", "self", "myself", "shall", "be", "rain", "reign", "rein", "so"]
MODEL = assemble(frequencies=dict.fromkeys(WORDS, 1), variants=VARIANTS, threshold=0.9)

FRAGMENTS = [
    "haue",
    "Ha",
    "ue",
    "my",
    "selfe",
    "my selfe",
    "shalbe",
    "raine",
    " ",
    " ",
    "\n",
    ", ",
    "é",
    "=",
    '"',
    "\\",
]
plain_texts = st.lists(st.sampled_from([*FRAGMENTS, "-\n", "\n\n", "\t", "<", "&", "\f", "]]>"])).map("".join)
leaves = st.sampled_from(
    [
        *FRAGMENTS,
        *("&amp;", "&#117;", "<pb n='1' />", "<!-- haue -->", "<![CDATA[haue]]>", '<g ref="char:EOLhyphen"/>'),
        '<gap extent="1 letter"><desc>•</desc></gap>',
        "<choice><orig>haue</orig><reg>half</reg></choice>",
    ]
)
contents = st.recursive(
    st.lists(leaves, max_size=6).map("".join),
    lambda inner: (
        st.lists(inner, max_size=4).map("".join)
        | st.builds("<{0}>{1}</{0}>".format, st.sampled_from(["hi", "hi", "seg", "note", "l", "p", "sp"]), inner)
    ),
    max_leaves=12,
)


def tei(content):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>haue</teiHeader><text><p>{content}</p></text></TEI>'


def restored(text):
    return restore(io.BytesIO(text.encode()))


def without_our_choices(document):
    """By lxml alone, with no help from the code under test."""
    root = etree.fromstring(document.encode())
    for reg in root.findall(".//{*}reg[@resp='#respell']"):
        choice = reg.getparent()
        choice.remove(reg)
        choice.tag = choice[0].tag = "ours"
    etree.strip_tags(root, "ours")
    return etree.tostring(deepcopy(root), method="c14n")


def rows(table):
    return list(csv.DictReader(io.StringIO(table), delimiter="\t"))


def choice(old, new):
    return f'<choice><orig>{old}</orig><reg resp="#respell" cert="1.00">{new}</reg></choice>'


@given(contents)
def test_tei_keeps_the_original(content):
    document = tei(content)
    written = standardise_text(document, MODEL)
    assert without_our_choices(written) == etree.tostring(etree.fromstring(document.encode()), method="c14n")
    assert restored(written) == document
    assert "<teiHeader>haue</teiHeader>" in written


@given(contents)
def test_a_table_of_tei_holds_its_text(content):
    (stretch,) = document_from([tei(content).encode()]).stretches
    words = [word for passage in stretch.passages for word in passage.text.split()]
    assert restored(standardise_text(tei(content), MODEL, "tsv")).split() == words


@given(plain_texts, st.sampled_from(["tsv", "tei"]))
def test_plain_text_comes_back(text, to):
    assert restored(standardise_text(text, MODEL, to)) == text


@given(plain_texts)
def test_offsets_of_a_table(text):
    for row in rows(standardise_text(text, MODEL, "tsv")):
        printed = text.encode()[int(row["offset"]) : int(row["end"])].decode()
        assert printed.replace("\n", "\\n").replace("\t", "\\t") == row["original"]
        assert not row["after"].lstrip().startswith(("=", "-", '"'))


@given(plain_texts)
def test_spacing_and_punctuation_survive(text):
    def marks(text):
        return [character for character in text if not character.isalpha() and character != " "]

    assert marks(standardise_text(text, MODEL)) == marks(text)


@given(st.text("abcİ", max_size=6), st.lists(st.text("abcİ", max_size=3), min_size=1, max_size=4))
def test_shares_make_the_whole(standard, parts):
    shares = share_out(standard, parts)
    assert ("".join(shares), len(shares)) == (standard, len(parts))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("HAUE  Haue,\thaue", "HAVE  Have,\thave"),
        ("genera-\n  cyon", "genera-\n  tion"),
        ("My selfe shalbe", "Myself shall be"),
        ("my\nselfe; my, selfe", "my\nself; my, self"),
    ],
)
def test_plain_text(old, new):
    assert standardise_text(old, MODEL) == new


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<hi>haue</hi>", f"<hi>{choice('haue', 'have')}</hi>"),
        ("<hi>H</hi>aue", choice("<hi>H</hi>aue", "Have")),
        ('ha<g ref="char:EOLhyphen"/>ue', choice('ha<g ref="char:EOLhyphen"/>ue', "have")),
        ("<hi>so ha</hi>ue", f"<hi>so ha</hi>{choice('ue', 've')}"),
        ("my selfe", choice("my selfe", "myself")),
        ("<foreign>haue</foreign> <orig>haue</orig>", "<foreign>haue</foreign> <orig>haue</orig>"),
    ],
)
def test_tei(old, new):
    assert standardise_text(tei(old), MODEL) == tei(new)
    assert standardise_text(tei(new), MODEL) == tei(new)


def test_a_namespace_prefix_is_followed():
    document = '<t:TEI xmlns:t="http://www.tei-c.org/ns/1.0"><t:p>haue</t:p></t:TEI>'
    written = standardise_text(document, MODEL)
    assert etree.fromstring(written).findtext(".//{http://www.tei-c.org/ns/1.0}reg") == "have"
    assert restored(written) == document


def test_an_editors_forms_are_used_in_plain_text():
    assert (
        standardise_text(tei("<choice><orig>haue</orig><reg>half</reg></choice> haue"), MODEL, "text")
        == "half have\n\n"
    )


def test_a_doubtful_word_is_left_and_marked():
    assert standardise_text("raine", MODEL) == "raine"
    assert rows(standardise_text("raine", MODEL, "tsv"))[0]["review"] == "yes"
    assert 'type="review">raine</reg>' in standardise_text("raine", MODEL, "tei")
    assert written([b"so raine"], Settings(mark_doubtful=True)) == b"so [raine?]"


def written(files, settings, jobs=1):
    sink = io.BytesIO()
    standardise_files(map(io.BytesIO, files), sink, MODEL, settings, jobs)
    return sink.getvalue()


def test_the_declared_encoding_is_corrected():
    document = ("<?xml version='1.0' encoding='ISO-8859-1'?>" + tei("é haue")).encode("latin-1")
    assert "".join(etree.fromstring(written([document], Settings())).itertext()).startswith("haueé")


@pytest.mark.parametrize("to", ["text", "tsv", "tei"])
@pytest.mark.parametrize("wrap", [lambda body: body, lambda body: tei(body.replace("\n\n", "</p><p>"))])
def test_jobs_do_not_change_the_output(to, wrap):
    text = wrap("".join(f"I haue {number} my selfe{' ' * 900}raine.\n\n" for number in range(600))).encode()
    alone = written([text], Settings(to))
    assert alone.count(b"myself") == 600
    assert written([text], Settings(to), jobs=2) == alone


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_long_word_is_refused(jobs):
    with pytest.raises(LimitError, match=r":501: error: .* 1,000 characters; --max-token-length"):
        written([(b"so" + b" " * 900 + b"\n") * 500 + b"a" * 1001], Settings(), jobs)


def test_several_files_do_not_make_one_tei_document():
    with pytest.raises(FileError, match="--output-dir"):
        written([b"so", b"so"], Settings("tei"))


def test_plain_text_cannot_be_restored():
    with pytest.raises(FileError, match="--to tei or --to tsv"):
        restored("so")
