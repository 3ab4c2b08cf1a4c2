"""Every mistake is reported at its place, in its own words."""

import re

import pytest

from fst.compiler import Grammar, compile_grammar
from fst.errors import InrkitError

# The place is marked with §.
ERRORS = [
    ("A = §‘abc’;", "curly quote"),
    ("A = a§\nB = b;", "semicolon is missing"),
    ("A = a§\nF<X> = X;", "semicolon is missing"),
    ("A = a :rev§\nB = b;", "semicolon is missing"),
    ("A = a§ # no end", "semicolon is missing"),
    ('A = §"abc";', "write 'abc' for the string"),
    ("A = §'abc;\nB = 'd';", "quote is not closed"),
    ("A = §`abc;", "quote is not closed"),
    ('A = §"[a;', "double quote is not closed"),
    ("A = §(a b;", "`(` is never closed"),
    ("A = §{a, b\nB = c;", "`{` is never closed"),
    ("A = (a§];", "expected `)`"),
    ("A = a§);", "closes nothing"),
    ("A = a |§;", "expected an expression after `|`"),
    ("A = a§, b;", "{A, B} for a choice"),
    ("§// note\nA = a;", "comment begins with `#`"),
    ("A = a§:b;", "write (A, b)"),
    ("A = {'a'§..'z'};", 'write "[a-z]"'),
    ("A = §1.'ab';", "use ['text']"),
    ("A = [a-z]§+;", 'for a class, write "[a-z]"'),
    ("A = a §-> b;", "A ~> B"),
    ("A §:= a;", "`=` alone"),
    ("A = a §– b;", "did you mean `-`"),
    ("A = a §\u200b b;", "U+200B"),
    ("A = a :alph §| b;", "write (A :alph) |"),
    ("A = a :2 §b;", "write (A :2) b"),
    ("A = a :save out§/file;", "file name in quotes"),
    ("A = a §:revv;", "did you mean `:rev`"),
    ("A = §:rev;", "needs an expression"),
    ("§:inclde 'std.inr';", "did you mean `:include`"),
    ("A = a §:load f;", "takes nothing before it"),
    ("A = a §:before b;", "belongs to a rewrite rule"),
    ("A = a ~> b §~> c;", "one arrow"),
    ("A = a ~> b :after c §:after d;", "twice"),
    ("A = §a <edge> ~> b;", "put it in a context"),
    ("A = a ~> b :after §<end>;", "with :before"),
    ("A = §(a,b) ~> c;", "cannot have 2 tapes"),
    ("A = a §<edge>;", "only in the context"),
    (":example a 'x'§;", "Rule 'input' ~> 'output'"),
    ("§'a' = b;", "only a name"),
    ("F<X, §X> = X;", "two parameters"),
    ("F<X> = X; A = §F<a, b>;", "takes 1, not 2"),
    ("F<X> = X; A = §F;", "needs arguments"),
    ("F = a; A = §F<a>;", "no parameters"),
    ("F<X> = a §F<X>;", "cannot use itself"),
    ("A = §Copy<a>;", ":include 'std.inr'"),
    ("List = a §List?;", "cannot use itself"),
    ("A = §Later; Later = a; B = A;", "defined later (line 1)"),
    ("Date = a; B = §Daet;", "did you mean `Date`"),
    ("A = §word;", "write 'word'"),
    ("A = §ECHO a;", "`1.ECHO`"),
    ('A = "[§z-a]";', "runs backwards"),
    ('A = "[a§\\p{Foo}]";', "not a Unicode category"),
    ('A = "[§\\d]";', "write 0-9"),
    ('A = "[a§][b]";', "one class"),
    ("A = §'\\u{d800}';", "not a Unicode character"),
    ("A = §~'ab';", "single characters"),
    ("A = (a,b) §/ b;", "works on one tape"),
    ("A = a §:sseq;", "works on two tapes"),
    ("A = a §:comp;", "_Sigma_"),
    ("A = a §$ (0,0) | b;", "binds loosely"),
    ("A = §(9.a, b);", "11 tapes"),
    ("Font = §2.Bold; A = a Font;", "`A` has 3 tapes"),
    ("Pad = (,' ')§*; A = a Pad;", "again and again without reading"),
    ("A = a §(, b*);", "again and again without reading"),
    ("A = b §(a, ~{});", "has not just read"),
    ("A = (~{} $ (0,0)) (~{} $ (0,0)) a | (~{} ~{} b,) §:sseq;", "holds back a character"),
    ("§A = ~{} $ 0 0;", "compares two characters"),
    ("A §::= a;", "`=` alone"),
    ("A §== a;", "`=` alone"),
    ("A = a §=> b;", "A ~> B"),
    ("A = 'a'§:'b';", "write (A, B)"),
    ("A = §\\d+;", '"[0-9]"'),
    ("A = §<b>;", "write '<b>'"),
    ("A = a ~> b :before §<egde>;", "is not <edge>"),
    ("A = a §.o. b;", "A @ B"),
    ("§define A a;", "Name = A;"),
    ("§include 'std.inr';", ":include 'file'"),
    (':include §"std.inr";', "write 'std.inr'"),
    ("§:include 'std';", "did you mean 'std.inr'"),
    (":include 'std.inr'§\nA = Digit;", "semicolon is missing"),
    ('A = §"[a-z]+";', 'write "[a-z]"+'),
    ('A = §"\\p{L}";', 'write "[\\p{L}]"'),
    ('A = §"\\d*";', 'write "[0-9]"*'),
    ('A = §"[[:alpha:]]";', "`[:alpha:]` has no meaning"),
    ("A = §(a, 1.ECHO);", "outside the brackets"),
    ("§F<X> = X;", "every rule has parameters"),
    ("§:include 'nowhere.inr';", "no file `nowhere.inr`"),
]


def place_in(marked):
    before = marked[: marked.index("§")].split("\n")
    return f"g.inr:{len(before)}:{len(before[-1]) + 1}: "


@pytest.mark.parametrize(("marked", "cause"), ERRORS)
def test_errors(marked, cause):
    with pytest.raises(InrkitError) as caught:
        compile_grammar(marked.replace("§", ""), "g.inr")
    assert str(caught.value).startswith(place_in(marked) + "error: ")
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("S = a §S b | ^;", "cannot use itself"),
        ("S = §B; B = b;", "defined later"),
        ("Close = a; A = (a, §Clsoe);", "did you mean `Close`"),
        ("A = §1.ECHOO a;", "did you mean `1.ECHO`"),
        ("Name = a; A = §1.Name;", "use [Name]"),
        ("F<Body> = (, §Bodi); F<a>;", "did you mean `Body`"),
        ("(a,b) §- (a,c);", "order of reads and writes"),
        ("A = 1.ECHO a §@ (a,b); b;", ":deecho"),
        ("A = (a,b) §@ 1.ECHO b;", ":deecho"),
        ("A = a §.*;", "any character is ~{}"),
        ("A = §a-z;", 'write "[a-z]"'),
        ("A = {§'0'-'9', x};", 'write "[0-9]"'),
        ("A = §[a-z];", 'for a class, write "[a-z]"'),
        ("D = {0, 1}; A = D§{4};", "write (A :4)"),
        ("A = a§{2,3};", "not a count"),
        ("A = 'a' §+ 'b';", "write A B"),
        ("A = 'a§\\d';", '"[0-9]"'),
        ("A = '§\\u00e9';", "write \\u{00e9}"),
        ("A = 'C:§\\files';", "for a backslash"),
        ("A = a ~> b §/ c _ d;", ":after Left"),
        ("A = a ~> b §|| c _ d;", ":after Left"),
        ("Entry = a 2.Set; A = (a, §Entri) 2.Set @ Set*;", "`Entry`"),
        ("§A = a & b;", "accepts no text"),
    ],
)
def test_warnings(marked, cause):
    [warning] = compile_grammar(marked.replace("§", ""), "g.inr").warnings
    assert warning.startswith(place_in(marked) + "warning: ")
    assert cause in warning


@pytest.mark.parametrize(
    "source",
    [
        "Upper = {A, B}; B = '+B '; Upper B;",
        "Bold = '+B ' 2.Wbold | 2.Rbold; (1.ECHO Bold)* @ (Wbold Rbold*)*;",
        "Close = a; (Close, `Close`);",
        "ABold = '+B ' 2.Wbold; Fonts = (Wbold Rbold*)*; ABold* @ Fonts;",
        "A = {a, b}; Z = b; A-Z;",
        "'+'{1,2} a {3} a+ b '\\\\d\\u{e9}\\x41\\_\\n\\'';",
        "(1.ECHO 1.NOECHO 1.RESTART)* a;",
    ],
)
def test_what_is_meant_gets_no_warning(source):
    assert compile_grammar(source).warnings == []


def test_the_whole_of_a_message():
    grammar = Grammar("QuotationDate = a;\nQuotation = '中\t' QuotatonDate;", "oed.inr")
    assert grammar.warnings == [
        "oed.inr:2:18: warning: `QuotatonDate` is not a rule, so it is read as one symbol\n"
        "    2 | Quotation = '中 ' QuotatonDate;\n"
        "      |                   ^^^^^^^^^^^^ did you mean `QuotationDate` (line 1)?"
    ]


def test_each_bad_statement_is_reported_but_not_those_that_follow_from_it():
    with pytest.raises(InrkitError) as caught:
        Grammar("A = (a;\nB = A b;\nC = 'c;\nD = ];", "g.inr")
    assert re.findall(r"g\.inr:(\d)", str(caught.value)) == ["1", "3", "4"]


def test_a_long_line_is_cut_around_the_place():
    with pytest.raises(InrkitError) as caught:
        Grammar("a " * 5000 + ")" + " b" * 5000 + ";")
    _, line, caret = str(caught.value).split("\n")
    assert len(line) < 130
    assert line[caret.index("^")] == ")"


@pytest.mark.parametrize("source", ["", "# nothing\n", ";", ":include 'std.inr';"])
def test_an_empty_grammar(source):
    with pytest.raises(InrkitError, match=r"^g\.inr: error: the grammar is empty[^\n]*$"):
        compile_grammar(source, "g.inr")


def test_an_unknown_rule():
    with pytest.raises(InrkitError, match="no rule `Entri`; did you mean `Entry`"):
        compile_grammar("Entry = a;", rule="Entri")
