"""Recovery reads each byte a bounded number of times. The kernel's own count of bytes read shows it, not a clock."""

from random import Random

import pytest

import fst
from fst.simulator.passes import Engine, Pass
from fst.simulator.settings import Options, Tuning
from tests.fst.simulator.test_kernel import assert_agrees, random_cuts, run

BRACKETS = "(1.RESTART ('[' ~']'* ']' | 'ab'))*;"
TRAPS = {
    "junk": (BRACKETS, "?"),
    "every run reads to the end and is rolled back": (BRACKETS, "ab["),
    "every trial reads to the end and fails": (BRACKETS, "?[ab"),
    "every offset starts a long trial": ("(1.RESTART {a, b}+ '.')*;", "a"),
    "every trial succeeds only at the end": ("(1.RESTART (a {a, b, x}* z | a | b {a, b, x}* y))*;", "abx"),
}


def work_a_byte(grammar, text):
    running = Pass(Engine(fst.compile(grammar).program), Options(), lambda _: None, "in")
    for start in range(0, len(text), 1000):
        running.feed(text[start : start + 1000].encode())
    running.finish()
    assert running.counts.failures
    return running.simulator.work / len(text)


@pytest.mark.parametrize(("grammar", "unit"), TRAPS.values(), ids=TRAPS)
def test_ten_times_the_text_is_ten_times_the_work(grammar, unit):
    assert work_a_byte(grammar, unit * 30_000) <= 1.1 * work_a_byte(grammar, unit * 3_000) + 0.1


@pytest.mark.parametrize(("grammar", "unit"), TRAPS.values(), ids=TRAPS)
def test_what_the_memo_saves_changes_no_result(grammar, unit):
    random, program = Random(unit), fst.compile(grammar).program
    for _ in range(3):
        text = "".join(random.choices([unit, "a", "b", "]", "z"], [60, 3, 3, 0.3, 0.3], k=220 // len(unit)))
        engine, options = Engine(program, Tuning(context=0, cache_size=random.choice([0, 1 << 20]))), Options("copy")
        assert_agrees(program, text, options, run(engine, options, text.encode(), random_cuts(random, text.encode())))


def test_junk_of_any_length_is_passed_on_without_being_held():
    result = fst.compile(BRACKETS).transduce("?" * 3_000_000 + "ab", on_error="copy", max_stretch=500_000)
    [fault] = result.errors
    assert (len(result.output), fault.skipped, len(fault.skipped_text)) == (3_000_000, (0, 3_000_000), 1 << 20)


def test_a_stretch_past_the_limit_is_refused_by_name():
    with pytest.raises(fst.LimitError, match=r"in\.txt: .* from byte 2 on, more than 1,000 bytes .* --max-stretch"):
        fst.compile(BRACKETS).transduce("ab[" + "a" * 5000 + "]", name="in.txt", max_stretch=1000)
