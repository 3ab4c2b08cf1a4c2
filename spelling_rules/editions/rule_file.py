"""Learnt rules as the text of an INR grammar."""

from collections.abc import Iterator, Sequence

from spelling_rules.editions.changes import EDGE, Change, changes_between
from spelling_rules.editions.rules import LearntRule

_OPENING = """\
# Changes of spelling learnt by `respell rules`, the commonest first. Edit them, and pass the file back with --rules.
#
# Each rule is optional (`~>?`), so a word has several readings, and those that are modern words become candidates.
# Above each: in how many different words the change is made, of those that offer the context, and in how many tokens.

:include 'std.inr';

_Word_ = ~Space;
"""


def format_rules(rules: Sequence[LearntRule]) -> str:
    """A grammar whose product applies any of the rules, each with its evidence and a test."""
    names = [f"Change{number}" for number in range(1, len(rules) + 1)]
    cascade = "\n    @ ".join(" @ ".join(names[at : at + 8]) for at in range(0, len(names), 8))
    blocks = ["\n".join(_lines(name, rule)) + "\n" for name, rule in zip(names, rules, strict=True)]
    return "\n".join([_OPENING, *blocks, f"Learnt = {cascade or 'Copy<Any*>'};\n"])


def _lines(name: str, rule: LearntRule) -> Iterator[str]:
    examples = ", ".join(f"{old} > {new}" for old, new in rule.examples)
    share = rule.words / rule.chances
    yield f"# {rule.words:,} of {rule.chances:,} words ({share:.0%}), {rule.tokens:,} tokens: {examples}"
    yield f"{name} = {_rewrite(rule.change)};"
    old, new = rule.examples[0]
    if len(list(changes_between(old, new))) == 1:
        yield f":example ({name} @ Copy<'{_escaped(new)}'>) '{_escaped(old)}' ~> '{_escaped(new)}';"


def _rewrite(change: Change) -> str:
    text = f"'{_escaped(change.old)}' ~>? '{_escaped(change.new)}'"
    for side, context in ("after", change.before), ("before", change.after):
        if context:
            text += f" :{side} " + ("<edge>" if context == EDGE else f"'{_escaped(context)}'")
    return text


def _escaped(text: str) -> str:
    text = text.replace("\\", "\\\\").replace("'", "\\'")
    return "".join(f"\\x{ord(letter):02x}" if letter < " " else letter for letter in text)
