"""Rewrite rules against a scan from left to right, and against pynini's cdrewrite."""

import re
from functools import reduce
from itertools import product

import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pynini.lib.rewrite import rewrites

from fst.compiler import Grammar
from tests.fst.compiler.support import outputs, run, value

TEXTS = ["".join(text) for length in range(5) for text in product("ab ", repeat=length)] + ["abéab", "aabaabba", "é-a"]

# Each is written in INR, and as a Python pattern.
TARGETS = [("a", "a"), ("'ab'", "ab"), ("'aa'", "aa"), ("{a,'ab','ba'}", "a|ab|ba"), ("a+", "a+"), ("a b* a", "ab*a")]
TARGETS += [("''", ""), ("b*", "b*"), ("~' '", "[^ ]"), ("{'ab','abab',b}", "ab|abab|b"), ("{}", "(?!)")]
LEFT = [("^", ""), ("a", "a"), ("{b,'aa'}", "b|aa"), ("<start>", "^"), ("<start> a*", "^a*"), ("~a", "[^a]")]
LEFT += [("<edge>", r"(?<!\w)"), ("<edge> a", r"(?<!\w)a"), ("a <edge> ' '", "a ")]
RIGHT = [("^", ""), ("b", "b"), ("a* b", "a*b"), ("<end>", "$"), ("{' ', <end>}", " |$"), ("<edge>", r"(?!\w)")]
RIGHT += [("b? <edge>", r"b?(?!\w)"), ("' ' <edge> a", " a"), ("b <edge> a", "(?!)")]


def scanned(text, target, replacements, left, right, obligatory, position=0):
    ends = [
        end
        for end in range(position, len(text) + 1)
        if re.fullmatch(target, text[position:end])
        and re.search(rf"(?:{left})\Z", text[:position])
        and re.match(right, text[end:])
    ]

    def rest(start):
        return scanned(text, target, replacements, left, right, obligatory, start)

    copied = {text[position] + more for more in rest(position + 1)} if position < len(text) else {""}
    found = set() if ends and obligatory else set(copied)
    for end in ends[-1:] if obligatory else ends:
        found |= {new + more for new in replacements for more in (rest(end) if end > position else copied)}
    return found


@settings(max_examples=120)
@given(*map(st.sampled_from, [TARGETS, [["x"], [""], ["ab"], ["a", "xy"]], LEFT, RIGHT, [True, True, False]]))
def test_agrees_with_a_scan(target, replacements, left, right, obligatory):
    arrow, written = "~>" if obligatory else "~>?", ", ".join(map(repr, replacements))
    program = Grammar(f"{target[0]} {arrow} {{{written}}} :after {left[0]} :before {right[0]};").program()
    for text in TEXTS:
        assert outputs(program, text) == scanned(text, target[1], replacements, left[1], right[1], obligatory), text


strings = st.text("ab", max_size=2)


@settings(max_examples=50)
@given(st.sampled_from(["a", "b", "ab", "ba", "aab"]), st.text("abx", max_size=2), strings, strings, st.data())
def test_agrees_with_cdrewrite(target, replacement, left, right, data):
    # These targets cannot overlap themselves, so cdrewrite's simultaneous mode has one way to apply them too.
    obligatory, at_start, at_end = (data.draw(st.booleans()) for _ in range(3))
    theirs = pynini.cdrewrite(
        pynini.cross(target, replacement),
        "[BOS]" * at_start + left,
        right + "[EOS]" * at_end,
        pynini.union(*"abx ").closure(),
        direction="sim",
        mode="obl" if obligatory else "opt",
    )
    contexts = f":after {'<start>' * at_start} '{left}' :before '{right}' {'<end>' * at_end}"
    program = Grammar(f"'{target}' ~>{'?' * (not obligatory)} '{replacement}' {contexts};").program()
    for text in TEXTS[:-3]:
        assert outputs(program, text) == set(rewrites(text, theirs)), text


RULES = ["a ~> 'bb' :before b", "'bb' ~> a", "'' ~> a :after b :before <end>", "b ~>? '' :after <edge>", "a+ ~> b"]


@settings(max_examples=15)
@given(st.lists(st.sampled_from(RULES), min_size=4, max_size=6))
def test_a_cascade_composed_in_halves_is_the_one_composed_from_the_left(rules):
    from_the_left = reduce(lambda done, rule: f"(({done}) :1) @ {rule}", rules)
    assert value(" @ ".join(rules) + ";").equals(value(from_the_left + ";"))


@pytest.mark.parametrize(
    ("rule", "text", "expected"),
    [
        ("'ynge' ~> 'ing' :before <edge>", "kynge, kynges; þynge", "king, kynges; þing"),
        ('_Word_ = "[a-z\']"; s ~> z :before <edge>', "is's isé", "is'z izé"),
        ("{a,b} ~> {(a,x), (b,y)}", "cab", "cxy"),
        (":include 'std.inr'; Number ~> Tag<n, Echo<Number>>", "1 of 23", "<n>1</n> of <n>23</n>"),
        ("a ~> Vowel @ Vowel ~> e", "ba", "be"),
    ],
)
def test_rules(rule, text, expected):
    assert run(rule + ";", text) == {expected}


def test_in_byte_mode_an_edge_does_not_fall_inside_a_letter():
    text = "aé a".encode().decode("latin-1")
    assert run("a ~> b :before <edge>;", text, byte_mode=True) == {text[:-1] + "b"}


def test_a_large_target_in_a_narrow_context_stays_small():
    assert value("({a,b} :30) a ~> x :after <start>;").state_count < 500
