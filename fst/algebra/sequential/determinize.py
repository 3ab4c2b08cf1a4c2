"""The subset construction with held-back output: write what all live threads agree on, and keep the rest.

It ends unless the output held back can grow for ever. So subsets that hold most are taken first, and when one sets a
record for its states, each loop that led to it is gone round many more times. Two threads repeat their delay within
n + n² rounds of a loop over n threads or never, which makes growth after that a proof, and the loop an example.

No such bound is known when one of several outputs is to be chosen. There the construction gives up once the same
states have come round many times, holding more each time, or once one state has many outputs in the running.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from heapq import heappop, heappush

from fst.algebra.automaton import OperandError
from fst.algebra.budget import check_states
from fst.algebra.sequential.relation import END, ENDED, Relation, Thread, Word, show
from fst.algebra.sequential.transducer import Moves, Sequential
from fst.machine.prefix import shared_length

Subset = tuple[Thread, ...]
FEWEST_ROUNDS, MOST_ROUNDS = 64, 256
PATIENCE = 24


class EndlessDelayError(OperandError):
    """The output held back grows without bound."""


def two_outputs(outputs: Collection[Word]) -> list[Word]:
    """Enough to show that a relation is no function."""
    return sorted(outputs, key=lambda word: (len(word), word))[:2]


def shortest_output(outputs: Collection[Word]) -> list[Word]:
    return two_outputs(outputs)[:1]


def earliest_outputs(outputs: Collection[Word]) -> list[Word]:
    """`a` comes before `ab`, but `ac` after `abc`: an output stays in the running while it extends the first."""
    chain: list[Word] = []
    for output in sorted(outputs):
        if chain and output[: len(chain[-1])] != chain[-1]:
            break
        chain.append(output)
    return chain


class Determinizer:
    def __init__(self, relation: Relation, weed: Callable[[list[Thread]], list[Thread]] = list) -> None:
        """`weed` drops threads that cannot win."""
        self._relation = relation
        self._weed = weed
        self._is_function = relation.contenders is two_outputs
        self._parents: dict[Subset, tuple[Subset, str]] = {}

    def run(self) -> Sequential:
        initial, start = self._gather(self._relation.settle(0))
        numbers, table = {start: 0}, [Moves()]
        queue = [(0, 0, start)]
        records: dict[frozenset[int], int] = {}
        while queue:
            _, number, subset = heappop(queue)
            if self._is_function:
                self._require_function(subset, initial, table, numbers)
            if _held(subset) > records.setdefault(_states(subset), _held(subset)):
                records[_states(subset)] = _held(subset)
                self._require_bounded_delay(subset)
            for symbol, threads in self._successors(subset).items():
                if symbol == END:
                    table[number][END] = (min(self._relation.contenders([word for _, word in threads])), ENDED)
                    continue
                written, target = self._gather(threads)
                if target not in numbers:
                    numbers[target] = len(table)
                    self._parents[target] = (subset, symbol)
                    table.append({})
                    check_states(len(table))
                    heappush(queue, (-_held(target), numbers[target], target))
                table[number][symbol] = (written, numbers[target])
        return Sequential(initial, table)

    def _successors(self, subset: Subset, only: str | None = None) -> dict[str, list[Thread]]:
        successors: defaultdict[str, list[Thread]] = defaultdict(list)
        for state, held in subset:
            for symbol, threads in self._relation.moves(state).items():
                if only is None or symbol == only:
                    successors[symbol] += [(target, held + written) for target, written in threads]
        return successors

    def _gather(self, threads: Iterable[Thread]) -> tuple[Word, Subset]:
        by_state = defaultdict(set)
        for state, held in threads:
            by_state[state].add(held)
        contenders = self._relation.contenders
        kept = self._weed([(state, held) for state in sorted(by_state) for held in contenders(by_state[state])])
        words = [held for _, held in kept] or [()]
        agreed = shared_length(min(words), max(words))
        return words[0][:agreed], tuple((state, held[agreed:]) for state, held in kept)

    def _history(self, subset: Subset) -> tuple[list[Subset], Word]:
        """The subsets before this one, and the symbol read in each."""
        steps = []
        while subset in self._parents:
            steps.append(self._parents[subset])
            subset = steps[-1][0]
        return [before for before, _ in reversed(steps)], tuple(symbol for _, symbol in reversed(steps))

    def _require_function(self, subset: Subset, initial: Word, table: list[Moves], numbers: dict[Subset, int]) -> None:
        first_held: dict[int, Word] = {}
        for state, held in (*self._successors(subset, END).get(END, ()), *subset):
            if first_held.setdefault(state, held) != held:
                subsets, read = self._history(subset)
                moves = (table[numbers[before]][symbol] for before, symbol in zip(subsets, read, strict=True))
                written = initial + tuple(symbol for word, _ in moves for symbol in word)
                more_read, more = self._relation.completion(state)
                raise OperandError(
                    f"no sequential form: {show(read + more_read)} has two outputs, "
                    f"{show(written + first_held[state] + more)} and {show(written + held + more)} "
                    "(:GMsseq and :LMsseq choose one)"
                )

    def _require_bounded_delay(self, subset: Subset) -> None:
        subsets, read = self._history(subset)
        returns = [index for index, before in enumerate(subsets) if _states(before) == _states(subset)]
        if self._is_function:
            for index in reversed(returns):
                if later := self._grows(subset, read[index:]):
                    after = f"{show(read[:index])} and then " if index else ""
                    raise EndlessDelayError(
                        f"no sequential form: after {after}any number of {show(read[index:])}, {_dilemma(later)}"
                    )
        elif max(len({_held(subsets[index]) for index in returns}), _most_in_one_state(subset)) > PATIENCE:
            raise EndlessDelayError(f"no sequential form found: even after {show(read)}, {_dilemma(subset)}")

    def _grows(self, subset: Subset, loop: Word) -> Subset | None:
        """A subset far along the loop, if what is held back keeps growing."""
        rounds = min(max(FEWEST_ROUNDS, len(subset) * (len(subset) + 1)), MOST_ROUNDS)
        seen = {subset: _held(subset)}
        for _ in range(2 * rounds):
            for symbol in loop:
                subset = self._gather(self._successors(subset, symbol).get(symbol, ()))[1]
            if subset in seen:
                return None
            seen[subset] = _held(subset)
        sizes = list(seen.values())
        return subset if max(sizes[rounds:]) > max(sizes[:rounds]) else None


def _states(subset: Subset) -> frozenset[int]:
    return frozenset(state for state, _ in subset)


def _most_in_one_state(subset: Subset) -> int:
    return max(Counter(state for state, _ in subset).values())


def _held(subset: Subset) -> int:
    return max((len(held) for _, held in subset), default=0)


def _dilemma(subset: Subset) -> str:
    words = [held for _, held in subset]
    return f"it is still open whether to write {show(min(words), 12)} or {show(max(words), 12)}"
