"""Inputs that random programs and texts would seldom make."""

from random import Random

import pytest

import fst
from fst.simulator.kernel import instruction_sets
from fst.simulator.parallel import ParallelPass
from fst.simulator.passes import Engine, Pass
from fst.simulator.settings import Options, Tuning
from tests.fst.simulator.test_kernel import random_cuts, run

WORDS = """Word = (, '<') 1.ECHO "[a-zþ€𝔞]"+ 1.NOECHO (, '>'); (1.RESTART Word (' ' | '\\n'))*;"""


@pytest.mark.parametrize("rank", range(len(instruction_sets())), ids=instruction_sets())
@pytest.mark.parametrize("longest", [6, 90, 3000])
def test_each_instruction_set_tags_long_and_short_words(rank, longest):
    random = Random(longest)
    words = [
        "".join(random.choices("abcz" * 20 + "þ€𝔞", k=random.randint(1, longest))) for _ in range(200_000 // longest)
    ]
    engine = Engine(fst.compile(WORDS).program, Tuning(vector_rank=rank))
    output, faults, _ = run(engine, Options(), "".join(f"{word} " for word in words).encode())
    assert (output.decode(), faults) == ("".join(f"<{word}>" for word in words), [])


def test_bytes_that_are_not_utf8_are_errors_and_are_not_lost():
    random, program = Random(0), fst.compile("(1.RESTART 1.ECHO ~{})*;").program
    pieces = [
        b"a",
        "é€𝔞".encode(),
        b"\x80",
        b"\xc3",
        b"\xe2\x82",
        b"\xf0\x9f\x92",
        b"\xc0\xaf",
        b"\xed\xa0\x80",
        b"\xff",
    ]
    for _ in range(200):
        data = b"".join(random.choices(pieces, [200, 30, *[1] * 7], k=random.randint(1, 400)))
        engine = Engine(program, Tuning(context=random.choice([0, 3]), narrow_lanes=True))
        assert run(engine, Options("copy"), data, random_cuts(random, data))[0] == data
        assert run(engine, Options("skip"), data, random_cuts(random, data))[0] == data.decode(errors="ignore").encode()


def test_lookahead_is_unbounded():
    machine = fst.compile("(a, b)* c | (a, c)* d;")
    assert machine.transduce("a" * 1_000_000 + "d").output == "c" * 1_000_000


def test_threads_that_merge_at_every_character_are_told_apart_at_the_end():
    result = fst.compile("((a, y)* | (a, x)*) (a, z)*;").transduce("a" * 50_000)
    assert (result.output, result.stats.ambiguities) == ("x" * 50_000, 1)


def test_a_subset_automaton_larger_than_the_cache():
    program = fst.compile("{(a, x), (b, y)}* (a, '!') ({(a, a), (b, b)} :12);").program
    text = "".join(Random(0).choices("ab", k=20_000)) + "a" + "b" * 12
    output = bytearray()
    running = Pass(Engine(program, Tuning(cache_size=50_000)), Options(), output.extend, "in")
    running.feed(text.encode())
    running.finish()
    assert output.decode() == text[:-13].replace("a", "x").replace("b", "y") + "!" + "b" * 12
    assert running.simulator.cache_flushes > 1


@pytest.mark.parametrize(
    ("grammar", "guessable"), [(WORDS, True), ("(1.ECHO ~{} 1.NOECHO ~{} ~{})* ~{}? ~{}?;", False)]
)
def test_jobs_take_over_where_the_state_can_be_guessed(grammar, guessable):
    random = Random(0)
    data = " ".join(random.choices(["ash", "þorn", "e?m"], k=30_000)).encode() + b"\n"
    engine, output = Engine(fst.compile(grammar).program, Tuning(segment_size=8000)), bytearray()
    running = ParallelPass(engine, Options(), output.extend, "in", 2)
    running.feed(data)
    running.finish()
    assert output == run(engine, Options(), data)[0]
    assert (running.wrong_guesses == 0) == guessable
