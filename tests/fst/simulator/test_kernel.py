"""The kernel is held to the reference simulator, however its input is cut and whichever of its paths it takes."""

import os
from random import Random

import pytest

from fst.simulator import reference
from fst.simulator.kernel import instruction_sets
from fst.simulator.parallel import ParallelPass
from fst.simulator.passes import Engine, Pass
from fst.simulator.settings import ON_ERROR, Options, Tuning
from tests.fst.simulator.programs import random_program, random_text

ROUNDS = int(os.environ.get("INRKIT_TEST_ROUNDS", "1"))


def run(engine, options, data, cuts=(), jobs=1):
    output = bytearray()
    arguments = (engine, options, output.extend, "in")
    running = Pass(*arguments) if jobs == 1 else ParallelPass(*arguments, jobs)
    faults = []
    for start, end in zip([0, *cuts], [*cuts, len(data)], strict=True):
        running.feed(data[start:end])
        faults += running.take_faults()
    running.finish()
    return bytes(output), faults + running.take_faults(), running.counts


def random_cuts(random, data):
    return sorted(random.sample(range(len(data)), min(len(data), random.choice([0, 3, 30, 300]))))


def random_tuning(random, **fixed):
    return Tuning(
        cache_size=random.choice([0, 2000, 1 << 20]),
        vector_rank=random.randrange(len(instruction_sets())),
        narrow_lanes=random.random() < 0.8,
        **fixed,
    )


def random_options(random):
    return Options(random.choice([*ON_ERROR, "copy", "skip"]), lines=random.random() < 0.25)


def assert_agrees(program, text, options, outcome):
    output, faults, counts = outcome
    wanted = (reference.simulate_lines if options.lines else reference.simulate)(program, text, options.on_error)

    def characters(offset):
        return len(text.encode()[:offset].decode())

    failures = [
        reference.Failure(
            fault.kind,
            characters(fault.position.offset),
            frozenset(fault.waiting),
            fault.span and tuple(map(characters, fault.span)),
            fault.resume_arc,
        )
        for fault in faults
        if fault.kind != "ambiguous"
    ]
    assert (output.decode(), failures, counts.ambiguities > 0) == wanted
    for fault in faults:
        lines = text[: characters(fault.position.offset)].split("\n")
        assert fault.position[1:] == (len(lines), len(lines[-1]) + 1)
        assert fault.span is None or fault.span_text == text.encode()[slice(*fault.span)]
        if fault.kind == "ambiguous":
            written, other = (reading.decode() for reading in fault.readings)
            assert written in wanted.output
            assert reference.shortlex(written) < reference.shortlex(other)


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_short_texts_agree_with_the_reference(seed):
    random = Random(seed)
    for _ in range(40):
        program = random_program(random)
        engine = Engine(program, random_tuning(random, context=random.choice([0, 5])))
        for _ in range(6):
            text, options = random_text(random, program, random.randint(0, 24), 0.05), random_options(random)
            assert_agrees(
                program, text, options, run(engine, options, text.encode(), random_cuts(random, text.encode()))
            )


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_texts_long_enough_for_lanes_and_the_memo_agree_with_the_reference(seed):
    random = Random(f"long {seed}")
    for _ in range(5):
        program = random_program(random)
        engine = Engine(program, random_tuning(random, context=0))
        text, options = random_text(random, program, 260, random.choice([0, 0.002])), random_options(random)
        assert_agrees(program, text, options, run(engine, options, text.encode(), random_cuts(random, text.encode())))


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_chunks_cache_lanes_and_jobs_change_nothing(seed):
    random = Random(f"same {seed}")
    for _ in range(8):
        program = random_program(random)
        data = random_text(
            random, program, random.choice([3000, 3000, 30000]), random.choice([0, 0, 0.001, 0.05])
        ).encode()
        options = random_options(random)._replace(max_errors=random.choice([0, 7, 500]))
        plain = run(
            Engine(program, Tuning(context=8, vector_rank=len(instruction_sets()) - 1)),
            options,
            data,
            range(1, len(data), 97),
        )
        for jobs in (1, 1, 2, 3):
            engine = Engine(program, random_tuning(random, context=8, segment_size=700, warm_up=16, handover_step=12))
            assert run(engine, options, data, random_cuts(random, data), jobs) == plain
