from random import Random

import fst
from fst.simulator import reference
from tests.fst.simulator.programs import random_program, random_text


def all_outputs(program, text):
    threads = reference.spread(program, [reference.Thread(0, False, "", reference.Restart(0, "", 0, False, 0))], 0)
    for character in text:
        threads = reference.spread(program, reference.read(program, threads, character), 0)
    return sorted({thread.written for thread in threads if program.finals[thread.state]}, key=reference.shortlex)


def test_readings_are_the_least_of_all_outputs():
    random, several = Random(0), 0
    for _ in range(600):
        program = random_program(random)
        text = random_text(random, program, 3, 0)
        outputs = all_outputs(program, text)
        assert fst.Machine(program).readings(text, limit=3) == outputs[:3]
        several += len(outputs) > 3
    assert several > 10
