"""The tools as a user calls them. The docs show their ordinary output; these are the other cases."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from fst.commands.main import main

AMBIGUOUS = "Left = (a, x);\nRight = (a, y);\nUp = (b, v);\nDown = (b, w);\nAll = (c (Left | Right | Up | Down))*;"


@pytest.fixture
def inr(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments, stdin=None, **grammars):
        for name, text in grammars.items():
            Path(name).write_text(text, encoding="utf-8")
        result = CliRunner().invoke(main, arguments, input=stdin, catch_exceptions=False)
        return result.exit_code, result.output

    return call


@pytest.mark.parametrize(
    ("grammar", "status", "message"),
    [
        ("(a, x) | [x] a;", 0, "no input has two outputs"),
        ("1.ECHO ~{} | (~{} $ (0,0));", 0, "no input has two outputs"),
        ('(1.ECHO "[a-z]") | ("[a-z]", a);', 1, "input: 'b'"),
        ("(a, x)* b | (a, y)* c;", 0, "no input has two outputs"),
        ("Spare = a; All = b;", 0, "`Spare` is never used"),
        ("Never = a & b; Worse = c Never; All = a | Worse;", 1, "g: 1 error"),
        ("Nothing = {}; All = a | Nothing;", 0, "no input has two outputs"),
        ("Letter = a; All = Leter+;", 1, "did you mean `Letter`"),
        ("Close = '>'; All = (a, Clsoe);", 1, "did you mean `Close`"),
        ("All = a (, b)*;", 1, "again and again without reading"),
        ("All = (a;", 2, "g:1:"),
        ("", 2, "empty"),
    ],
)
def test_check(inr, grammar, status, message):
    code, output = inr("check", "g", g=grammar)
    assert code == status and message in output


def test_check_names_a_misspelling_once(inr):
    assert inr("check", "g", g="Letter = a; All = Letter Leter+;")[1].endswith("g: 1 error\n")


def test_check_strict_fails_on_a_warning(inr):
    assert inr("check", "g", "--strict", g="Spare = a; All = b;")[0] == 1


def test_check_shows_several_ambiguities_with_their_rules(inr):
    _, output = inr("check", "g", "-n", "5", g=AMBIGUOUS)
    assert "input: 'ca'" in output and "input: 'cb'" in output
    assert all(f"by {rule}" in output for rule in ("Left (g:1)", "Right (g:2)", "Up (g:3)", "Down (g:4)"))


def test_check_lines_passes_over_newlines(inr):
    assert inr("check", "g", g=r"a | ('\n', {x, y});")[0] == 1
    assert inr("check", "g", "--lines")[0] == 0


def test_check_then_knows_what_the_first_pass_can_write(inr):
    grammars = {"one": "(a, b)*;", "two": "1.ECHO {b, c}*;", "three": "b*;"}
    assert inr("check", "one", "--then", "two", "--then", "three", **grammars)[0] == 0
    code, output = inr("check", "two", "--then", "three")
    assert code == 1 and "written: 'c'" in output


def test_check_has_a_budget(inr):
    code, output = inr("check", "g", "--budget", "5", g="'abcdefgh';")
    assert code == 2 and "--budget" in output


def test_tools_take_a_compiled_machine(inr):
    inr("compile", "g", "-o", "m", g=AMBIGUOUS)
    assert [inr(*call)[0] for call in (["check", "m"], ["trace", "m", "ca"], ["words", "m"], ["diff", "g", "m"])] == [
        1,
        1,
        0,
        0,
    ]
    assert inr("test", "m") == (2, "m: error: running examples needs the grammar, and this is a compiled machine\n")


def test_test_reports_each_kind_of_failure(inr):
    examples = ":example A 'a' ~> 'y';\n:accepts A 'a', 'ab';\n:rejects A 'a';"
    code, output = inr("test", "g", g=f"A = (a, x);\n{examples}")
    assert code == 1 and output.endswith("1 example passed, 3 failed\n")
    assert all(
        part in output for part in ("g:2:1: error: A writes", "g:3:1: error: A rejects", "g:4:1: error: A accepts")
    )


def test_test_runs_an_included_example_once_and_goes_on_after_a_broken_file(inr):
    grammars = {"a.inr": "A = a; :accepts A 'a';", "b.inr": "(;", "c.inr": ":include 'a.inr'; :accepts A 'a';"}
    code, output = inr("test", ".", **grammars)
    assert code == 2 and output.endswith("2 examples passed; 1 grammar could not be run\n")


def test_trace_shows_both_readings(inr):
    code, output = inr("trace", "g", stdin="ca\n", g=AMBIGUOUS)
    first, second = output.split("ambiguous")
    assert code == 1 and "Left" in first and "Right" in second and "Left" not in second


def test_trace_names_the_rewrite_rules_that_fired(inr):
    rules = "Ing = 'ynge' ~> 'ing';\nIdle = z ~> s;\nUv = u ~>? v;\nAll = Ing @ Idle @ Uv;"
    _, output = inr("trace", "g", "louynge", g=rules)
    rows = [line.split() for line in output.splitlines() if "g:" in line]
    ing = ["Ing", "g:1", "'louynge'", "'louing'"]
    assert rows == [ing, ing, ["Uv", "g:3", "'louing'", "'loving'"]]


def test_a_rule_with_a_font_tape_can_be_looked_at(inr):
    grammar = "Italic = ('+I', i) 2.Set; All = Italic @ Set; # no newline"
    assert inr("words", "g", "--rule", "Italic", g=grammar)[1].endswith("+I\ti\n")
    assert "Italic" in inr("trace", "g", "+I", "--rule", "Italic")[1].splitlines()[-1]
    assert ">Set<" in inr("draw", "g", "--rule", "Italic", "--tape", "2")[1]


def test_words_escapes_what_would_break_a_line(inr):
    assert inr("words", "g", g=r"('\t', '\n\\') | ('é', {x, y});") == (0, "é\tx\ty\n\\t\t\\n\\\\\n")


def test_bytes(inr):
    assert inr("words", "g", "--bytes", g="('é', 'þ');") == (0, "é\tþ\n")
    assert "'é'" in inr("trace", "g", "é", "--bytes")[1]


def test_diff_proves_optional_rules_equal_and_finds_a_missing_output(inr):
    assert inr("diff", "old", "new", old="(a, {x, y})*;", new="((a, x) | [y] a)*;")[0] == 0
    code, output = inr("diff", "old", "new", "-n", "1", new="((a, x)* | (a, y)*);")
    assert code == 1 and output.startswith("input: 'aa'\n  old: 'xy', 'yx'")


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_draw_keeps_text_as_text_and_merges_arcs(inr):
    assert inr("draw", "g", "-o", "g.svg", g=r"('<b>&\\N', '</i>') ({a, b, c, d} $ (0,0))*;")[0] == 0
    labels = {text.text for text in etree.parse("g.svg").iter("{*}text")}
    assert {r"'<b>&\\N'", "→ '</i>'", "= [a-d]"} <= labels


def test_draw_cuts_a_large_automaton(inr):
    code, output = inr("draw", "g", "--max-nodes", "3", g="(a b?) :9;")
    assert code == 0 and "more states are not drawn" in output and " 3 [" not in output


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["words"], "ж\tя"),
        (["draw"], "ж"),
        (["export", "--format", "pr"], "0.ж"),
        (["check"], "input: 'ж'"),
        (["test"], "written: 'я', 'яя'"),
        (["diff", "plain"], "input: 'ж'"),
    ],
)
def test_a_grammar_in_a_named_encoding(inr, arguments, shown):
    Path("g").write_text("A = (ж, я я?); :example A 'ж' ~> 'я';", encoding="koi8-r")
    _, output = inr(*arguments, "g", "--encoding", "koi8-r", plain="(a, b);")
    assert shown in output
    assert "note" not in output


@pytest.mark.parametrize("arguments", [["words"], ["draw"], ["export", "--format", "att"]])
def test_the_output_never_replaces_the_grammar(inr, arguments):
    status, output = inr(*arguments, "g", "-o", "./g", g="(a, b);")
    assert (status, Path("g").read_text()) == (2, "(a, b);")
    assert "would overwrite" in output


def test_typed_accents_are_composed_as_in_a_file(inr):
    assert inr("exec", "-e", "'e\u0301' :length;") == (0, "1\n")
