"""Every output of a short text, for grammars that are ambiguous on purpose, such as optional rewrite rules."""

from collections.abc import Iterable
from functools import lru_cache

from fst.machine.program import Kind, Program, contains

Config = tuple[int, bool]
CACHED_STEPS = 1 << 17


def least(texts: Iterable[str], limit: int) -> list[str]:
    """Shortest first, then in code-point order."""
    return sorted(sorted(texts), key=len)[:limit]


class Readings:
    """Keeps the `limit` least outputs in each configuration, which is all that the `limit` least of the whole need."""

    def __init__(self, program: Program, limit: int) -> None:
        self.program, self.limit = program, limit
        self._closure = lru_cache(CACHED_STEPS)(self._find_closure)
        self._steps = lru_cache(CACHED_STEPS)(self._find_steps)

    def of(self, text: str) -> list[str]:
        threads: dict[Config, Iterable[str]] = {(0, False): [""]}
        for character in text:
            moved: dict[Config, set[str]] = {}
            for config, outputs in threads.items():
                for target, written in self._steps(config, character):
                    moved.setdefault(target, set()).update([output + written for output in outputs])
            threads = {
                config: outputs if len(outputs) <= self.limit else least(outputs, self.limit)
                for config, outputs in moved.items()
            }
        endings = {
            output + written
            for config, outputs in threads.items()
            for (state, _), written in self._closure(config)
            if self.program.finals[state]
            for output in outputs
        }
        return least(endings, self.limit)

    def _find_closure(self, start: Config) -> list[tuple[Config, str]]:
        reached: dict[Config, list[str]] = {start: [""]}
        queue = [(start, "")]
        for (state, echo), written in queue:
            for kind, value, target in self.program.arcs(state):
                if kind in (Kind.READ, Kind.COPY):
                    continue
                config = (target, kind == Kind.ECHO or (echo and kind != Kind.NOECHO))
                text = written + self.program.strings[value] if kind == Kind.WRITE else written
                known = reached.get(config, [])
                if text not in known and text in (kept := least([*known, text], self.limit)):
                    reached[config] = kept
                    queue.append((config, text))
        return [(config, text) for config, texts in reached.items() for text in texts]

    def _find_steps(self, config: Config, character: str) -> list[tuple[Config, str]]:
        return [
            ((target, echo), written + character * (echo + (kind == Kind.COPY)))
            for (state, echo), written in self._closure(config)
            for kind, value, target in self.program.arcs(state)
            if kind in (Kind.READ, Kind.COPY) and contains(self.program.charsets[value], ord(character))
        ]
