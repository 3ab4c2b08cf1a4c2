"""Every search against brute force over all short texts, on seeded random grammars."""

import random
from itertools import islice, takewhile

import pytest

from fst.errors import LimitError
from fst.inspection.ambiguity import ambiguous_inputs
from fst.inspection.difference import differing_inputs
from fst.inspection.search.budget import DEFAULT_BUDGET, Budget
from fst.inspection.search.inputs import random_inputs, shortest_inputs
from fst.inspection.search.paths import find_path
from fst.inspection.search.rejection import rejected_outputs
from fst.inspection.search.steps import side_by_side
from tests.fst.inspection.grammars import mutated, outputs, program_of, seeded_trees, texts

LONGEST = 3
TEXTS = texts(LONGEST)
TREES = seeded_trees(200)


def assert_shortest(example, holds):
    """An example must hold and be as short as any. With none, nothing may hold."""
    by_brute_force = next(filter(holds, TEXTS), None)
    if example is not None:
        assert holds(example)
    if by_brute_force is not None:
        assert example is not None and len(example) == len(by_brute_force)
    else:
        assert example is None or len(example) > LONGEST


def test_ambiguity():
    ambiguous = 0
    for tree in TREES:
        found = list(islice(ambiguous_inputs(program_of(tree), DEFAULT_BUDGET, wanted=3), 5))
        assert_shortest(found[0].text if found else None, lambda text, tree=tree: len(outputs(tree, text)) > 1)
        for text, first, second in found:
            assert first != second and {first, second} <= outputs(tree, text)
        ambiguous += bool(found)
    assert 40 < ambiguous < 160


def test_differences():
    verdicts = []
    for seed, old in enumerate(TREES[:150]):
        new = mutated(random.Random(seed), old)

        def differs(text, old=old, new=new):
            return outputs(old, text) != outputs(new, text)

        try:
            found = differing_inputs(program_of(old), program_of(new), 3, budget=5000)
        except LimitError:
            assert not any(map(differs, TEXTS))
            continue
        assert_shortest(found[0] if found else None, differs)
        assert all(map(differs, found)) and len(set(found)) == len(found)
        verdicts.append(bool(found))
    assert len(verdicts) > 145 and verdicts.count(False) > 15


@pytest.mark.parametrize("passes", [1, 2])
def test_rejected_outputs(passes):
    verdicts = set()
    for start in range(120):
        *chain, last = TREES[start : start + passes + 1]

        def written(text, chain=chain):
            results = {text}
            for tree in chain:
                results = {output for result in results for output in outputs(tree, result)}
            return results

        *steps, last_steps = side_by_side([program_of(tree) for tree in (*chain, last)], Budget(""))
        found = next(rejected_outputs(steps, last_steps, Budget("")), None)
        rejected = [out for out in {out for text in texts(2) for out in written(text)} if not outputs(last, out)]
        if found:
            assert found.written in written(found.text) and not outputs(last, found.written)
            assert all(len(found.written) <= len(other) for other in rejected)
        else:
            assert not rejected
        verdicts.add(bool(found))
    assert verdicts == {True, False}


def test_shortest_inputs_are_all_there_and_in_order():
    for tree in TREES[:60]:
        [steps] = side_by_side([program_of(tree)], Budget(""))
        listed = list(islice(shortest_inputs(steps), 300))
        assert len(set(listed)) == len(listed) and listed == sorted(listed, key=len)
        assert all(outputs(tree, text) for text in listed)
        complete_below = len(listed[-1]) if len(listed) == 300 else LONGEST + 1
        expected = {
            text for text in takewhile(lambda text, n=complete_below: len(text) < n, TEXTS) if outputs(tree, text)
        }
        assert expected <= set(listed)


def test_random_inputs_are_accepted_and_repeatable():
    for tree in TREES[:40]:
        [steps] = side_by_side([program_of(tree)], Budget(""))
        sample = list(islice(random_inputs(steps, 1, 6), 5))
        assert sample and all(outputs(tree, text) for text in sample)
        assert sample == list(islice(random_inputs(steps, 1, 6), 5))


def test_a_path_reads_the_text_and_writes_the_output_asked_for():
    for tree in TREES[:60]:
        for text in texts(2):
            for output in outputs(tree, text):
                path = find_path(program_of(tree), text, output)
                assert ("".join(move.read for move in path), "".join(move.written for move in path)) == (text, output)
                assert program_of(tree).finals[path[-1].node >> 1 if path else 0]
