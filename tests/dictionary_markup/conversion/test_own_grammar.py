"""What a user's grammar gets without asking."""

import json

import pytest
from lxml import etree

from dictionary_markup import Converter
from fst import FileError

GLOSSARY = r"""
Text = 1.ECHO ~{'\n', ':', ';', '%'}+ 1.NOECHO;
Sense = (' #', '<sen lit="') 1.ECHO ~{' ', '\n'}+ 1.NOECHO (' ', '">') Text (';', '</sen>');
Entry = ('=', '<entry><hwsec><hwgp><hwlem>') Text (':', '</hwlem></hwgp></hwsec><signif>')
    (1.RESTART Sense)+ ('\n', '</signif></entry>');
(1.RESTART Entry)*;
"""


@pytest.fixture
def convert(tmp_path):
    def run(text, grammar=GLOSSARY, **options):
        (tmp_path / "my.inr").write_text(grammar)
        return Converter(tmp_path / "my.inr").convert_text(text, **options)

    return run


def root_of(result):
    return etree.fromstring(result.output.encode())


def test_copied_text_is_escaped_and_senses_are_nested(convert):
    result = convert("=<keel> & co: #1. A 'ship' \x07\ufdd0b\ufdd1; #b\" Its &amp cargo;\n=hull: #1. x; #a. y;\n")
    root = root_of(result)
    assert not result.errors
    assert root.xpath("//hwlem/text()") == ["<keel> & co", "hull"]
    assert root[0].find(".//sen").text.startswith("A 'ship' ␇\ufffdb\ufffd")
    assert root.xpath("//sen/@lit") == ["1.", 'b"', "1.", "a."]
    assert root[1].xpath(".//sen/sen/@lit") == ["a."]


def test_other_formats(convert):
    assert "keel" in json.dumps(json.loads(convert("=keel: #1. A ship;\n", to="jsonl").output))
    assert root_of(convert("=keel: #1. A ship;\n", to="tei")).findtext(".//{*}orth") == "keel"


def test_skipped_text_stays_in_its_entry(convert):
    result = convert("=keel: #1. A ship;\n=hull: #1. 5% <off>; #2. A husk;\n")
    (fault,) = result.errors
    assert (fault.line, fault.column, fault.details) == (2, 13, {"headword": "hull"})
    assert root_of(result)[1].xpath(".//unparsed/text() | .//sen/text()") == [" #1. 5% <off>;", "A husk"]


def test_skipped_text_between_entries_is_an_entry_of_its_own(convert):
    result = convert("Preface\n=keel: #1. A ship;\n")
    assert [entry.findtext("unparsed") for entry in root_of(result)] == ["Preface\n", None]
    assert len(result.errors) == 1


def test_the_rest_is_kept_if_the_grammar_cannot_restart(convert):
    result = convert("=keel: #1. A ship;\n=hull: #1. 5% off;\n=mast: #1. A pole;\n", GLOSSARY.replace("1.RESTART", ""))
    text = "".join(root_of(result).itertext())
    assert [fault.line for fault in result.errors] == [2]
    assert all(words in text for words in ("A ship", "hull", "5", "% off", "A pole"))


@pytest.mark.parametrize(("old", "new"), [("</hwgp>", ""), ("<entry>", "")])
def test_ill_formed_output_is_kept_as_text_and_reported(convert, old, new):
    result = convert("=keel: #1. A ship;\n", GLOSSARY.replace(old, new))
    assert [fault.kind for fault in result.errors] == ["ill-formed"]
    assert "A ship" in root_of(result).findtext("entry/unparsed")


def test_a_misspelt_source_names_the_known_ones():
    with pytest.raises(FileError, match="icc, webster"):
        Converter("websters")
