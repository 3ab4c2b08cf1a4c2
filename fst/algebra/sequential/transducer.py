"""A transducer that never guesses, and its forms as an automaton and as a table."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

from fst.algebra.automaton import Automaton
from fst.algebra.labels import END_MARK, label
from fst.algebra.sequential.relation import END, ENDED, Word

Moves = dict[str, tuple[Word, int]]


class Sequential(NamedTuple):
    """Writes `initial` and starts in state 0. Reading END leads to ENDED."""

    initial: Word
    moves: list[Moves]

    def run(self, state: int, word: Word) -> tuple[Word, int] | None:
        written: list[str] = []
        for symbol in word:
            if symbol not in self.moves[state]:
                return None
            more, state = self.moves[state][symbol]
            written += more
        return tuple(written), state

    def trimmed(self) -> "Sequential":
        """Without the moves that cannot lead to an end."""
        sources = defaultdict(list)
        for state, moves in enumerate(self.moves):
            for _, target in moves.values():
                sources[target].append(state)
        queue, live = [ENDED], {ENDED}
        for state in queue:
            queue += set(sources[state]) - live
            live.update(sources[state])
        kept = [{symbol: move for symbol, move in moves.items() if move[1] in live} for moves in self.moves]
        return Sequential(self.initial, kept)

    def automaton(self) -> Automaton:
        """With explicit end markers on both tapes."""
        start, final, first = 0, 1, 2
        fresh = count(first + len(self.moves))

        def chain(source: int, reading: int, written: Word, target: int) -> Iterator[tuple[int, int, int]]:
            labels = [reading, *(label(1, symbol) for symbol in written)]
            states = [source, *(next(fresh) for _ in written), target]
            return ((here, arc, there) for (here, there), arc in zip(pairwise(states), labels, strict=True))

        arcs = list(chain(start, 0, self.initial, first))
        for state, moves in enumerate(self.moves, first):
            for symbol, (written, target) in moves.items():
                if symbol == END:
                    arcs += chain(state, label(0, END_MARK), (*written, END_MARK), final)
                else:
                    arcs += chain(state, label(0, symbol), written, first + target)
        return Automaton.from_arcs(2, arcs, [final]).minimal()
