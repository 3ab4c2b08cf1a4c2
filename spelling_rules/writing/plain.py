"""Plain text out. Only words change: spacing, punctuation and line-end breaks stay where they were."""

from spelling_rules.reading.tokeniser import broken_parts
from spelling_rules.writing.decisions import Decided, share_out


def as_text(decided: Decided, *, mark_doubtful: bool = False) -> str:
    """A passage in standard spelling. With `mark_doubtful`, a word left for review is written `[word?]`."""
    text = decided.passage.text
    pieces = []
    done = 0
    for start, end, choice in decided.changes():
        printed = text[start:end]
        pieces.append(text[done:start])
        done = end
        if choice.review:
            pieces.append(f"[{printed}?]" if mark_doubtful else printed)
        elif printed == choice.original or (choice.span > 1 and "\n" not in printed):
            pieces.append(choice.standard)
        else:
            pieces.append(_broken_alike(choice.standard, printed))
    pieces.append(text[done:])
    return "".join(pieces)


def closing_space(text: str, kind: str) -> str:
    """What follows a passage of TEI in plain text, where tags no longer set it apart."""
    wanted = 1 if kind == "speaker" else 2
    return "\n" * max(0, wanted - text[-2:].count("\n"))


def _broken_alike(standard: str, printed: str) -> str:
    parts = broken_parts(printed)
    shares = share_out(standard, parts[::2])
    # A compound's own hyphen may fall at the break, which has one already.
    parts[::2] = [
        share.removesuffix("-") if after.startswith("-") else share
        for share, after in zip(shares, [*parts[1::2], ""], strict=True)
    ]
    return "".join(parts)
