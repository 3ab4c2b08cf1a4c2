"""Programs made directly from arcs, so that the simulator is tested without the compiler."""

from array import array
from itertools import accumulate

from fst.machine.program import Kind, Place, Program, merge_ranges

LETTERS = "abé€\n"
OUTPUTS = ["x", "y", "a", "xy", "é", "<a long tag that is copied by the slow path>"]


def build(arcs, finals):
    """`arcs` are (source, kind, characters or string, target). None if no final state can be reached."""
    useful = set(finals)
    while more := {source for source, _, _, target in arcs if target in useful} - useful:
        useful |= more
    if 0 not in useful:
        return None
    number = {state: index for index, state in enumerate(sorted(useful))}
    arcs = sorted(arc for arc in arcs if arc[3] in useful)
    texts = sorted({text for _, _, text, _ in arcs if text})
    counts = [sum(arc[0] == state for arc in arcs) for state in sorted(useful)]
    return Program(
        first_arc=array("I", accumulate(counts, initial=0)),
        arc_kinds=array("I", [kind for _, kind, _, _ in arcs]),
        arc_values=array("I", [texts.index(text) if text else 0 for _, _, text, _ in arcs]),
        arc_targets=array("I", [number[arc[3]] for arc in arcs]),
        finals=bytes(state in finals for state in sorted(useful)),
        charsets=[merge_ranges((ord(c), ord(c)) for c in text) for text in texts],
        strings=texts,
        restarts=[Place("g.inr", 1)],
        rules=[],
        rule_sets=[()],
        state_rules=array("I", [0] * len(useful)),
    )


def writes_in_a_loop(arcs):
    silent = [arc for arc in arcs if arc[1] not in (Kind.READ, Kind.COPY)]
    for source, kind, _, target in silent:
        reached = {target}
        while kind == Kind.WRITE and (more := {arc[3] for arc in silent if arc[0] in reached} - reached):
            reached |= more
        if kind == Kind.WRITE and source in reached:
            return True
    return False


def random_program(random):
    kinds = [Kind.READ] * 7 + [Kind.WRITE] * 4 + [Kind.COPY, Kind.ECHO, Kind.ECHO, Kind.NOECHO]
    kinds += [Kind.RESTART] * random.choice([0, 2, 3])
    while True:
        size, arcs = random.randint(1, 8), []
        for _ in range(random.randint(size, 3 * size)):
            kind, source, text = random.choice(kinds), random.randrange(size), ""
            if kind in (Kind.READ, Kind.COPY):
                text = "".join(random.sample(LETTERS, random.choice([1, 1, 1, 2, 4])))
            elif kind == Kind.WRITE:
                text = random.choice(OUTPUTS)
            arcs.append((source, kind, text, (source + 1) % size if random.random() < 0.4 else random.randrange(size)))
        finals = random.sample(range(size), random.randint(1, (size + 2) // 3))
        if not writes_in_a_loop(arcs) and (program := build(arcs, finals)):
            return program


def random_text(random, program, length, slips):
    """What a walk over the program reads, with a share of wrong characters."""
    text, state = [], 0
    for _ in range(3 * length):
        arcs = list(program.arcs(state))
        kind, value, state = random.choice(arcs) if arcs else (Kind.ECHO, 0, 0)
        if random.random() < slips:
            text.append(random.choice(LETTERS + "?"))
        elif kind in (Kind.READ, Kind.COPY):
            text.append(chr(random.randint(*random.choice(program.charsets[value]))))
    return "".join(text[:length])
