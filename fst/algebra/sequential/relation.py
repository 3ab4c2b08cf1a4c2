"""A two-tape automaton seen one input symbol at a time, with the end of the input as one more symbol."""

from collections import defaultdict
from collections.abc import Callable, Collection

from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.labels import END_MARK, name_of, tape_of

Word = tuple[str, ...]
Thread = tuple[int, Word]
"""A state, and what the path to it has written."""

Contenders = Callable[[Collection[Word]], list[Word]]
"""Of the outputs that reach one state, those that can still turn out to be the one to keep."""

END = ""
ENDED = -1


class Relation:
    """Threads rest only where they can read. End markers in the operand are passed over."""

    def __init__(self, automaton: Automaton, contenders: Contenders) -> None:
        if automaton.tapes != 2:
            raise OperandError(f"a sequential form needs two tapes, input and output, and this has {automaton.tapes}")
        self.contenders = contenders
        self._reads: defaultdict[int, dict[str, int]] = defaultdict(dict)
        self._writes: defaultdict[int, list[tuple[Word, int]]] = defaultdict(list)
        self._finals = automaton.final_states()
        for state, arcs in enumerate(automaton.transitions()):
            for label, target in arcs.items():
                if (name := name_of(label)) == END_MARK:
                    self._writes[state].append(((), target))
                elif tape_of(label) == 0:
                    self._reads[state][name] = target
                else:
                    self._writes[state].append(((name,), target))
        self._settled: dict[int, list[Thread]] = {}
        self._moves: dict[int, dict[str, list[Thread]]] = {ENDED: {}}

    def moves(self, state: int) -> dict[str, list[Thread]]:
        if state not in self._moves:
            self._moves[state] = {symbol: self.settle(target) for symbol, target in self._reads[state].items()}
            if state in self._finals:
                self._moves[state][END] = [(ENDED, ())]
        return self._moves[state]

    def settle(self, start: int) -> list[Thread]:
        """Where writing arcs lead."""
        if start not in self._settled:
            outputs: dict[int, list[Word]] = {start: [()]}
            queue: list[Thread] = [(start, ())]
            for state, written in queue:
                if len(written) > 2 * len(outputs):
                    raise OperandError(f"a loop writes without reading, as in {show(written)}, so no output is first")
                for more, target in self._writes[state] if written in outputs[state] else ():
                    known = outputs.get(target, [])
                    if written + more not in known:
                        outputs[target] = self.contenders([*known, written + more])
                        queue += [(target, written + more)] * (written + more in outputs[target])
            self._settled[start] = [
                (state, written)
                for state, words in outputs.items()
                if self._reads[state] or state in self._finals
                for written in words
            ]
        return self._settled[start]

    def completion(self, start: int) -> tuple[Word, Word]:
        """A shortest input that leads from a state to the end, and its output."""
        paths: dict[int, tuple[Word, Word]] = {start: ((), ())}
        queue = [start]
        while ENDED not in paths:
            read, written = paths[state := queue.pop(0)]
            for symbol, threads in self.moves(state).items():
                for target, more in threads:
                    if target not in paths:
                        paths[target] = ((*read, symbol), written + more)
                        queue.append(target)
        return paths[ENDED]


def show(word: Word, longest: int = 40) -> str:
    symbols = [symbol for symbol in word if symbol != END]
    separator = " " if any(len(symbol) > 1 for symbol in symbols) else ""
    return repr(separator.join(symbols[:longest])) + "…" * (len(symbols) > longest)
