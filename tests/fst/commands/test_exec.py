import os
import pty
import subprocess

import pytest
from click.testing import CliRunner

from fst.commands.main import main


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def inr_exec(*arguments, **options):
    return CliRunner().invoke(main, ["exec", *arguments], catch_exceptions=False, **options)


@pytest.mark.parametrize(
    ("statements", "printed"),
    [
        ("A = a; A b;", "(START) a 2\n2 b 3\n3 -| (FINAL)\n"),
        ("{b, 'a a', ^} :;", "^\nb\na \\_ a\n"),
        ("{a, b}* :enum 3; {} :;", "^\na\nb\n...\n{}\n"),
        ('"[a-e]" - b :; (a, ~{}) :;', 'a\nc\nd\ne\n0.a 1."[^]"\n'),
        ("{a, b} :70 :card; a* :card; {} :card;", f"{2**70}\ninfinite\n0\n"),
        ('~a $ (0,0) :card; "[a-z]" $ 0 0 :card;', "1112063\n26\n"),
        ("(a, 'bc')+ :length; {} :length;", "3\nno words\n"),
        (
            "~{} $ (0,0) :prsseq;",
            '(START)  "[^]" [ "=[^]" ]  \t3\n3        -| [ -| ]  \t(FINAL)\n\n3 states in subsequential transducer\n',
        ),
        ("(a, b) :report;", "3 states, 2 arcs, 2 tapes\n"),
        (":report; A = a*; :noreport; B = b;", "A: 1 state, 1 arc, 1 tape\n"),
        ("A = a; F<X> = X; :list;", "A: 2 states, 1 arc, 1 tape\nF<X>\n"),
        ("A = (' ', End) \"[0-9]\"; :alph;", '\\_ End "[0-9]"\n'),
        ("A = a; :free; :pr A; :bye; b;", "(START) a 2\n2 -| (FINAL)\n"),
        ("L = \"[a-z]\"+; L :card; 'quiz' & L :;", "infinite\nq u i z\n"),
        ('q :card; "[a-z]";', '1\n(START) "[a-z]" 2\n2 -| (FINAL)\n'),
        ("~{} $ (0,0);", '(START) 0."[^]" 2\n2 1."=[^]" 3\n3 -| (FINAL)\n'),
    ],
)
def test_what_is_printed(statements, printed):
    result = inr_exec("-e", statements)
    assert (result.exit_code, result.stdout, result.stderr) == (0, printed, "")


def test_help_and_time():
    assert ":readwords" in inr_exec("-e", ":help;").stdout
    assert inr_exec("-e", ":time;").stdout.endswith(" seconds\n")


def test_it_goes_on_after_a_bad_statement():
    result = inr_exec(input="A = (a;\nA :save out;\nb :card;")
    assert (result.exit_code, result.stdout, os.listdir()) == (1, "1\n", [])
    assert "<stdin>:1:5: error" in result.stderr
    assert "`A` cannot be used" in result.stderr


def test_files_share_their_rules(tmp_path):
    (tmp_path / "one.inr").write_text("A = 'é';", encoding="utf-16")
    assert inr_exec("one.inr", "-e", "A :length;").stdout == "1\n"
    assert inr_exec("one.inr", "--bytes", "-e", "A :;").stdout == "\\xc3 \\xa9\n"


def test_a_missing_file_runs_nothing():
    result = inr_exec("missing.inr", "-e", "a;")
    assert (result.exit_code, result.output) == (2, "missing.inr: error: no such file\n")


def test_empty_files_are_remarked_on(tmp_path):
    (tmp_path / "empty").write_text("\n")
    assert inr_exec("empty").stderr == "empty: error: the grammar is empty: it has no statement to run\n"
    assert "warning: `empty` has no words" in inr_exec("-e", "Words = :readwords empty;").stderr


def test_saving_and_loading(tmp_path):
    assert inr_exec("-e", "Word = \"[a-z]\"+; :save Word; (a,) :pr 'a b.pr';").exit_code == 0
    assert inr_exec("-e", "Word = :load; 'qu' & Word :; :read 'a b.pr' :;").stdout == "q u\na\n"


def test_files_as_words(tmp_path):
    (tmp_path / "in").write_bytes("þe\n".encode())
    result = inr_exec("-e", ":slurp_utf8 in :spit_utf8 a :length; :slurp_octets in :spit_octets b :length;")
    assert result.stdout == "3\n4\n"
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() == "þe\n".encode()


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("{a, b} :spit_utf8 out;", "exactly one word"),
        ("'ſ' :spit_octets out;", "not a byte"),
        ("a :save;", "needs a file name"),
        ("a :save 'no/folder';", "folder does not exist"),
        ("a :enum many;", "number of words"),
        ("a :prsseq;", "two tapes"),
        (":load '.';", "folder"),
    ],
)
def test_a_failed_action_says_where(statement, cause):
    result = inr_exec("-e", statement)
    assert (result.exit_code, os.listdir()) == (1, [])
    assert cause in result.stderr
    assert "<-e>:1:" in result.stderr


def at_the_prompt(typed, cache):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "INRKIT_CACHE": str(cache), "TERM": "xterm"}
    with subprocess.Popen(["inr", "exec"], stdin=theirs, stdout=theirs, stderr=theirs, env=environment) as process:
        os.close(theirs)
        shown = b""
        for count, line in enumerate(typed):
            while shown.count(b"inr> ") + shown.count(b"...> ") <= count:
                shown += os.read(ours, 4096)
            os.write(ours, line)
        assert process.wait(30) == 0
    os.close(ours)
    return shown.decode()


def test_the_prompt_continues_lines_and_remembers_them(tmp_path):
    shown = at_the_prompt([b"Six = a\r", b":6;\r", b"{a,b} :10 :card;\r", b"\x04"], tmp_path)
    assert "Six: 7 states" in shown
    assert "1024" in at_the_prompt([b"\x10\r", b":quit;\r"], tmp_path)


def test_the_prompt_does_not_trap_a_newcomer(tmp_path):
    shown = at_the_prompt([b"A = 'a;\r", b"B = b;\r", b"help\r", b"exit\r"], tmp_path)
    assert "quote is not closed" in shown
    assert "B: 2 states" in shown
    assert "Colon operators" in shown
