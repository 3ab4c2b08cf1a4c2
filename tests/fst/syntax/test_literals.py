import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fst.machine.program import contains, merge_ranges
from fst.syntax.character_classes import any_character, spell_class, subtract, unicode_property
from fst.syntax.parser import is_complete, parse
from fst.syntax.source import Source


def atom(text, byte_mode=False):
    [statement] = parse(Source("g", text + ";"), byte_mode)
    return statement.body


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"'it''s \'x\''", "it's 'x'"),
        (r"'\\n\n\t\r\_\x41\u{17f}'", "\\n\n\t\r Aſ"),
        ("'#;\n'", "#;\n"),
        ("''''", "'"),
        (r"'\q\x'", "qx"),
    ],
)
def test_strings(written, meant):
    assert atom(written).words == [meant]


def test_names():
    assert [atom(text).text for text in ("a.b_1", "þorn", "`a;``b`", "1.`<x>`")] == ["a.b_1", "þorn", "a;`b", "1.<x>"]


@pytest.mark.parametrize(
    ("written", "inside", "outside"),
    [
        ("[a-c-]", "abc-", "d,"),
        (r"[^+\n]", "a\U0010ffff", "+\n\ud800"),
        (r"[\]\"\\^;#']", "]\"\\^;#'", "["),
        (r"[\p{Greek}\p{Nd}]", "αΩ7٣", "a²"),
        (r"[^\P{L}a]", "bé", "a1"),
        (r"[\x00-\u{10FFFF}]", "\0\uffff", "\udfff"),
    ],
)
def test_classes(written, inside, outside):
    charset = atom(f'"{written}"').ranges
    assert [char for char in inside + outside if contains(charset, ord(char))] == list(inside)


@given(st.integers(0, 0x10FFFF) | st.integers(0, 0x3000))
def test_categories_are_unicode_s(code):
    assert contains(unicode_property(unicodedata.category(chr(code))), code)


ranges = st.lists(st.tuples(st.integers(0, 400), st.integers(0, 3)).map(lambda pair: (pair[0], sum(pair))), max_size=5)


@settings(max_examples=30)
@given(ranges, ranges, st.sampled_from([None, "L", "Lu", "P"]))
def test_a_spelled_class_reads_back(added, removed, category):
    charset = subtract(merge_ranges([*added, *(unicode_property(category) if category else ())]), tuple(removed))
    for wanted in (charset, subtract(any_character(False), charset)):
        assert atom(spell_class(wanted)).ranges == wanted


def test_a_category_is_spelled_by_name():
    assert spell_class(atom(r'"[^\P{L}ae]"').ranges) == r'"[^\P{L}ae]"'


def test_the_prompt_knows_when_to_ask_for_more():
    assert all(map(is_complete, ["", "# a", "a; # b", "';';\n"]))
    assert not any(map(is_complete, ["a", "a; b", "';", "a # ;"]))
