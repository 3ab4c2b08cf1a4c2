"""Standardises a token a line. Such lists often have no sentence breaks, so long sentences are taken in pieces."""

from collections.abc import Iterable, Iterator
from itertools import tee
from typing import NamedTuple

from fst.errors import LimitError
from fst.files.notes import announce
from spelling_rules.model.model import Choice, Model
from spelling_rules.ranking.styles import STYLE_REACH
from spelling_rules.words.marks import has_letter

PIECE_TOKENS = 4096


class _Piece(NamedTuple):
    """Only `tokens[start:stop]` are answered; the others are their context."""

    tokens: list[str]
    start: int
    stop: int | None
    ends_sentence: bool


def standardise_lines(model: Model, lines: Iterable[str], name: str, max_length: int) -> Iterator[Choice | None]:
    """A choice for each line, and None for a blank one, which ends a sentence. What follows a tab is ignored."""
    pieces, again = tee(_pieces(lines, name, max_length))
    answers = model.standardise_sentences((piece.tokens for piece in again), joins=False)
    for choices, piece in zip(answers, pieces, strict=True):
        yield from choices[piece.start : piece.stop]
        if piece.ends_sentence:
            yield None


def format_line(choice: Choice | None, with_confidence: bool) -> str:
    if choice is None:
        return "\n"
    extra = f"\t{choice.confidence:.3f}\t{'review' if choice.review else choice.source}" if with_confidence else ""
    return f"{choice.original}\t{choice.standard}{extra}\n"


def _pieces(lines: Iterable[str], name: str, max_length: int) -> Iterator[_Piece]:
    tokens: list[str] = []
    start = 0
    for number, line in enumerate(lines, 1):
        token = line.partition("\t")[0].strip()
        if len(token) > max_length:
            raise LimitError(
                f"{name}:{number}: error: a token of {len(token):,} characters is over the limit of {max_length:,}; "
                "raise it with --max-token-length, or use `respell text` for running text"
            )
        if number == 1 and (token.count(" ") > 2 or has_letter(token.replace(";", ",").partition(",")[2])):
            announce(f"{name}:1: note: each line is taken as one token; for running text use `respell text`")
        if not token:
            yield _Piece(tokens, start, None, True)
            tokens, start = [], 0
            continue
        tokens.append(token)
        if len(tokens) == PIECE_TOKENS:
            yield _Piece(tokens, start, -STYLE_REACH, False)
            tokens, start = tokens[-2 * STYLE_REACH :], STYLE_REACH
    yield _Piece(tokens, start, None, False)
