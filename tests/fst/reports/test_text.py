import pytest

import fst
from fst.reports.text import format_fault


@pytest.mark.parametrize(
    ("grammar", "wanted"),
    [
        ('"[a-z ]";', ["a-z", " "]),
        ("{a, b, c, e, 0, 1};", ["a-c", "e", "0", "1"]),
        ("('+SS ' | '+QP ' | '+QN ') \"[a-z]\";", ["+QN ", "+QP ", "+SS "]),
        ("'adj.' | \"[a-z]\"+;", ["a-z"]),
        ("~{'+', '\\n'};", ["any character except `\\n` `+`"]),
        ('"[!-%]"?;', ["!", '"', "#", "$", "%", "end of input"]),
    ],
)
def test_what_was_expected_is_said_briefly(grammar, wanted):
    text = "+" if "~" in grammar else "?"
    assert list(fst.compile(grammar).transduce(text).errors[0].expected) == wanted


def test_a_unicode_class_is_not_listed():
    assert len(fst.compile('"[\\p{L}]";').transduce("?").errors[0].expected) == 3


def test_the_caret_stands_under_the_fault_and_control_characters_do_not_reach_the_terminal():
    machine = fst.compile("Text = (1.RESTART ~{'?', '\\n'}* '\\n')*;", name="g.inr")
    [fault] = machine.transduce("ok\n日本\x1b\te\u0301?x\n", name="t").errors
    assert format_fault(fault).split("\n") == [
        "t:2:7: error: unexpected `?`",
        "    2 | 日本\\x1b e\u0301?x",
        "      |           ^ expected any character except `?`",
        "      = in Text (g.inr:1)",
        "      = skipped 12 bytes, `日本\\x1b\\te\u0301?`; resumed at line 2, column 8 by the RESTART at g.inr:1",
    ]
