"""A concordance of headwords in all their spellings, with the context as it was printed."""

import os
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from spelling_rules.counting.resolving import Resolved, Resolver
from spelling_rules.counting.rows import division_label
from spelling_rules.counting.texts import COUNTED_KINDS, text_names
from spelling_rules.positions.corpus import plain_form

CONTEXT_WORDS = 6


class Citation(NamedTuple):
    """One token. For a shared spelling, `rivals` holds its other headwords and `method` says how they lost."""

    text_id: str
    line: int
    division: str
    speaker: str
    left: str
    spelling: str
    right: str
    headword: str
    rivals: str
    method: str


def concordance(
    paths: Sequence[str | os.PathLike[str]],
    resolver: Resolver,
    headwords: Collection[str],
    *,
    doubtful: bool = False,
    context: int = CONTEXT_WORDS,
    kinds: Collection[str] = COUNTED_KINDS,
    encoding: str | None = None,
) -> Iterator[Citation]:
    """The tokens assigned to these headwords, in order; with `doubtful`, also those that went to a rival instead."""
    wanted = set(map(plain_form, headwords))

    def is_wanted(headword: str) -> bool:
        return headword in wanted or not wanted.isdisjoint(resolver.counted_as(headword))

    for path, name in text_names(paths).items():
        for resolved in resolver.resolve(path, kinds, encoding, {}):
            for index, headword in enumerate(resolved.headwords):
                possible = resolved.shared[index].headwords if doubtful and index in resolved.shared else [headword]
                if any(map(is_wanted, possible)):
                    yield _cite(name, resolved, index, resolver, context)


def _cite(name: str, resolved: Resolved, index: int, resolver: Resolver, context: int) -> Citation:
    passage, headwords, shared = resolved
    last = index
    while last + 1 < len(headwords) and not headwords[last + 1]:
        last += 1

    def printed(first_word: int, last_word: int, before: str = "", after: str = "") -> str:
        words = range(max(first_word, 0), min(last_word + 1, len(headwords)))
        inner = "".join(passage.gaps[at] * (at != words[0]) + passage.words[at] for at in words)
        return " ".join((before + inner + after).split())

    spelling = shared.get(index)
    return Citation(
        name,
        passage.line_of(index),
        division_label(passage.divisions),
        passage.speaker or "",
        printed(index - context, index - 1, after=passage.gaps[index]),
        printed(index, last),
        printed(last + 1, last + context, before=passage.gaps[last + 1], after=_closing(resolved, last, context)),
        headwords[index],
        " ".join(other for other in spelling.headwords if other != headwords[index]) if spelling else "",
        resolver.plan(spelling).method if spelling else "",
    )


def _closing(resolved: Resolved, last: int, context: int) -> str:
    """The passage's final punctuation, if the context reaches it."""
    return resolved.passage.gaps[-1] if last < len(resolved.headwords) - 1 <= last + context else ""
