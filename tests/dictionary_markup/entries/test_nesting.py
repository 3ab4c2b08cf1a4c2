import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from dictionary_markup.entries.nesting import nest_senses
from dictionary_markup.entries.numbering import print_number, read_numbers, split_numbers


def flat(numbers):
    """`-` is an unnumbered sense, `Q` a quotation bank, `~b.` a sense that runs on, and `_` a blank."""
    parts = []
    for index, number in enumerate(numbers.split()):
        para = "" if number.startswith("~") else ' para="t"'
        lit = "" if number == "-" else f' lit="{number.lstrip("~").replace("_", " ")}"'
        parts.append(f"<qbank>{index} </qbank>" if number == "Q" else f"<sen{para}{lit}>{index} </sen>")
    return f"<entry><signif>{''.join(parts)}</signif></entry>".encode()


def outline(element):
    parts = []
    for child in element:
        if child.tag == "qbank":
            parts.append(f"Q<{child.get('senses')}>" if child.get("senses") else "Q")
        else:
            parts.append(child.get("lit", "-") + (f"[{outline(child)}]" if len(child) else ""))
    return " ".join(parts)


def nested(numbers):
    return etree.fromstring(nest_senses(flat(numbers)))[0]


@pytest.mark.parametrize(
    ("numbers", "tree"),
    [
        ("- Q", "-[Q]"),
        ("1. Q 2. Q b. Q 3.", "1.[Q] 2.[Q b.[Q]] 3."),
        ("- A. I. * 1. * a. (a) Q", "-[A.[I.[*[1.[*[a.[(a)[Q]]]]]]]]"),
        ("A. I. 1. II. 2. B. I. 3.", "A.[I.[1.] II.[2.]] B.[I.[3.]]"),
        ("G. H. I. J.", "G. H. I. J."),
        ("G. H. 1. I. 1.", "G. H.[1.] I.[1.]"),
        ("H. I. 1. II. 2. I. J.", "H.[I.[1.] II.[2.]] I. J."),
        ("H. I. I. II.", "H. I.[I. II.]"),
        ("U. I. II. III. IV. V. V. W.", "U.[I. II. III. IV. V.] V. W."),
        ("B. I. II. C. D.", "B.[I. II.] C. D."),
        ("I. * 1. 2. ** 3. II. 4.", "I.[*[1. 2.] **[3.]] II.[4.]"),
        ("1. * a. b. ** c. 2.", "1.[*[a. b.] **[c.]] 2."),
        ("1. h. i. j.", "1.[h. i. j.]"),
        ("1. a. i. ii. b.", "1.[a.[i. ii.] b.]"),
        ("1. α. β. (i) (ii) 2.", "1.[α. β.[(i) (ii)]] 2."),
        ("1._b. Q 2.", "1.[b.[Q]] 2."),
        ("1._a. Q 1._b. Q", "1.[a.[Q] b.[Q]]"),
        ("B._II._3.", "B.[II.[3.]]"),
        ("1,_2. 3.", "1, 2. 3."),
        ("1. - Q 2. -", "1.[-[Q]] 2. -"),
        ("1. 2. - 1. 2.", "1. 2. -[1. 2.]"),
        ("1. 2. - (a) (b) - - (a)", "1. 2. -[(a) (b)] - -[(a)]"),
        ("1. (a) - (a) (b) - 2.", "1.[(a) -[(a) (b)] -] 2."),
        ("1. a. - b.", "1.[a.[-] b.]"),
        ("- (a) (b) 2.", "-[(a) (b)] 2."),
        ("- Q 2.", "-[Q] 2."),
        ("Q 1.", "Q 1."),
        ("1. ~a. ~b. ~c. Q 2.", "1.[a. b. c. Q<a. b. c.>] 2."),
        ("1. a. b. c. Q", "1.[a. b. c.[Q]]"),
        ("1. a. Q ~b. ~c. Q ~d. Q", "1.[a.[Q] b. c. Q<b. c.> d.[Q]]"),
        ("a. ~b. Q", "a. b.[Q<a. b.>]"),
    ],
)
def test_trees(numbers, tree):
    assert outline(nested(numbers)) == tree


SHAPES = [
    "-",
    "Q",
    "A.",
    "H.",
    "I.",
    "II.",
    "V.",
    "*",
    "**",
    "1.",
    "2.",
    "a.",
    "~b.",
    "~c.",
    "i.",
    "~(a)",
    "1._b.",
    "?",
]


@given(st.lists(st.sampled_from(SHAPES), max_size=80))
def test_any_numbering_stays_well_formed_and_keeps_its_text_in_order(numbers):
    assert "".join(nested(" ".join(numbers)).itertext()).split() == [str(index) for index in range(len(numbers))]


@st.composite
def trees(draw, series=("ABCDEFGHIJK", ["I", "II", "III", "IV", "V", "VI"], "123", "abcdefghij")):
    """An outline whose series start at their first number and have two members or more, and its numbers."""
    if not series or not draw(st.integers(0, 2)):
        return "", []
    outlines, numbers = [], []
    skipped = draw(st.integers(0, len(series) - 1))
    for number in series[skipped][: draw(st.integers(2, 11))]:
        inner, inner_numbers = draw(trees(series[skipped + 1 :]))
        outlines.append(f"{number}." + (f"[{inner}]" if inner else ""))
        numbers += [f"{number}.", *inner_numbers]
    return " ".join(outlines), numbers


@given(trees())
def test_a_flattened_tree_is_recovered(tree):
    assert outline(nested(" ".join(tree[1]))) == tree[0]


def test_entries_do_not_affect_each_other():
    first, second = flat("H. 1."), flat("I. 1. Q")
    assert nest_senses(first + b"\n" + second) == nest_senses(first) + b"\n" + nest_senses(second)


@pytest.mark.parametrize("xml", [b"<sen>a</sen>", b"<signif><sen/><sen>a</sen></signif>", b"<signif><sent/></signif>"])
def test_other_markup_is_left_alone(xml):
    assert nest_senses(xml) == xml


def test_splitting_an_address():
    assert split_numbers("II. 13b (iv)") == ["II.", "13", "b", "(iv)"]


def test_printing_undoes_reading():
    printed = ["B.", "XIV.", "**", "12.", "bb.", "γ.", "(c)", "(iv)"]
    assert [print_number(number) for number in read_numbers(printed)] == printed
