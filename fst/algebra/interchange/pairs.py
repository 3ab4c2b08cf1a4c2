"""The transducer that other toolkits know: an input and an output symbol on each arc, and no echo flag."""

from collections.abc import Callable, Iterator
from itertools import count, pairwise, zip_longest
from typing import NamedTuple

from fst.algebra.alphabet import characters_of
from fst.algebra.automaton import Automaton
from fst.algebra.labels import label
from fst.algebra.symbolic import class_name
from fst.errors import LimitError
from fst.machine.program import CharSet, Kind, Program
from fst.syntax.character_classes import size_of, subtract

DEFAULT_MAX_ARCS = 5_000_000


class Pair(NamedTuple):
    source: int
    target: int
    read: str  # One symbol, or "" for none.
    written: str


class SetArc(NamedTuple):
    """Reads any character of the set."""

    source: int
    target: int
    charset: CharSet
    copies: bool


class Transducer(NamedTuple):
    """State 0 is the start."""

    pairs: list[Pair]
    set_arcs: list[SetArc]
    finals: list[int]

    def fresh_states(self) -> Iterator[int]:
        ends = (max(arc[:2]) for arcs in (self.pairs, self.set_arcs) for arc in arcs)
        return count(1 + max(max(ends, default=0), max(self.finals, default=0)))


def chain(source: int, target: int, pairs: list[tuple[str, str]], fresh: Iterator[int]) -> list[Pair]:
    pairs = pairs or [("", "")]
    states = [source, *(next(fresh) for _ in pairs[1:]), target]
    return [Pair(*ends, *pair) for ends, pair in zip(pairwise(states), pairs, strict=True)]


def spelled_out(transducer: Transducer, spell: Callable[[str], str] = str) -> Transducer:
    """With a chain of single characters in place of each longer symbol."""
    pairs, fresh = [], transducer.fresh_states()
    for source, target, read, written in transducer.pairs:
        pairs += chain(source, target, list(zip_longest(spell(read), spell(written), fillvalue="")), fresh)
    return transducer._replace(pairs=pairs)


def require_room(arcs: int, max_arcs: int) -> None:
    if arcs > max_arcs:
        raise LimitError(
            f"error: the export needs more than {max_arcs:,} arcs, as this format has no character classes; "
            "keep only the characters of a sample text with --alphabet FILE, or raise --max-arcs"
        )


def without_echo(program: Program, alphabet: CharSet | None = None, max_arcs: int = DEFAULT_MAX_ARCS) -> Transducer:
    """Each state once for each echo flag that it can have. With an `alphabet`, only its characters are read."""
    charsets = list(program.charsets)
    if alphabet is not None:
        charsets = [subtract(charset, subtract(charset, alphabet)) for charset in charsets]
    result, fresh = Transducer([], [], []), count(1)
    numbers, queue = {(0, False): 0}, [(0, False)]
    for state, echo in queue:
        source = numbers[state, echo]
        if program.finals[state]:
            result.finals.append(source)
        for kind, value, next_state in program.arcs(state):
            following = (next_state, kind == Kind.ECHO or (echo and kind != Kind.NOECHO))
            if following not in numbers:
                numbers[following] = next(fresh)
                queue.append(following)
            target = numbers[following]
            if kind == Kind.COPY and echo:
                require_room(len(result.pairs) + 2 * size_of(charsets[value]), max_arcs)
                for character in characters_of(charsets[value]):
                    result.pairs.extend(chain(source, target, [(character, character), ("", character)], fresh))
            elif kind in (Kind.READ, Kind.COPY):
                result.set_arcs.append(SetArc(source, target, charsets[value], echo or kind == Kind.COPY))
            elif kind == Kind.WRITE:
                result.pairs.extend(chain(source, target, [("", written) for written in program.strings[value]], fresh))
            else:
                result.pairs.append(Pair(source, target, "", ""))
    return result


def to_automaton(transducer: Transducer, tapes: int = 2, byte_mode: bool = False) -> Automaton:
    """Sets become class symbols, as in a saved automaton. Long symbols are spelled out, as text would hold them."""
    transducer = spelled_out(transducer)
    pairs = list(transducer.pairs)
    for source, target, charset, copies in transducer.set_arcs:
        if size_of(charset) == 1:
            character = chr(charset[0][0])
            pairs.append(Pair(source, target, character, character * copies))
        else:
            copy = class_name(charset, True, byte_mode) if copies else ""
            pairs.append(Pair(source, target, class_name(charset, False, byte_mode), copy))
    arcs, fresh = [], transducer.fresh_states()
    for source, target, read, written in pairs:
        labels = [label(tape, name) for tape, name in enumerate((read, written)[:tapes]) if name] or [0]
        states = [source, *(next(fresh) for _ in labels[1:]), target]
        arcs += [(here, symbol, there) for (here, there), symbol in zip(pairwise(states), labels, strict=True)]
    return Automaton.from_arcs(tapes, arcs, transducer.finals)
