import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst.errors import FileError
from spelling_rules.reading import plain
from spelling_rules.reading.reader import document_from, read_passages, read_token_sentences


def tei(body, doctype=""):
    return f'{doctype}<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>Not this</teiHeader><text>{body}</text></TEI>'


def passages(text):
    return [passage for stretch in document_from([text.encode()]).stretches for passage in stretch.passages]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('Fa<g ref="char:EOLhyphen"/>thers', ["Fathers"]),
        ('tor<g ref="char:EOLunhyphen"/>\n   <gap extent="1 letter">\n<desc>•</desc>\n</gap>es', ["tor•es"]),
        ('gene\n<lb break="no"/>ration one<lb/>two', ["generation", "one", "two"]),
        ('<seg>I</seg>Ndeede S<hi rend="sup">r</hi>', ["INdeede", "Sr"]),
        ('b<gap quantity="2" unit="chars"/>d a<gap extent="1 page"/>b', ["b••d", "a", "b"]),
        ("<l>one</l><l>two</l><w>three</w><w>four</w>", ["one", "two", "three", "four"]),
        ("&#x17F;o &amp; <![CDATA[a<b]]> c<!-- no -->d", ["ſo", "a", "b", "cd"]),
        ("<choice><reg>have</reg><orig>haue</orig></choice>", ["haue"]),
    ],
)
def test_words_are_whole(body, words):
    assert [word for passage in passages(tei(f"<p>{body}</p>")) for word in passage.words] == words


def test_a_note_does_not_interrupt_its_sentence():
    found = passages(tei("<p>but the<note>Loue God.</note> goodnes</p>"))
    assert [(passage.kind, passage.words) for passage in found] == [
        ("text", ["but", "the", "goodnes"]),
        ("note", ["Loue", "God"]),
    ]


def test_speeches_and_divisions():
    body = """<div type="act" n="II"><div type="scene"/><div type="scene">
        <sp><speaker>Host.</speaker><l>Come</l><l>in</l><stage>Exit</stage></sp><sp who="#tom"><p>No</p></sp>
        </div></div><p>End</p>"""
    found = passages(tei(body))
    assert [(passage.kind, passage.speaker, passage.words) for passage in found] == [
        ("speaker", "Host", ["Host"]),
        ("text", "Host", ["Come", "in"]),
        ("stage", "Host", ["Exit"]),
        ("text", "tom", ["No"]),
        ("text", None, ["End"]),
    ]
    assert [division[:2] for division in found[1].divisions] == [("act", "II"), ("scene", "2")]
    assert found[-1].divisions == ()


def test_given_forms_and_foreign_words():
    (passage,) = passages(
        tei(
            '<p><w reg="do">doe</w> <choice><orig>my selfe</orig><reg>myself</reg></choice>'
            " <choice><orig>v</orig><reg>u</reg></choice>nto <foreign>amor</foreign> <q xml:lang='la'>est</q> so</p>"
        )
    )
    assert passage.given == {0: "do", 1: "myself", 2: "", 3: "unto"}
    assert passage.foreign == {4, 5}


def test_offsets_are_those_of_the_file():
    document = tei('<p>ſo é\n<hi>ge</hi>ne<g ref="char:EOLhyphen"/>ration b<gap extent="1 letter"/></p>')
    (passage,) = passages(document)
    found = [(line, document.encode()[start:end].decode()) for line, start, end in passage.places()]
    assert found == [
        (1, "ſo"),
        (1, "é"),
        (2, 'ge</hi>ne<g ref="char:EOLhyphen"/>ration'),
        (2, 'b<gap extent="1 letter"/>'),
    ]


def test_external_entities_are_not_read(tmp_path):
    (tmp_path / "other.txt").write_text("outside")
    doctype = f'<!DOCTYPE TEI [<!ENTITY in "inside"><!ENTITY out SYSTEM "{tmp_path}/other.txt">]>'
    assert passages(tei("<p>&in; &out;</p>", doctype))[0].words == ["inside"]


def test_broken_xml_is_placed():
    with pytest.raises(FileError, match=r"<text>:2:\d+: error: not well-formed XML: mismatched tag"):
        passages(tei("<p>\n<hi></p>"))


@given(st.text("aé .,-\n", max_size=200), st.integers(1, 9))
def test_plain_stretches_are_the_file_however_it_arrives(text, size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain, "STRETCH_BYTES", 16)
        whole = list(plain.plain_stretches([text.encode()]))
        chunks = [text[at : at + size].encode() for at in range(0, len(text), size)]
        assert list(plain.plain_stretches(chunks)) == whole
    found = [passage for stretch in whole for passage in stretch.passages]
    assert "".join(passage.text for passage in found) == text
    for passage in found:
        for printed, (line, start, end) in zip(passage.pieces[1::2], passage.places(), strict=True):
            assert text.encode()[start:end].decode() == printed
            assert line == text.encode()[:start].count(b"\n") + 1


@pytest.mark.parametrize("encoding", ["utf-16", "latin-1"])
def test_other_encodings(tmp_path, encoding):
    path = tmp_path / "book.xml"
    path.write_text(f'<?xml version="1.0" encoding="{encoding}"?>' + tei("<p>Wée\r\nfinde</p>"), encoding)
    assert [passage.words for passage in read_passages(path)] == [["Wée", "finde"]]


def test_token_sentences(tmp_path):
    (tmp_path / "a.txt").write_text("Go, sir. Now\n\nNo")
    assert list(read_token_sentences([tmp_path / "a.txt"])) == [["Go", ",", "sir", "."], ["Now"], ["No"]]
