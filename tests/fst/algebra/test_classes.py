"""A class must behave as if its characters had been listed, though only three of them are ever there."""

import unicodedata
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fst.algebra.listing import format_pr, format_save
from fst.compiler import Grammar
from fst.errors import GrammarError
from fst.machine.program import Kind, contains
from tests.fst.compiler.support import outputs, run, value, words_of

# Stand-ins of the first are b, c and m, so the texts have characters that are in no automaton.
CLASSES = {'"[a-m]"': "abcdefghijklm", '"[i-q]"': "ijklmnopq"}
TEXTS = ["".join(text) for length in range(4) for text in product("adeko", repeat=length)]

one_tape = st.recursive(
    st.sampled_from([*CLASSES, "a", "'ak'"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["", "|", "-", "&"]), inner)
        | st.builds("{}{}".format, inner, st.sampled_from("*?"))
    ),
    max_leaves=3,
)
two_tapes = st.recursive(
    st.builds("({} $ (0,0))".format, one_tape)
    | st.builds("({}, x)".format, one_tape)
    | st.builds("(1.ECHO {} 1.NOECHO :deecho)".format, one_tape)
    | st.builds("({0}, {0})".format, st.sampled_from(list(CLASSES)))
    | st.builds("({} $ (0 0, 0))".format, st.sampled_from(list(CLASSES))),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["", "|", "||", "@", "-"]), inner)
        | st.builds("({} $ (1,0))".format, inner)
    ),
    max_leaves=4,
)


def listed(source):
    for written, characters in CLASSES.items():
        source = source.replace(written, "{" + ",".join(characters) + "}")
    return source


@settings(max_examples=150)
@given(two_tapes)
def test_programs_agree_with_listed_characters(source):
    try:
        expected = Grammar(listed(source) + ";").program()
    except GrammarError:
        with pytest.raises(GrammarError, match="without reading"):
            Grammar(source + ";").program()
        return
    program = Grammar(source + ";").program()
    for text in TEXTS:
        assert outputs(program, text) == outputs(expected, text), text


@settings(max_examples=60)
@given(two_tapes, st.booleans())
def test_a_saved_class_takes_in_characters_named_later(tmp_path_factory, source, as_listing):
    saved, symbolic = tmp_path_factory.mktemp("saved") / "value", Grammar(source + ";").symbolic()
    saved.write_bytes(format_pr(symbolic).encode() if as_listing else format_save(symbolic))
    naming_all = "| {} " + listed(" ".join(CLASSES))
    assert value(f"(:load '{saved}') {naming_all};").equals(value(listed(source) + ";"))


def test_another_character_twice_may_be_any():
    other = "Any = ~{}; Other = (Any, Any) - (Any $ (0,0));"
    assert value(other + "(Other @ Other) ! (Any, Any);").is_empty


def test_a_class_costs_a_few_arcs():
    grammar = Grammar(r"""("[\p{L}]" - a | ~"[\p{L}\p{N}]" $ (0,0))*;""")
    assert grammar.automaton().arc_count <= 12
    program = grammar.program()
    assert list(program.arc_kinds) == [Kind.COPY]
    for char in "ab5 é中²\U0001d400\U0010ffff":
        assert contains(program.charsets[0], ord(char)) == (char != "a" and unicodedata.category(char)[0] != "N")


@pytest.mark.parametrize(
    ("source", "text", "expected"),
    [
        ("(~{} $ (0,0))* $ (1,0)", "þ中", "þ中"),
        ("1.ECHO ~'+'* 1.NOECHO '+'", "þ中+", "þ中"),
        ("(~{} $ (0,0))* @ ((~a $ (0,0)) || (~{}, x))*", "þa中", "þx中"),
        ("(~{} $ (0,1 0)) !! 1.x", "þ", None),
        ("(a, x) (~a $ (0,0)) | (a, y) a :sseq", "aþ", "xþ"),
        ("(a (~a $ (0,0))) @ ((~{} $ (0,0)) $ (1,0))", "aþ", "þ"),
        ('(a, "[x-z0-9]") :GMsseq', "a", "0"),
        ('"[b-z]" :gen_min', "b", ""),
    ],
)
def test_copies(source, text, expected):
    assert run(source + ";", text) == ({expected} if expected is not None else {"þx", "xþ"})


def test_the_first_word_of_a_class_is_one_word():
    grammar = Grammar('First = "[b-z]" :gen_min; "[b-z]" - First;')
    assert [outputs(grammar.program(), text) for text in "bcd"] == [set(), {""}, {""}]


def test_with_bytes_a_class_is_of_bytes():
    assert run("(~a $ (0,0)) ~a;", "\xc3\xa9", byte_mode=True) == {"\xc3"}
    assert words_of(value("'é' '\\xff';", byte_mode=True), 3) == {((0, "\xc3"), (0, "\xa9"), (0, "\xff"))}
