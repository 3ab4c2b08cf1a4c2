"""Measures a model against pairs, token by token and with case ignored.

A variant is a token whose standard spelling differs from it. Precision is the share of the model's changes that are
right, and recall the share of variants that it puts right, so a wrong change to a variant counts against both.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import tee

from spelling_rules.model.model import Choice, Model
from spelling_rules.ranking.ranker import Word
from spelling_rules.words.casing import fold
from spelling_rules.words.marks import has_letter

CONFIDENCE_BANDS = 10


@dataclass
class Share:
    right: int = 0
    total: int = 0

    def add(self, right: bool) -> None:
        self.right += right
        self.total += 1

    @property
    def percent(self) -> float | None:
        return 100 * self.right / self.total if self.total else None


@dataclass
class Evaluation:
    """`in_top` is how often the answer or one of the `top` best candidates is right, and `for_review` how many
    tokens fell under the threshold. `mistakes` counts (old, standard, answer)."""

    top: int
    accuracy: Share = field(default_factory=Share)
    unchanged: Share = field(default_factory=Share)
    precision: Share = field(default_factory=Share)
    recall: Share = field(default_factory=Share)
    seen: Share = field(default_factory=Share)
    unseen: Share = field(default_factory=Share)
    in_top: Share = field(default_factory=Share)
    for_review: Share = field(default_factory=Share)
    mistakes: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    _overconfidence: list[float] = field(default_factory=lambda: [0.0] * CONFIDENCE_BANDS)

    @property
    def f_score(self) -> float | None:
        attempts = self.precision.total + self.recall.total
        return 200 * self.recall.right / attempts if attempts else None

    @property
    def calibration_error(self) -> float | None:
        """How far confidence is from accuracy, in points, averaged over ten bands of confidence by their size."""
        answered = self.for_review.total - self.for_review.right
        return 100 * sum(map(abs, self._overconfidence)) / answered if answered else None

    def _add(self, old: str, standard: str, choice: Choice, seen: bool, best_few: Sequence[str]) -> None:
        answer = fold(choice.standard)
        right = answer == standard
        self.accuracy.add(right)
        self.unchanged.add(old == standard)
        (self.seen if seen else self.unseen).add(right)
        self.in_top.add(right or standard in best_few)
        self.for_review.add(choice.review)
        if answer != old:
            self.precision.add(right)
        if standard != old:
            self.recall.add(right)
        if not right:
            self.mistakes[old, standard, answer] += 1
        if not choice.review:
            band = min(int(choice.confidence * CONFIDENCE_BANDS), CONFIDENCE_BANDS - 1)
            self._overconfidence[band] += choice.confidence - right


def evaluate(
    model: Model, pairs: Iterable[Sequence[tuple[str, str]]], *, top: int = 3, words_only: bool = False
) -> Evaluation:
    """`pairs` is sentences of (old, standard) tokens. With `words_only`, tokens without a letter are only context."""

    @lru_cache(10_000)
    def all_candidates(old: str) -> list[str]:
        return [standard for _, standard, _ in model.ranker.rank([Word.of(old)])[0]]

    result = Evaluation(top)
    sentences, again = tee(pairs)
    answers = model.standardise_sentences(([old for old, _ in sentence] for sentence in again), joins=False)
    for sentence, choices in zip(sentences, answers, strict=True):
        alternatives = None
        for index, ((old, standard), choice) in enumerate(zip(sentence, choices, strict=True)):
            if words_only and not has_letter(old):
                continue
            best_few = []
            if fold(choice.standard) != fold(standard):
                alternatives = alternatives or model.alternatives([old for old, _ in sentence])
                best_few = [option for option, _ in alternatives[index]]
                if len(best_few) < top:
                    best_few += [other for other in all_candidates(old) if other not in best_few]
            result._add(fold(old), fold(standard), choice, model.has_seen(old), best_few[:top])
    return result


def format_evaluation(result: Evaluation, mistakes: int = 0) -> str:
    """A table of percentages, then the commonest mistakes if any are asked for."""
    shares = {
        "accuracy": result.accuracy,
        "unchanged text": result.unchanged,
        "seen words": result.seen,
        "unseen words": result.unseen,
        f"right in top {result.top}": result.in_top,
        "marked for review": result.for_review,
        "precision on variants": result.precision,
        "recall on variants": result.recall,
    }
    lines = [f"{_line(name, share.percent)}  {share.right} of {share.total}" for name, share in shares.items()]
    lines += [_line("F on variants", result.f_score), _line("calibration error", result.calibration_error)]
    if mistakes and result.mistakes:
        lines += ["", "times\told\tstandard\tanswer"]
        lines += ["\t".join((str(count), *words)) for words, count in result.mistakes.most_common(mistakes)]
    return "\n".join(lines)


def _line(name: str, percent: float | None) -> str:
    return f"{name:<22}{'-' if percent is None else f'{percent:.2f}%':>8}"
