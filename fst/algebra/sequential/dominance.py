"""Proves that one thread's output will be preferred to another's whatever is read next, so the other can be dropped.

Without this, a loser that never meets the winner in one state would hold the output back for ever. The proof is a
game: the rival makes a move, the favourite answers on the same symbol, and must be ahead whenever the input ends.
The game remembers only so much of the two outputs, and counts what it forgets against the favourite.
"""

from collections import defaultdict
from typing import NamedTuple

from fst.algebra.sequential.relation import END, Relation, Thread, Word
from fst.machine.prefix import shared_length

MEMORIES = (1, 16)  # Symbols of delay kept, in the first try and the second.
LARGEST_LEAD = 32
MOST_POSITIONS, MOST_IN_ALL = 3_000, 20_000  # In one game, and in all that prove nothing.


class Standing(NamedTuple):
    earlier: bool | None = None  # Whether the favourite comes first in the alphabet, once that is known.
    ahead: Word = ()  # Until then, what only the favourite has written,
    behind: Word = ()  # or what only the rival has,
    cut: bool = False  # and whether that goes on.
    lead: int = 0  # How much shorter the favourite is.


Position = tuple[int, int, Standing]


class Referee:
    def __init__(self, relation: Relation, *, length_first: bool) -> None:
        self._relation = relation
        self._length_first = length_first
        self._verdicts: dict[tuple[Position, int], bool] = {}
        self._wasted = 0

    def undominated(self, threads: list[Thread]) -> list[Thread]:
        kept = list(threads)
        for rival in reversed(threads):
            if any(favourite != rival and self._beats(favourite, rival) for favourite in kept):
                kept.remove(rival)
        return kept

    def _beats(self, favourite: Thread, rival: Thread) -> bool:
        for memory in MEMORIES:
            standing = self._advance(Standing(), favourite[1], rival[1], memory)
            if standing is not None:
                position = (favourite[0], rival[0], standing)
                if (position, memory) not in self._verdicts and self._wasted < MOST_IN_ALL:
                    self._verdicts[position, memory] = self._solve(position, memory)
                if self._verdicts.get((position, memory)):
                    return True
        return False

    def _solve(self, start: Position, memory: int) -> bool:
        """Explores the game, and marks a position lost as soon as some move of the rival has no answer left."""
        needed_by: defaultdict[Position, list[tuple[Position, set[Position]]]] = defaultdict(list)
        queue, seen, lost = [start], {start}, set[Position]()
        for position in queue:
            losing = []
            for answers in self._challenges(position, memory):
                answers -= lost
                if not answers:
                    losing = [position]
                    break
                for answer in answers:
                    needed_by[answer].append((position, answers))
                queue += answers - seen
                seen |= answers
            for loser in losing:
                lost.add(loser)
                for asker, answers in needed_by.pop(loser, ()):
                    answers.discard(loser)
                    losing += [] if answers else [asker]
            if start in lost or len(queue) > MOST_POSITIONS:
                self._wasted += len(queue)
                return False
        return True

    def _challenges(self, position: Position, memory: int) -> list[set[Position]]:
        """For each move of the rival, the positions that the favourite can answer with."""
        favourite, rival, standing = position
        replies = self._relation.moves(favourite)
        return [
            {
                (reply, target, after)
                for reply, reply_written in replies.get(symbol, ())
                if (after := self._advance(standing, reply_written, written, memory)) is not None
                and (symbol != END or self._is_ahead(after))
            }
            for symbol, threads in self._relation.moves(rival).items()
            for target, written in threads
        ]

    def _advance(self, standing: Standing, ours: Word, theirs: Word, memory: int) -> Standing | None:
        """None if the favourite has lost."""
        lead = min(LARGEST_LEAD, standing.lead + len(theirs) - len(ours)) if self._length_first else 0
        if lead < -LARGEST_LEAD:
            return None
        earlier = standing.earlier
        if earlier is None:
            ahead, behind = standing.ahead + ours, standing.behind + (() if standing.cut else theirs)
            shared = shared_length(ahead, behind)
            ahead, behind = ahead[shared:], behind[shared:]
            if not (ahead and (behind or standing.cut or len(ahead) > memory)):
                return Standing(None, ahead, behind[:memory], standing.cut or len(behind) > memory, lead)
            earlier = ahead < behind
        return Standing(earlier, lead=lead) if earlier or self._length_first else None

    @staticmethod
    def _is_ahead(standing: Standing) -> bool:
        earlier = not standing.ahead if standing.earlier is None else standing.earlier
        return standing.lead > 0 or (standing.lead == 0 and earlier)
