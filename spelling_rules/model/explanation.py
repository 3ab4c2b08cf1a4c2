"""Sets out a word's candidates for a reader: where each came from, and how it scored."""

from collections.abc import Sequence

from spelling_rules.model.model import Model


def explain(model: Model, word: str, before: Sequence[str] = (), after: Sequence[str] = (), limit: int = 10) -> str:
    choice = model.standardise([*before, word, *after], joins=False)[len(before)]
    verdict = f"{word} -> {choice.standard}"
    if choice.review:
        verdict += f" (left alone for review: no candidate reaches the threshold of {model.threshold:g})"
    found = model.candidates(word, before, after)
    width = max(len("none of these"), *(len(candidate.standard) for candidate in found[:limit]))
    lines = [verdict, f"  {'candidate':<{width}}  probability   score  sources"]
    lines += [
        f"  {standard:<{width}}  {probability:11.3f}  {score:6.1f}  {', '.join(sources)}"
        for standard, probability, sources, score in found[:limit]
    ]
    rest = max(0.0, 1 - sum(candidate.probability for candidate in found[:limit]))
    return "\n".join([*lines, f"  {'none of these':<{width}}  {rest:11.3f}"])
