import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from fst.errors import FileError
from fst.files.xml import looks_like_xml, parse_xml, stream_xml, xml_safe

READERS = [parse_xml, lambda source: list(stream_xml(source, "e"))]


@pytest.mark.parametrize("saved", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("declared", ["UTF-8", "ISO-8859-1"])
def test_a_file_saved_again_in_another_encoding(saved, declared):
    document = f'\r\n<?xml version="1.0" encoding="{declared}"?>\r\n<d>café</d>\x1a'
    assert parse_xml(io.BytesIO(document.encode(saved))).text == "café"


def test_streaming_gives_outermost_elements_and_lets_go_of_them():
    document = b"<d>" + b"<e>a<e>b</e></e>\n" * 20000 + b"</d>"
    kept, most_held = [], 0
    for element in stream_xml(io.BytesIO(document), "e", root="d"):
        assert element.getprevious() is None
        most_held = max(most_held, len(element.getparent()) if len(kept) % 1000 == 0 else 0)
        kept.append(element)
    assert ["".join(element.itertext()) for element in kept] == ["ab"] * 20000
    assert most_held < 5000


@pytest.mark.parametrize("document", [b"<TEI><e/></TEI>", b"<TEI/>"])
def test_the_wrong_kind_of_document(document):
    with pytest.raises(FileError, match="expected a <dictionary> document, but this is <TEI>"):
        list(stream_xml(io.BytesIO(document), "e", root="dictionary"))


def test_entities_of_the_document_itself_are_expanded():
    assert parse_xml(io.BytesIO(b'<!DOCTYPE d [<!ENTITY s "&#383;">]><d>&s;o</d>')).text == "ſo"


@pytest.mark.parametrize("read", READERS)
def test_external_entities_and_definitions_are_not_read(read, tmp_path):
    (tmp_path / "private").write_text("private")
    (tmp_path / "d.dtd").write_text('<!ENTITY x "private">')
    for doctype in [f'[<!ENTITY x SYSTEM "{tmp_path}/private">]', f'SYSTEM "{tmp_path}/d.dtd"']:
        with pytest.raises(FileError, match="external entities and DTDs are never read"):
            read(io.BytesIO(f"<!DOCTYPE d {doctype}><d><e>&x;</e></d>".encode()))


@pytest.mark.parametrize("read", READERS)
def test_entities_cannot_fill_the_memory(read):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(7))
    with pytest.raises(FileError, match=r"(?i)entity"):
        read(io.BytesIO(f'<!DOCTYPE d [<!ENTITY e0 "ha">{entities}]><d>&e7;</d>'.encode()))


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("document", "message"),
    [
        (b"", "empty"),
        (b"+1000 entry", "not XML"),
        (b"<d>\n<e>a</i></d>", r"<input>:2:\d+: error: .*mismatch"),
        (b"<d>\n\n<e>cut", r"<input>:3:\d+: error: not well-formed"),
        (b"<d>\n&nbsp;</d>", r"<input>:2:\d+: .*nbsp"),
    ],
)
def test_bad_documents_get_place_and_cause(read, document, message):
    with pytest.raises(FileError, match=message):
        read(io.BytesIO(document))


@given(st.text(st.characters(max_codepoint=0x30) | st.sampled_from("\ud800\uffffé")))
def test_any_text_can_be_made_safe(text):
    element = etree.Element("e")
    element.text = xml_safe(text)
    assert len(etree.fromstring(etree.tostring(element)).text or "") == len(text)


def test_prose_is_not_taken_for_xml():
    assert looks_like_xml(b' <TEI xmlns="x">') and looks_like_xml(b"<?xml ")
    assert not looks_like_xml(b"<Enter Ghost> Marke me")
