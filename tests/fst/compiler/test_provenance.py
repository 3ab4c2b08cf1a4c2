from itertools import pairwise

import pytest

from fst.compiler import Grammar, provenance, tagging
from fst.machine.program import Kind
from fst.machine.restart_points import RestartPoints
from tests.fst.compiler.support import paths

SOURCE = """:include 'std.inr';
Figure = {0, 1};
Field<Code, Name, Body> = Code Tag<Name, Body>;
Date = Echo<Figure+>;
Keyword = Echo<'if'>;
Author = Echo<Lower+ - 'if'>;
Title = 2.isItalic Echo<Lower+>;
Source = Field<'+S', s, Keyword | Author || Echo<Alnum+>> | '+I' 2.setItalic | Field<'+T', t, Title>;
Quotation = 1.RESTART Field<'+Q', q, Date> Source*;
Entry = 1.RESTART '+E' 2.setRoman Quotation+;
All = Entry+ @ (setRoman | setItalic isItalic*)*;
"""
TEXT = "+E+Q10+Sif+Sno+I+Tx"


@pytest.fixture(params=["filters applied", "filters left out"])
def grammar(request, monkeypatch):
    if request.param == "filters left out":
        monkeypatch.setattr(tagging, "_CHEAP_ARCS", 0)
    return Grammar(SOURCE, "g.inr")


def test_restart_points_keep_their_lines(grammar):
    program = grammar.program()
    points = RestartPoints(program)
    arcs = [arc for arc, kind in enumerate(program.arc_kinds) if kind == Kind.RESTART]
    assert points.place(arcs[0], b"") == ("g.inr", 10)
    assert points.place(arcs[1], b"") == ("g.inr", 9)
    # After a quotation either may come, and one arc serves both.
    assert [points.place(arcs[-1], text).line for text in (b"+E+Q1", b"+Q1", b"+E?", b"")] == [10, 9, 10, 9]


def test_states_know_their_rules(grammar):
    program = grammar.program()

    def active_before(position):
        [path] = paths(program, TEXT)
        states = [before.target for (before, _), (arc, _) in pairwise(path) if arc.kind == Kind.READ]
        return [rule.name for rule in program.active_rules([states[position]])]

    assert active_before(TEXT.index("0")) == ["Date"]
    assert active_before(TEXT.index("x")) == ["Title"]
    assert {"Keyword", "Author"} <= set(active_before(TEXT.index("f")))


def rules_reading(grammar, text, steps=None):
    [path] = paths(grammar.program(), text)
    along = grammar.rules_along(None, [(arc.kind, written) for arc, written in path[:steps]])
    return {
        written: [rule.name for rule in rules]
        for (arc, written), rules in zip(path, along, strict=False)
        if arc.kind <= Kind.COPY
    }


def test_the_rules_along_a_path():
    reading = rules_reading(Grammar(SOURCE), TEXT)
    assert reading["0"] == ["All", "Entry", "Quotation", "Date"]
    assert [reading[char][-1] for char in "fox"] == ["Keyword", "Author", "Title"]


def test_a_path_may_stop_early(grammar):
    assert rules_reading(grammar, TEXT, steps=12)["1"][-1] == "Date"


def test_a_rule_that_loses_is_not_named():
    grammar = Grammar("Word = \"[a-z]\"+; Key = 'if'; All = (Key || Word) ' ' (Word - 'do' | 'do');")
    reading = rules_reading(grammar, "if do")
    assert (reading["f"], reading["o"]) == (["All", "Key"], ["All"])


def test_a_copied_class_has_its_rule():
    assert rules_reading(Grammar("Text = ~a+ $ (0,0); All = a Text;"), "a中")["中"] == ["All", "Text"]


def test_equal_restart_points_are_not_split():
    program = Grammar("A = a 1.RESTART c;\nB = b 1.RESTART c;\nA | B;", "g.inr").program()
    assert (program.state_count, program.restarts[0]) == (4, ("g.inr", 1))


def test_restart_points_survive_composition_from_the_right():
    program = Grammar("Clean = (a, b)*;\nA = 1.RESTART b;\nB = 1.RESTART 1.x b;\nClean @ A B;", "g.inr").program()
    assert program.restarts == [("g.inr", 2), ("g.inr", 3)]


def test_over_its_budget_all_goes_to_the_outermost_rule(monkeypatch):
    monkeypatch.setattr(provenance, "_MOST_STEPS", 10)
    program = Grammar(SOURCE, "g.inr").program()
    assert [rule.name for rule in program.active_rules(range(program.state_count))] == ["All"]
    assert len(program.restarts) == 1


def test_merged_points_are_told_apart_past_what_they_write():
    source = "A = 1.RESTART (, '<a>') '+QN' x*;\nB = 1.RESTART (, '<b>') '+QP' x*;\n(A | B)*;"
    program = Grammar(source, "g.inr").program()
    assert [RestartPoints(program).place(0, text).line for text in (b"+QNx+QP", b"+QPx+QN")] == [1, 2]


def test_the_stages_of_a_cascade():
    grammar = Grammar("A = a ~> b;\nB = b ~> c\n@ c ~> d;\nAll = A @ B; Other = (a, b) @ A;")
    assert [(rule.name, rule.line) for rule, _ in grammar.stages("All")] == [("A", 1), ("B", 2), ("B", 3)]
    assert grammar.stages("Other") == []
