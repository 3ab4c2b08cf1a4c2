"""Every operator against the same operator on plain sets of words."""

from itertools import combinations, product
from typing import NamedTuple

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.fst.compiler.support import value, words_of


class Value(NamedTuple):
    source: str
    tapes: int
    words: set


def tape(word, number):
    return tuple(symbol for on, symbol in word if on == number)


def moved(word, by):
    return tuple((on + by, symbol) for on, symbol in word)


def concatenated(left, right):
    return {one + other for one in left for other in right}


def shuffles(one, other):
    for places in combinations(range(len(one) + len(other)), len(one)):
        first, second = iter(one), iter(other)
        yield tuple(next(first if place in places else second) for place in range(len(one) + len(other)))


def matched(left, right, keep):
    last = left.tapes - 1
    for one, other in product(left.words, right.words):
        if tape(one, last) != tape(other, 0):
            continue
        word, one, other = [], list(one), list(other)
        while one or other:
            if other and other[0][0] != 0:
                word += moved([other.pop(0)], last - 1 + keep)
            elif one[0][0] != last:
                word.append(one.pop(0))
            else:
                other.pop(0)
                word += [one.pop(0)][:keep]
        yield tuple(word)


def else_or(left, right):
    taken = {tape(word, 0) for word in left.words}
    return left.words | {word for word in right.words if tape(word, 0) not in taken}


BINARY = {
    " ": lambda a, b: concatenated(a.words, b.words),
    "|": lambda a, b: a.words | b.words,
    "&": lambda a, b: a.words & b.words,
    "-": lambda a, b: a.words - b.words,
    "!": lambda a, b: a.words ^ b.words,
    "||": else_or,
    "!!": lambda a, b: {word for pair in product(a.words, b.words) for word in shuffles(*pair)},
    ",": lambda a, b: concatenated(a.words, {moved(word, a.tapes) for word in b.words}),
    "@": lambda a, b: set(matched(a, b, 0)),
    "@@": lambda a, b: set(matched(a, b, 1)),
    "/": lambda a, b: {word[:cut] for word in a.words for cut in range(len(word) + 1) if word[cut:] in b.words},
    "\\": lambda a, b: {word[cut:] for word in b.words for cut in range(len(word) + 1) if word[:cut] in a.words},
}


def shortest(words):
    return {word for word in words if len(word) == min(map(len, words))}


def deechoed(word):
    echo = False
    for symbol in word:
        if symbol in ((1, "ECHO"), (1, "NOECHO")):
            echo = symbol[1] == "ECHO"
        else:
            yield from [symbol, (1, symbol[1])] if echo and symbol[0] == 0 else [symbol]


UNARY = {
    "?": lambda words: words | {()},
    ":0": lambda words: {()},
    ":2": lambda words: concatenated(words, words),
    ":rev": lambda words: {word[::-1] for word in words},
    ":pref": lambda words: {word[:cut] for word in words for cut in range(len(word) + 1)},
    ":suff": lambda words: {word[cut:] for word in words for cut in range(len(word) + 1)},
    ":alph": lambda words: {((0, symbol),) for word in words for _, symbol in word},
    ":lenmin": shortest,
    ":gen_min": lambda words: set(sorted(shortest(words))[:1]),
    ":deecho": lambda words: {tuple(deechoed(word)) for word in words},
    ":min": lambda words: words,
}
PLANS = {"0": [(0, 0)], "1": [(0, 1)], "0 0": [(0, 0), (0, 0)], "(1,0)": [(0, 1), (1, 0)], "(0,0)": [(0, 0), (1, 0)]}
PLANS |= {"[0] 1": [(1, 0), (0, 1)], "(2,0 1)": [(0, 2), (1, 0), (1, 1)]}


def spelled(text):
    return tuple((0, char) for char in text)


LEAVES = [
    Value("{}", 1, set()),
    Value("^", 1, {()}),
    Value("(a,)", 2, {spelled("a")}),
    Value("'ab'", 1, {spelled("ab")}),
    Value("{a,b}", 1, {spelled("a"), spelled("b")}),
    Value("{^,a,'ba'}", 1, {(), spelled("a"), spelled("ba")}),
    Value("tok", 1, {((0, "tok"),)}),
    Value("1.a", 2, {((1, "a"),)}),
    Value("2.b", 3, {((2, "b"),)}),
    Value("{1.ECHO,1.NOECHO}", 2, {((1, "ECHO"),), ((1, "NOECHO"),)}),
    Value("{(a,a),(b,'ab'),[b] a}", 2, {((0, "a"), (1, "a")), ((0, "b"), (1, "a"), (1, "b")), ((1, "b"), (0, "a"))}),
]


@st.composite
def values(draw, depth=3):
    operator = draw(st.sampled_from([*BINARY, *UNARY, "$", "$", "@", "@@", "|", " "])) if depth else None
    if operator is None:
        return draw(st.sampled_from(LEAVES))
    a = draw(values(depth - 1))
    if operator in UNARY:
        result = Value(f"({a.source} {operator})", 1 if operator == ":alph" else a.tapes, UNARY[operator](a.words))
    elif operator == "$":
        written, plan = draw(st.sampled_from(list(PLANS.items())))
        words = {tuple((new, x) for on, x in word for new, old in plan if old == on) for word in a.words}
        result = Value(f"({a.source} $ {written})", 1 + max(new for new, _ in plan), words)
    else:
        b = draw(values(draw(st.integers(0, depth - 1))))
        if operator in "/\\" and a.tapes + b.tapes > 2:
            return a
        both = a.tapes + b.tapes
        tapes = {",": both, "@": max(1, both - 2), "@@": both - 1}.get(operator, max(a.tapes, b.tapes))
        result = Value(f"({a.source} {operator} {b.source})", tapes, BINARY[operator](a, b))
    assume(result.tapes <= 10 and len(result.words) < 200 and all(len(word) <= 8 for word in result.words))
    return result


@settings(max_examples=700)
@given(values())
def test_finite_values(expected):
    found = value(expected.source + ";")
    assert (found.tapes, words_of(found, 9)) == (expected.tapes, expected.words)


def repeated(words, longest):
    found = {()}
    while more := {word for word in concatenated(found, words) if len(word) <= longest} - found:
        found |= more
    return found


def up_to(longest, words):
    return {word for word in words if len(word) <= longest}


@settings(max_examples=60)
@given(values(1), values(1))
def test_infinite_values_up_to_a_length(a, b):
    assert words_of(value(f"{a.source}*;"), 4) == repeated(a.words, 4)
    assert words_of(value(f"{a.source}+;"), 4) == up_to(4, concatenated(a.words, repeated(a.words, 4)))
    everything = repeated(UNARY[":alph"](a.words), 3)
    assert words_of(value(f"{a.source} :acomp;"), 3) == everything - a.words
    assert words_of(value(f"_Sigma_ = {a.source}; {b.source} :comp;"), 3) == everything - b.words
    turns = set()
    for first, second in ((a.words, b.words), (b.words, a.words)):
        middle = repeated(concatenated(second, first), 4)
        turns |= concatenated(concatenated(first, middle), second | {()})
    assert words_of(value(f"{a.source} % {b.source};"), 4) == up_to(4, turns)


@pytest.mark.parametrize(
    ("source", "same"),
    [
        ("(a,'aa')* :(3)", "(a, a :8)*"),
        ("(a,b) :(1)", "(a,b)"),
        ("(a,'bc') :(0)", "({a,b,c} $ (0,0))*"),
        ("({a,b} $ (0,0))* :(10000)", "({a,b} $ (0,0))*"),
        ("a b | c d* & c", "(a b) | ((c (d*)) & c)"),
        ("a | b $ (0,0) @ (a,c)", "(a,c)"),
        ("a | b - b :rev", "a"),
        ("(a,x) || (a,y) || ({a,b},z)", "(a,x) | (b,z)"),
        ("(a `-|` 1.b `1.-|`) $ (0,1)", "(a,b)"),
        ("1._Echo_ a 1._Noecho_ b 1.RESTART :deecho", "(a,a) b 1.RESTART"),
    ],
)
def test_identities(source, same):
    assert value(source + ";").equals(value(same + ";"))


@pytest.mark.parametrize("separator", [", ", " |\n"])
def test_a_long_list_means_what_its_entries_do(separator):
    forms = ["'w{}'", "( 'é{0}' , '{0}' )", "('', 'x{}')"] * 20 + ["('it''s{}', Noun)", "'a{}' (, {{b, c}})", "x{}+"]
    entries = [forms[number % len(forms)].format(number) for number in range(150)]
    one_by_one = "All = {};" + "".join(f"All = All | {entry};" for entry in entries)
    assert value("{" + separator.join(entries) + "};").equals(value(one_by_one))
