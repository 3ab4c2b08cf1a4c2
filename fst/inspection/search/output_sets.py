"""Compares the sets of outputs of two programs that are ambiguous, where comparing two paths at a time proves nothing.

All paths of both are followed at once, each with the output that it is ahead by. Paths that have written different
text can never agree again, so they go on in separate groups. The question is undecidable in general, and the search
may spend its whole budget; it ends whenever the two programs write at about the same pace.
"""

from collections import defaultdict
from collections.abc import Iterator

from fst.inspection.search.alphabet import bits
from fst.inspection.search.budget import Budget
from fst.inspection.search.steps import START, Steps

Thread = tuple[int, int, str]  # Which program, its node, and the output not yet matched.
Group = frozenset[Thread]


def inputs_with_other_outputs(left: Steps, right: Steps, budget: Budget) -> Iterator[str]:
    """Shortest first. The alphabet must have a class for each character that is written."""
    sides, alphabet = (left, right), left.alphabet
    start = frozenset({(0, START, ""), (1, START, "")})
    queue, seen = [(start, "")], {start}
    differing: set[str] = set()
    for group, text in queue:
        outputs: tuple[set[str], set[str]] = (set(), set())
        following = defaultdict(list)
        for side, node, ahead in sorted(group):
            steps, endings = sides[side][node]
            outputs[side].update(ahead + ending for ending in endings)
            for mask, written, copies, target in steps:
                for bit in bits(mask):
                    for character in alphabet.two_samples(bit):
                        following[bit, character].append((side, target, ahead + written + character * copies))
        if outputs[0] != outputs[1] and text not in differing:
            differing.add(text)
            yield text
        for (_, character), threads in sorted(following.items()):
            for part in _split(threads):
                if part not in seen:
                    budget.spend(sum(1 + len(ahead) // 8 for _, _, ahead in part))
                    seen.add(part)
                    queue.append((part, text + character))


def _split(threads: list[Thread]) -> Iterator[Group]:
    """A group for each output that no other is a beginning of, without that beginning."""
    threads.sort(key=lambda thread: thread[2])
    group: list[Thread] = []
    shared = threads[0][2]
    for side, node, ahead in threads:
        if not ahead.startswith(shared):
            yield frozenset(group)
            group, shared = [], ahead
        group.append((side, node, ahead[len(shared) :]))
    yield frozenset(group)
