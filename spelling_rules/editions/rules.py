"""The commonest changes of spelling in a set of pairs, as rewrite rules that can be edited and used.

Each change is tried in every context of at most one letter or word edge a side. A context is good when the change is
made in many words there, and in a large share of the words where it could be: the score is the product of the two.
Rules are taken best first; a word that one explains does not count for the next, and no rule merely widens another.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from spelling_rules.editions.changes import EDGE, Change, changes_between
from spelling_rules.words.casing import fold

Pair = tuple[str, str]
# One occurrence of a change: the pair, and which of its changes it is.
_Site = tuple[Pair, int]

_LONGEST_CHANGE = 4


class LearntRule(NamedTuple):
    """A change, made in `words` of the `chances` different pairs that allow it. An empty context means any."""

    change: Change
    words: int
    tokens: int
    chances: int
    examples: list[Pair]


def learn_rules(pairs: Iterable[Pair], *, top: int = 50, min_count: int = 5) -> list[LearntRule]:
    """At most `top` rules that each explain `min_count` different words or more, the commonest first."""
    counts = Counter((fold(old), fold(new)) for old, new in pairs if old and new)
    sites: defaultdict[Change, set[_Site]] = defaultdict(set)
    for pair in counts:
        for number, change in enumerate(changes_between(*pair)):
            if max(len(change.old), len(change.new)) <= _LONGEST_CHANGE and " " not in change.old + change.new:
                for rule in _with_less_context(change):
                    sites[rule].add((pair, number))
    made = {change: {pair for pair, _ in found} for change, found in sites.items()}
    made = {change: found for change, found in made.items() if len(found) >= min_count}
    chances = _chances(counts, {_pattern(change) for change in made})
    explained: set[_Site] = set()
    wider: set[Change] = set()

    def entry(change: Change) -> tuple[float, int, Change]:
        fresh = len({pair for pair, _ in sites[change] - explained})
        wanted = fresh >= min_count and change not in wider
        score = fresh * fresh / chances[_pattern(change)] if wanted else 0
        return -score, len(_pattern(change)), change

    # Scores only fall, so a rule whose score still stands when it reaches the top is the best.
    waiting = sorted(map(entry, made))
    rules: list[LearntRule] = []
    while waiting and len(rules) < top:
        head = heapq.heappop(waiting)
        change = head[2]
        if (now := entry(change)) != head:
            heapq.heappush(waiting, now)
        elif head[0]:
            explained |= sites[change]
            wider.update(_with_less_context(change))
            rules.append(_with_evidence(change, made[change], counts, chances[_pattern(change)]))
    return sorted(rules, key=lambda rule: (-rule.words, rule.change))


def _with_less_context(change: Change) -> Iterator[Change]:
    """The change, and the same with one side or both left open. An insertion needs one."""
    for before, after in product(("", change.before), ("", change.after)):
        if change.old or before or after:
            yield change._replace(before=before, after=after)


def _pattern(change: Change) -> str:
    return change.before + change.old + change.after


def _chances(pairs: Iterable[Pair], patterns: set[str]) -> Counter[str]:
    chances: Counter[str] = Counter()
    for old, _ in pairs:
        chances.update(patterns.intersection(_substrings(EDGE + old + EDGE)))
    return chances


def _substrings(text: str) -> Iterator[str]:
    return (text[at : at + length] for length in range(1, _LONGEST_CHANGE + 3) for at in range(len(text) - length + 1))


def _with_evidence(change: Change, pairs: set[Pair], counts: Counter[Pair], chances: int) -> LearntRule:
    # Words that need no other change come first: the rule alone turns them into their standard.
    examples = sorted(pairs, key=lambda pair: (len(list(changes_between(*pair))), -counts[pair], pair))
    return LearntRule(change, len(pairs), sum(counts[pair] for pair in pairs), chances, examples[:3])
