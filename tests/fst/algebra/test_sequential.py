"""The sequential forms, against the relation's outputs found by brute force."""

import itertools
import random

import pytest

from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.labels import END_MARK, label, name_of, tape_of
from fst.algebra.sequential import clsseq, gm_sseq, lm_sseq, sseq
from fst.compiler import Grammar
from fst.errors import GrammarError

INPUTS = ["".join(letters) for length in range(7) for letters in itertools.product("ab", repeat=length)]


def random_relation(seed):
    rng = random.Random(seed)
    size = rng.randint(1, 4)
    steps = [
        (rng.randrange(size), rng.choice("ab"), rng.choice(["", "a", "a", "b", "b", "ab", "ba"]), rng.randrange(size))
        for _ in range(rng.randint(2, 2 * size + 2))
    ]
    endings = {state: rng.choice(["", "", "a", "b"]) for state in range(size) if rng.random() < 0.6}
    return steps, endings


def as_automaton(steps, endings):
    arcs, fresh = [], itertools.count(11)
    for source, read, written, target in [*steps, *((state, "", ending, 10) for state, ending in endings.items())]:
        for symbol in [*(label(0, c) for c in read), *(label(1, c) for c in written)]:
            arcs.append((source, symbol, source := next(fresh)))
        arcs.append((source, 0, target))
    return Automaton.from_arcs(2, arcs, [10])


def outputs(steps, endings, text):
    threads = {(0, "")}
    for character in text:
        threads = {(to, out + more) for at, out in threads for s, c, more, to in steps if (s, c) == (at, character)}
    return {out + endings[state] for state, out in threads if state in endings}


def without_guessing(automaton):
    """Runs it as a function, and fails if a state leaves a choice between writing and anything else."""
    transitions, finals = automaton.transitions(), automaton.final_states()
    assert all(len(arcs) == 1 for arcs in transitions if any(map(tape_of, arcs)))

    def run(text):
        state, written, unread = 0, [], [*text, END_MARK]
        while state not in finals:
            if any(map(tape_of, transitions[state])):
                [(symbol, state)] = transitions[state].items()
                written.append(name_of(symbol))
            elif (state := transitions[state].get(label(0, unread.pop(0)))) is None:
                return None
        assert not unread and written.pop() == END_MARK
        return "".join(written)

    return run


def only(found):
    [output] = found
    return output


def shortest(found):
    return min(found, key=lambda output: (len(output), output))


def has_unbounded_variation(function):
    """Whether inputs that differ only near the end can have outputs that differ far from it."""
    short = [text for text in INPUTS if len(text) <= 3]
    for start, loop in itertools.product(short, INPUTS[1:31]):
        found = [out for end in short if (out := function(start + loop * 14 + end)) is not None]
        if found:
            shared = len(
                list(itertools.takewhile(lambda pair: pair[0] == pair[1], zip(min(found), max(found), strict=False)))
            )
            if max(map(len, found)) - shared > 10:
                return True
    return False


@pytest.mark.parametrize(("operator", "choose"), [(sseq, only), (gm_sseq, shortest), (lm_sseq, min)])
def test_agrees_with_brute_force(operator, choose):
    built = 0
    for seed in range(80):
        steps, endings = random_relation(seed)
        try:
            run = without_guessing(operator(as_automaton(steps, endings)))
        except OperandError:
            continue
        built += 1
        for text in INPUTS:
            found = outputs(steps, endings, text)
            assert run(text) == (choose(found) if found else None), (seed, text)
    assert built > 40


def test_sseq_refuses_only_what_has_no_sequential_form():
    causes = set()
    for seed in range(400):
        steps, endings = random_relation(seed)
        try:
            sseq(as_automaton(steps, endings))
        except OperandError as error:
            if "two outputs" in str(error):
                text, first, second = str(error).split("'")[1:6:2]
                assert first != second and {first, second} <= outputs(steps, endings, text), seed
            elif all(len(outputs(steps, endings, text)) < 2 for text in INPUTS):
                assert has_unbounded_variation(
                    lambda text, s=steps, e=endings: min(outputs(s, e, text), default=None)
                ), seed
            causes.add("two outputs" in str(error))
    assert causes == {True, False}


def test_clsseq_agrees_with_repeated_application():
    built = 0
    for seed in range(100):
        rng = random.Random(seed)
        size = rng.randint(1, 3)
        steps = [(s, c, rng.choice([c, c, c, "", "a", "b"]), rng.randrange(size)) for s in range(size) for c in "ab"]
        endings = {state: "" for state in range(size) if rng.random() < 0.9}
        try:
            run = without_guessing(clsseq(as_automaton(steps, endings)))
        except OperandError:
            continue
        built += 1
        for text in INPUTS:
            settled = text
            for _ in range(100):
                if settled is not None:
                    last, settled = settled, min(outputs(steps, endings, settled), default=None)
                    if last == settled:
                        break
            assert settled in (None, last) and run(text) == settled, (seed, text)
    assert built > 40


def evaluated(expression):
    return Grammar(expression + ";").automaton()


@pytest.mark.parametrize(
    ("expression", "text", "output"),
    [
        # The loser never meets the winner.
        ("(a, x)* | (a, 'yy')* :GMsseq", "aaa", "xxx"),
        ("(a, {b, 'bb'})* :LMsseq", "aaa", "bbb"),
        ("(a, {b, 'bb'})* (c, c) :LMsseq", "aac", "bbbbc"),
        ("a (, b)* :GMsseq", "a", ""),
        # A mark that moves one step a round, and a rule whose second round changes nothing.
        ("(b $ (0,0))* (('_a', 'b_') (a $ (0,0))* | ('_', '_')) :clsseq", "_aaa", "bbb_"),
        ("'ab' ~> c :clsseq", "aaab", "aac"),
        ("(a, x) || (a, y)* :sseq :sseq", "aa", "yy"),
    ],
)
def test_known_forms(expression, text, output):
    assert without_guessing(evaluated(expression))(text) == output


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("(a, x) (b, {y, z}) c :sseq", "'abc' has two outputs, 'xy' and 'xz'"),
        ("a (, b)* :sseq", "'a' has two outputs"),
        ("c ((a, x)* b | (a, y)* c) :sseq", "any number of 'a'"),
        ("(a, x)* b | (a, y)* c :GMsseq", "no sequential form found: even after 'aaa"),
        ("a (, b)* (, c) :LMsseq", "writes without reading"),
        ("(a, b) | (b, a) :clsseq", "is still changing"),
        ("(a, 'aa')* :clsseq", "'a' has grown"),
        ("'ab' ~> b :clsseq", "rounds are waiting"),
        ("a :sseq", "two tapes"),
    ],
)
def test_refusals_give_an_example(expression, message):
    with pytest.raises(GrammarError, match=message):
        evaluated(expression)
