"""How far each headword's count can be trusted, and the compression figures of Craig and Whipp's section 2.6.

A shared spelling makes two kinds of error: a headword's tokens are given to a rival, or a rival's to it. The
benchmark says at what rates; where it has too few cases, the resolver's own probabilities do. A headword's success
rate is one less the greater error, as a share of all its tokens, including those whose spelling is not in doubt.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fst.files.spreadsheet import Cell
from spelling_rules.counting.headwords import Spelling
from spelling_rules.counting.methods import METHODS
from spelling_rules.counting.resolving import Confusions, Plan, Resolver
from spelling_rules.positions.corpus import Floats

MIN_SUCCESS = 0.95
REPORT_HEADER = (
    *("headword", "status", "success", "assigned", "spelling", "spelling_tokens", "rivals", "method"),
    *("benchmark_cases", *(f"{method}_success" for method in METHODS)),
)
_SHOWN = 12


class Source(NamedTuple):
    """A shared spelling that bears on a count."""

    spelling: Spelling
    index_among_headwords: int
    tokens: int
    plan: Plan


class Ambiguous(NamedTuple):
    """A word that shares a spelling with another. `assigned` is its count, whether or not that can be trusted."""

    word: str
    assigned: int
    success: float
    resolved: bool
    sources: list[Source]


def judge(totals: Counter[str], confusions: Confusions, resolver: Resolver, min_success: float) -> list[Ambiguous]:
    """Every word whose count a shared spelling bears on, commonest first."""
    missed: dict[str, float] = defaultdict(float)
    gained: dict[str, float] = defaultdict(float)
    unchanged: dict[str, float] = defaultdict(float, totals)
    sources = defaultdict(list)
    for spelling, believed in confusions.items():
        plan = resolver.plan(spelling)
        expected = _expected(believed, plan)
        words = [dict.fromkeys(resolver.counted_as(headword)) for headword in spelling.headwords]
        for index, own in enumerate(words):
            for word in own:
                holders = np.array([word in other for other in words])
                missed[word] += expected[index, ~holders].sum()
                gained[word] += expected[~holders, index].sum()
                unchanged[word] += expected[holders, index].sum() - believed[:, index].sum()
                sources[word].append(Source(spelling, index, round(believed.sum()), plan))
    judged = []
    for word, found in sources.items():
        # A rival that was never chosen, and probably never meant, is not in the corpus at all.
        if totals[word] or missed[word] >= 0.5:
            error = max(missed[word], gained[word])
            success = 1 - error / max(unchanged[word] + error, 1e-9)
            found.sort(key=lambda source: -source.tokens)
            judged.append(Ambiguous(word, totals[word], float(success), bool(success >= min_success - 1e-9), found))
    return sorted(judged, key=lambda entry: (-entry.assigned, entry.word))


def _expected(believed: Floats, plan: Plan) -> Floats:
    expected = believed.copy()
    if plan.trial:
        rows = plan.trial.measured
        expected[rows] = believed[rows].sum(axis=1, keepdims=True) * plan.trial.rates(plan.method)[rows]
    return expected


@dataclass(frozen=True)
class Summary:
    """Raw types are spellings, case apart. Countable types are headwords that occur and are not unresolved."""

    texts: int
    tokens: int
    raw_types: int
    countable_types: int
    ambiguous: list[Ambiguous]
    min_success: float
    benchmarked: bool

    @property
    def unresolved(self) -> list[Ambiguous]:
        """The headwords under the minimum success rate, commonest first."""
        return [entry for entry in self.ambiguous if not entry.resolved]

    def report_rows(self) -> Iterator[list[Cell]]:
        """A row under `REPORT_HEADER` for each ambiguous headword and each of its shared spellings."""
        for entry in sorted(self.ambiguous, key=lambda entry: entry.resolved):
            status = "counted" if entry.resolved else "unresolved"
            for spelling, index, tokens, (method, trial) in entry.sources:
                rivals = " ".join(other for at, other in enumerate(spelling.headwords) if at != index)
                cases = int(trial.cases[index]) if trial else 0
                rates = {name: trial.rates(name)[index, index] for name in trial.outcomes} if trial and cases else {}
                yield [
                    *(entry.word, status, round(entry.success, 4), entry.assigned),
                    *(spelling.text, tokens, rivals, method, cases),
                    *(round(float(rates[name]), 4) if name in rates else None for name in METHODS),
                ]

    def __str__(self) -> str:
        unresolved = self.unresolved
        lines = [
            f"texts: {self.texts:,}; words: {self.tokens:,}",
            f"raw types: {self.raw_types:,}; countable types: {self.countable_types:,}; "
            f"ambiguous types: {len(self.ambiguous):,}, of which {len(unresolved):,} unresolved",
        ]
        if unresolved:
            shown = ", ".join(f"{entry.word} {int(entry.success * 100)}%" for entry in unresolved[:_SHOWN])
            more = f" and {len(unresolved) - _SHOWN:,} more" if len(unresolved) > _SHOWN else ""
            basis = "success" if self.benchmarked else "estimated success"
            lines.append(f"unresolved (under {self.min_success * 100:g}% {basis}) and not counted: {shown}{more}")
        return "\n".join(lines)
