"""Rewrite rules, built as a set of texts with brackets around the stretches to be replaced.

Start from every way of bracketing matches in a text. Take away those with a bracket out of context, those that pass
over a match, and those that close a bracket where a longer match was to be had. What is left is the leftmost-longest
bracketing, and a transducer replaces what is inside. Contexts are thus matched against the input, never the output.
"""

import numpy as np

from fst.algebra import tapes
from fst.algebra.arc_table import Arcs
from fst.algebra.automaton import Automaton
from fst.algebra.echo import deecho
from fst.algebra.labels import FIRST_LONG_SYMBOL, label
from fst.algebra.regular import (
    concatenate,
    difference,
    excluding,
    intersect,
    one_of,
    optional,
    plus,
    reverse,
    star,
    union,
    word,
)

EDGE, START, END = label(0, "<edge>"), label(0, "<start>"), label(0, "<end>")
_OPEN, _CLOSE = label(0, "<match>"), label(0, "</match>")


def rewrite(
    target: Automaton,
    replacement: Automaton,
    left: Automaton,
    right: Automaton,
    characters: Automaton,
    word_characters: Automaton,
    *,
    obligatory: bool,
) -> Automaton:
    """Replace `target` between `left` and `right`, and copy all else. A two-tape replacement is applied to the match.

    Text is made of `characters` and of the long symbols that the rule reads.
    """
    change = tapes.stack(target, replacement) if replacement.tapes == 1 else tapes.join(target, deecho(replacement))
    target = tapes.project(change, 0).minimal()
    mentioned = union(target, left, right).used_labels()
    long_symbols = mentioned[(mentioned >= FIRST_LONG_SYMBOL) & ~np.isin(mentioned, [EDGE, START, END])]
    symbol = union(characters, one_of(long_symbols)).minimal()
    before = reverse(_texts_that_begin(reverse(left), START, symbol, word_characters)).minimal()
    after = _texts_that_begin(right, END, symbol, word_characters)
    bracketings = _bracketings(target, before, after, symbol, obligatory)
    replace = star(union(tapes.copy(symbol), concatenate(word([_OPEN]), change, word([_CLOSE])))).minimal()
    return tapes.join(bracketings, replace).without([_OPEN, _CLOSE])


def _texts_that_begin(context: Automaton, text_end: int, symbol: Automaton, word_characters: Automaton) -> Automaton:
    """What may follow a match, up to the end of the text. An edge is anywhere but between two word characters."""
    marked = concatenate(context, star(symbol), optional(word([text_end])))
    edges, anything = plus(word([EDGE])), star(union(symbol, one_of([EDGE, text_end])))
    well_formed = concatenate(star(union(symbol, word([EDGE]))), plus(word([text_end])))
    # The match itself counts as a word character.
    inside_a_word = concatenate(optional(concatenate(anything, word_characters)), edges, word_characters, anything)
    return difference(intersect(marked, well_formed), inside_a_word).without([EDGE, text_end]).minimal()


def _bracketings(
    target: Automaton, before: Automaton, after: Automaton, symbol: Automaton, obligatory: bool
) -> Automaton:
    opening, closing = word([_OPEN]), word([_CLOSE])
    anything = star(union(symbol, opening, closing)).minimal()
    before, after = _ignoring_brackets(before), _ignoring_brackets(after)
    every = star(union(symbol, concatenate(opening, target, closing))).minimal()
    in_context = excluding(every, concatenate(excluding(anything, before), opening, anything))
    faults = [concatenate(anything, closing, excluding(anything, after))]
    matches_nothing = bool(target.table().finals[0])
    if matches_nothing:
        faults.append(concatenate(anything, opening, closing, opening, anything))
    if obligatory:
        outside_brackets = optional(concatenate(anything, closing))
        may_start = intersect(before, concatenate(outside_brackets, star(symbol))).minimal()
        if matches_nothing:
            not_yet_inserted = excluding(may_start, concatenate(anything, opening, closing))
            faults.append(concatenate(not_yet_inserted, intersect(after, optional(concatenate(symbol, anything)))))
        # Both are a match from where one may start: with no bracket before it, or with a bracket closed inside it.
        shapes = union(concatenate(symbol, anything), concatenate(opening, star(symbol), closing, anything, symbol))
        faults.append(concatenate(may_start, intersect(_ignoring_brackets(target), shapes).minimal(), after))
    return excluding(in_context, union(*faults))


def _ignoring_brackets(automaton: Automaton) -> Automaton:
    table, states = automaton.table(), np.arange(automaton.state_count)
    return Automaton.of(1, [table.arcs, Arcs.of(states, [[_OPEN], [_CLOSE]], states)], table.finals)
