"""What is to be done with each word of a stretch: the model's choices, tied back to the passages."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from fst.errors import LimitError
from spelling_rules.model.model import Choice, Model
from spelling_rules.reading.passage import Passage

# Stands between words that only a tab divides, so that they are not joined.
_BORDER = "/"


class Decided(NamedTuple):
    """A passage and one choice for each of its words."""

    passage: Passage
    choices: list[Choice]

    def changes(self) -> Iterator[tuple[int, int, Choice]]:
        """Start and end in the passage's text of each word, or joined pair, that is changed or doubtful."""
        starts, ends = self.passage.starts, self.passage.ends
        for index, choice in enumerate(self.choices):
            if (choice.standard != choice.original or choice.review or choice.span > 1) and choice.span:
                yield starts[index], ends[index + choice.span - 1], choice


def decide(model: Model, passages: Sequence[Passage], name: str, max_token_length: int) -> Iterator[Decided]:
    """The model's choices, except where the file has settled a word already."""
    for passage in passages:
        _check_lengths(passage, name, max_token_length)
    laid_out = [_with_punctuation(passage) for passage in passages]
    answers = model.standardise_sentences(tokens for tokens, _ in laid_out)
    for passage, (_, places), answer in zip(passages, laid_out, answers, strict=True):
        choices = [answer[place] for place in places]
        for index in passage.settled:
            _settle(choices, index, passage)
        yield Decided(passage, choices)


def share_out(standard: str, parts: Sequence[str]) -> list[str]:
    """A standard form cut where the old word was: `generation` for `gene`, `racyon` gives `gene`, `ration`."""
    old = "".join(parts)
    # For each old letter, how much of the standard form lies before it. An inserted letter goes to the left.
    before = [0] * len(old) + [len(standard)]
    for step in Levenshtein.opcodes(_lower(old), _lower(standard)):
        for at in range(step.src_start, step.src_end):
            before[at] = min(step.dest_start + at - step.src_start, step.dest_end)
    cuts = [0, *(before[at] for at in accumulate(map(len, parts)))]
    return [standard[start:end] for start, end in pairwise(cuts)]


def _lower(word: str) -> list[str]:
    return [letter.lower() for letter in word]


def _with_punctuation(passage: Passage) -> tuple[list[str], list[int]]:
    """The tokens that the model sees, and the place of each word among them."""
    tokens: list[str] = []
    places = []
    for gap, word in zip(passage.gaps, passage.words, strict=False):
        if gap != " " and tokens and (marks := gap.strip() or (_BORDER if "\t" in gap else "")):
            tokens.append(marks[0])
        places.append(len(tokens))
        tokens.append(word)
    if marks := passage.gaps[-1].strip():
        tokens.append(marks[0])
    return tokens, places


def _settle(choices: list[Choice], index: int, passage: Passage) -> None:
    span = choices[index].span
    joined = [index] if span == 1 else [index, index + 1] if span else [index - 1, index]
    for at in joined:
        word = passage.words[at]
        source = "given" if at in passage.given else "kept"
        choices[at] = Choice(word, passage.given.get(at, word), 1.0, source, False, 1)


def _check_lengths(passage: Passage, name: str, limit: int) -> None:
    if max(map(len, passage.words), default=0) > limit:
        index, word = next((index, word) for index, word in enumerate(passage.words) if len(word) > limit)
        raise LimitError(
            f"{name}:{passage.line_of(index)}: error: the word `{word[:20]}...` is longer than {limit:,} characters;"
            " --max-token-length raises the limit"
        )
