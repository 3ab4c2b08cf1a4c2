"""A function applied to its own output until nothing changes.

Picture endlessly many copies of the transducer, each reading what the one before writes. A state of the result is the
list of their states. That list is short in two ways: the copies that the text has reached unchanged are all in one
state, and neighbours that will only ever copy can be merged. If it still grows without bound, the last resort is to
see whether a few rounds are always enough.
"""

from collections.abc import Callable, Hashable, Iterable
from heapq import heappop, heappush
from typing import TypeVar

from fst.algebra.automaton import OperandError
from fst.algebra.budget import check_states
from fst.algebra.sequential.relation import END, ENDED, Word, show
from fst.algebra.sequential.transducer import Moves, Sequential
from fst.machine.prefix import shared_length

FEW_ROUNDS, MOST_DEEP_STATES = 8, 100  # So many states may have more than a few rounds waiting for input.
SMALL_POWER = 1000  # States. Past both this and the size of two rounds, further whole rounds are not tried.
MOST_ROUNDS_PER_SYMBOL = 1000
LONGEST_BURST = 2000

State = TypeVar("State", bound=Hashable)
Cascade = tuple[tuple[frozenset[int], ...], int]
"""The states of the first copies, a set for each run of mere copiers, and the one state of all the others."""


class _Unsettled(Exception):
    """Says what went on for too long, with `{}` for the input."""


def closure(function: Sequential) -> Sequential:
    function = _without_initial(function)
    copiers = _copiers(function)
    deep: set[Cascade] = set()

    def step(cascade: Cascade, symbol: str) -> tuple[Word, Cascade] | None:
        if len(cascade[0]) > FEW_ROUNDS:
            deep.add(cascade)
        if len(deep) > MOST_DEEP_STATES:
            raise _Unsettled("after {}, ever more rounds are waiting for what comes next")
        return _feed(function, copiers, cascade, symbol)

    try:
        start: Cascade = ((), 0)
        return _explore(
            start,
            lambda cascade: function.moves[min(cascade[0][0]) if cascade[0] else cascade[1]],
            step,
            lambda cascade: len(cascade[0]),
        )
    except OperandError:
        power = function
        for _ in range(FEW_ROUNDS):
            previous, power = power, _compose(power, function)
            if _agrees(power, previous):
                return power
            if len(power.moves) > max(SMALL_POWER, len(function.moves) ** 2):
                break
        raise


def _explore(
    start: State,
    symbols: Callable[[State], Iterable[str]],
    step: Callable[[State, str], tuple[Word, State] | None],
    urgency: Callable[[State], int] = lambda _: 0,
) -> Sequential:
    numbers, table = {start: 0}, [Moves()]
    parents: dict[int, tuple[int, str]] = {}
    queue = [(0, 0, start)]
    while queue:
        _, number, state = heappop(queue)
        for symbol in symbols(state):
            try:
                move = step(state, symbol)
            except _Unsettled as cause:
                read = [symbol]
                while number:
                    number, earlier = parents[number]
                    read.append(earlier)
                raise OperandError("no sequential form found: " + str(cause).format(show(tuple(read[::-1])))) from None
            if move is None:
                continue
            written, target = move
            if symbol != END and target not in numbers:
                numbers[target] = len(table)
                parents[len(table)] = (number, symbol)
                table.append({})
                check_states(len(table))
                heappush(queue, (-urgency(target), numbers[target], target))
            table[number][symbol] = (written, ENDED if symbol == END else numbers[target])
    return Sequential((), table).trimmed()


def _feed(function: Sequential, copiers: set[int], cascade: Cascade, symbol: str) -> tuple[Word, Cascade] | None:
    ending = (END,) if symbol == END else ()
    word: Word = () if ending else (symbol,)
    stages, rest = cascade
    after: list[frozenset[int]] = []

    def note(states: frozenset[int]) -> None:
        if after and after[-1] | states <= copiers:
            after[-1] |= states
        else:
            after.append(states)

    for stage in stages:
        moves = [move for state in stage if (move := function.run(state, word + ending))]
        if len(moves) < len(stage):
            return None
        word = moves[0][0]
        _require_short(word)
        note(frozenset(state for _, state in moves))
    for _ in range(MOST_ROUNDS_PER_SYMBOL):
        if not (move := function.run(rest, word + ending)):
            return None
        if move[0] == word:
            while after and after[-1] == {move[1]}:
                after.pop()
            return word, (tuple(after), move[1])
        word = move[0]
        _require_short(word)
        note(frozenset([move[1]]))
    raise _Unsettled(f"{{}} is still changing after {MOST_ROUNDS_PER_SYMBOL:,} rounds")


def _require_short(word: Word) -> None:
    if len(word) > LONGEST_BURST:
        raise _Unsettled(f"{{}} has grown past {LONGEST_BURST:,} symbols and is still changing")


def _without_initial(function: Sequential) -> Sequential:
    if not function.initial:
        return function
    moved = [
        {symbol: (written, ENDED if symbol == END else target + 1) for symbol, (written, target) in moves.items()}
        for moves in function.moves
    ]
    start = {symbol: (function.initial + written, target) for symbol, (written, target) in moved[0].items()}
    return Sequential((), [start, *moved])


def _copiers(function: Sequential) -> set[int]:
    """The states from which the output is the input."""
    copiers = {
        state
        for state, moves in enumerate(function.moves)
        if all(written == (() if symbol == END else (symbol,)) for symbol, (written, _) in moves.items())
    } | {ENDED}
    while leaving := {s for s in copiers - {ENDED} if any(to not in copiers for _, to in function.moves[s].values())}:
        copiers -= leaving
    return copiers


def _compose(first: Sequential, second: Sequential) -> Sequential:
    def step(pair: tuple[int, int], symbol: str) -> tuple[Word, tuple[int, int]] | None:
        written, target = first.moves[pair[0]][symbol]
        move = second.run(pair[1], (*written, END) if symbol == END else written)
        return None if move is None else (move[0], (target, move[1]))

    return _explore((0, 0), lambda pair: first.moves[pair[0]], step)


def _agrees(narrow: Sequential, wide: Sequential) -> bool:
    """Whether `wide`, which accepts all that `narrow` does, writes the same for it."""
    delays: dict[tuple[int, int], tuple[Word, Word]] = {(ENDED, ENDED): ((), ()), (0, 0): ((), ())}
    queue = [(0, 0)]
    for pair in queue:
        for symbol, (written, target) in narrow.moves[pair[0]].items():
            other_written, other_target = wide.moves[pair[1]][symbol]
            ours, theirs = delays[pair][0] + written, delays[pair][1] + other_written
            shared = shared_length(ours, theirs)
            delay = (ours[shared:], theirs[shared:])
            if (target, other_target) not in delays:
                queue.append((target, other_target))
            if all(delay) or delays.setdefault((target, other_target), delay) != delay:
                return False
    return True
