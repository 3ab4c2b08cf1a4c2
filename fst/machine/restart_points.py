"""Which `1.RESTART` of the grammar a run resumed at.

Where two restart points can follow the same text, the minimal automaton has one arc for both, and only the text after
it tells them apart. The compiler notes the first arcs that belong to one of them alone.
"""

from functools import lru_cache

from fst.machine.program import Kind, Place, Program, contains

_CHARACTERS_TRIED = 16


class RestartPoints:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._clues = {(value, arc): point for value, arc, point in program.restart_clues}
        self._merged = {value for value, _ in self._clues}
        self._step = lru_cache(4096)(self._step_afresh)

    def place(self, restart_arc: int, text_after: bytes) -> Place:
        """The point whose path reads furthest into the text. If that does not tell, the one written first."""
        program, value = self._program, self._program.arc_values[restart_arc]
        threads: frozenset[tuple[int, int]] = frozenset([(program.arc_targets[restart_arc], -1)])
        if value in self._merged:
            for char in text_after.decode("latin-1" if program.byte_mode else "utf-8", "replace")[:_CHARACTERS_TRIED]:
                if not (following := self._step(value, threads, ord(char))):
                    break
                threads = following
        return min((program.restarts[point] for _, point in threads if point >= 0), default=program.restarts[value])

    def _step_afresh(self, value: int, threads: frozenset[tuple[int, int]], code: int) -> frozenset[tuple[int, int]]:
        """A thread is a state, and the point that it has shown itself to come from or else -1."""
        program, pending, seen, following = self._program, list(threads), set(threads), set()
        for state, point in pending:
            for arc in program.arc_numbers(state):
                thread = program.arc_targets[arc], point if point >= 0 else self._clues.get((value, arc), -1)
                if program.arc_kinds[arc] <= Kind.COPY:
                    if contains(program.charsets[program.arc_values[arc]], code):
                        following.add(thread)
                elif thread not in seen:
                    seen.add(thread)
                    pending.append(thread)
        return frozenset(following)
