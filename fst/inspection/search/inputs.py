"""Lists the inputs that a program accepts: the shortest ones in order, or a seeded random sample."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from random import Random

from fst.inspection.search.alphabet import by_preference
from fst.inspection.search.rejection import Subset, Subsets
from fst.inspection.search.steps import START, Steps

PLAIN_RANKS = 9  # The ranks of `by_preference` that are printable ASCII and the newline.
PLAIN_SHARE = 0.9
FRUITLESS_TRIES = 200


def shortest_inputs(steps: Steps, *, one_per_set: bool = False) -> Iterator[str]:
    """Every input, shortest first, then with letters before digits before marks.

    With `one_per_set`, one character stands for all that the grammar treats alike at that point.
    """
    distances, subsets = distances_to_end(steps), Subsets(steps, steps.alphabet)
    if START not in distances:
        return

    @cache
    def members(mask: int) -> list[tuple[int, int, int]]:
        return by_preference(steps.alphabet.charset(mask))

    def spellings(mask: int) -> Iterator[tuple[int, str]]:
        for rank, first, last in members(mask):
            for code in range(first, last + 1):
                yield rank << 21 | code, chr(code)
                if one_per_set:
                    return

    # Best first, by the length of the shortest input that begins so. The members of a set enter one at a time.
    queue: list[tuple[int, tuple[int, ...], str, Subset, Iterator[tuple[int, str]]]] = []

    def offer(length: int, order: tuple[int, ...], text: str, subset: Subset, rest: Iterator[tuple[int, str]]) -> None:
        if member := next(rest, None):
            heappush(queue, (length, (*order, member[0]), text + member[1], subset, rest))

    queue.append((distances[START], (), "", frozenset([START]), iter(())))
    while queue:
        length, order, text, subset, siblings = heappop(queue)
        offer(length, order[:-1], text[:-1], subset, siblings)
        if subsets.accepts(subset):
            yield text
        for mask, targets in subsets.moves(subset):
            if remaining := [distances[target] for target in targets if target in distances]:
                offer(len(text) + 1 + min(remaining), order, text, targets, spellings(mask))


def random_inputs(steps: Steps, seed: int, length: int) -> Iterator[str]:
    """Different inputs from random walks, which head for an end after at most `length` characters."""
    distances, random = distances_to_end(steps), Random(seed)
    if START not in distances:
        return

    @cache
    def pools(mask: int) -> tuple[list[range], list[range]]:
        ranked = by_preference(steps.alphabet.charset(mask))
        every = [range(first, last + 1) for _, first, last in ranked]
        return [span for span, (rank, _, _) in zip(every, ranked, strict=True) if rank < PLAIN_RANKS] or every, every

    def any_of(spans: list[range]) -> str:
        return chr(random.choice(random.choices(spans, [min(len(span), 26) for span in spans])[0]))

    def character(mask: int) -> str:
        plain, every = pools(mask)
        drawn = any_of(plain if random.random() < PLAIN_SHARE else every)
        return drawn if drawn.isprintable() else any_of(plain)

    def walk() -> str:
        node, text, goal = START, "", random.randint(0, length)
        while True:
            choices = [step for step in steps[node].steps if step.target in distances]
            if len(text) >= goal:
                choices = [step for step in choices if distances[step.target] < distances[node]]
            # Without the chance to stop early, a word that begins longer ones would seldom be drawn.
            if not choices or (steps[node].endings and random.randint(0, length) == 0):
                return text
            # Favouring loops gives text between the codes, rather than codes alone.
            step = random.choices(choices, [3 if step.target == node else 1 for step in choices])[0]
            node, text = step.target, text + character(step.mask)

    seen: set[str] = set()
    fruitless = 0
    while fruitless < FRUITLESS_TRIES:
        text = walk()
        fruitless += 1
        if text not in seen:
            seen.add(text)
            fruitless = 0
            yield text


def distances_to_end(steps: Steps) -> dict[int, int]:
    """The fewest characters that each node must still read. Nodes that cannot reach an end are left out."""
    sources = defaultdict(list)
    nodes, seen = [START], {START}
    for node in nodes:
        for step in steps[node].steps:
            sources[step.target].append(node)
            if fresh := {step.target, step.target & ~1} - seen:  # `Subsets` drops the echo flag.
                seen |= fresh
                nodes += fresh
    reached = [node for node in nodes if steps[node].endings]
    distances = dict.fromkeys(reached, 0)
    for node in reached:
        for source in sources[node]:
            if source not in distances:
                distances[source] = distances[node] + 1
                reached.append(source)
    return distances
