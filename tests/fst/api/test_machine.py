import io
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import fst

ENTRIES = """
Word = 1.ECHO "[a-zé]"+ 1.NOECHO;
Sense = 1.RESTART (':', '<s>') Word (, '</s>');
Entry = 1.RESTART ('*', '<e>') Word Sense+ ('\\n', '</e>\\n');
Entry+;
"""


@pytest.fixture(scope="module")
def entries():
    return fst.compile(ENTRIES, name="entries.inr")


def streamed(machine, data, **options):
    sink = io.BytesIO()
    report = machine.stream(io.BytesIO(data), sink, **options)
    return sink.getvalue().decode(), report


def test_a_fault_says_where_what_and_how_the_run_went_on(entries):
    result = entries.transduce("*ash:tree\n*é?m:tree\n", name="a.icc", on_error="copy", wrap_skipped=("[", "]"))
    assert result.output == "<e>ash<s>tree</s></e>\n[*é?m]<e><s>tree</s></e>\n"
    [fault] = result.errors
    assert fault._replace(rules=[rule.name for rule in fault.rules if rule.name == "Word"]) == fst.Fault(
        *("no-transition", "a.icc", 13, 2, 3, "?", ("a-z", "é", ":"), (10, 15), "*é?m"),
        restart=("entries.inr", 3),
        resumed=(2, 5),
        rules=["Word"],
        context=("*é", "?m:tree"),
    )
    assert result.stats == fst.Stats(21, len(result.output.encode()), 5, 1, 0)


def test_stopping_closes_what_was_opened(entries):
    result = entries.transduce("*ash:tree:?\n*elm:tree\n", on_error="stop")
    assert (result.output, result.errors[0].skipped) == ("<e>ash<s>tree</s></e>\n", None)


def test_errors_past_the_limit_are_counted(entries):
    _, report = streamed(entries, b"*a:b\n*?:b\n" * 50, max_errors=3)
    assert (len(report.errors), report.unlisted, report.stats.failures) == (3, 47, 50)


def test_an_ambiguity_gives_both_readings():
    [fault] = fst.compile("1.ECHO x (1.NOECHO ('ab', 'ONE') | 'ab') 1.ECHO y;").transduce("xaby").errors
    assert (fault.kind, fault.offset, fault.found, fault.readings) == ("ambiguous", 1, "ab", ("ab", "ONE"))


def test_passes_are_chained_and_their_faults_named():
    first, second = fst.compile("{(a, b), (c, d)}*;"), fst.compile("(1.RESTART (b, x))*;")
    result = first.transduce("aca", then=[second], name="in")
    assert (result.output, [(fault.file, fault.found) for fault in result.errors]) == (
        "xx",
        [("in (after pass 1)", "d")],
    )


def test_output_comes_before_the_input_ends(entries):
    run = entries.start()
    assert run.feed(b"*ash:tree\n*elm:tree\n").startswith(b"<e>ash<s>tree</s></e>\n")
    run.finish()
    with pytest.raises(ValueError, match="finished"):
        run.feed(b"*")


def test_alignment_leads_back_to_the_input(entries):
    text = "*ash:tree\n*é?m:wood\n".encode()
    alignment = entries.align(text, on_error="copy")
    assert alignment.output.decode() == entries.transduce(text.decode(), on_error="copy").output
    for piece in (b"sh", b"ee", b"?m", b"ood"):
        assert alignment.source_offset(alignment.output.index(piece)) == text.index(piece)


def test_threads_share_a_machine(entries):
    texts = [f"*{'ab' * size}:tree\n*?:x\n" * 200 for size in range(1, 40)]
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(entries.transduce, texts)) == list(map(entries.transduce, texts))


def test_a_machine_can_be_saved_and_sent_to_another_process(entries, tmp_path):
    entries.save(tmp_path / "m")
    for copy in (fst.load(tmp_path / "m"), pickle.loads(pickle.dumps(entries))):
        assert copy.transduce("*a?:b\n") == entries.transduce("*a?:b\n")


def test_a_sink_may_keep_what_it_is_given(entries):
    class Keeper(list):
        write = list.append

        def flush(self):
            pass

    kept = Keeper()
    entries.stream(io.BytesIO(b"*ash:tree\n" * 50_000), kept)
    assert b"".join(kept) == b"<e>ash<s>tree</s></e>\n" * 50_000


@pytest.mark.parametrize(
    ("grammar", "options", "output"),
    [
        ("1.ECHO ~{}*;", {}, "é\n"),
        (":include 'std.inr'; 1.ECHO (Letter | Space)*;", {}, "é\n"),
        ("1.ECHO ~{}*;", {"verbatim": True}, "e\u0301\r\n"),
        ("1.ECHO 'é\\x0d\\n';", {}, "é\r\n"),
        ("1.ECHO e \"[\\p{M}]\" '\\n';", {}, "e\u0301\n"),
    ],
)
def test_line_ends_and_accents_are_kept_for_a_grammar_that_names_them(grammar, options, output):
    assert streamed(fst.compile(grammar), "e\u0301\r\n".encode(), **options)[0] == output


def test_byte_mode_reads_and_writes_bytes():
    machine = fst.compile("(('\\xc3', '<') ~{} | ('é', 'þ') x)*;", byte_mode=True)
    assert machine.transduce("àéx").output == "<þ"
    assert machine.readings("éx") == ["þ"]
