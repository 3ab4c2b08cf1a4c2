"""Says why a statement does not parse. Each mistake that people often make has its own message."""

import re
import unicodedata
from itertools import pairwise

from lark import UnexpectedInput, UnexpectedToken

from fst.errors import GrammarError
from fst.syntax.source import Span

QUOTED = r"""'(?:[^'\\]|\\[\s\S]|'')*+'|`(?:[^`\\]|\\[\s\S]|``)*+`|"(?:[^"\\\n]|\\.)*+\""""
_PIECE = re.compile(rf"#[^\n]*|{QUOTED}|~>\??|<(?:edge|start|end)>|:\s*\w+|[\w.]+|\S")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}
_CURLY_QUOTES = "‘’‚‛“”„′´"
_LOOK_ALIKES = {"–": "-", "—": "-", "−": "-", "∗": "*", "⋆": "*", "¦": "|", "→": "~>", "；": ";", "，": ","}
_OPERATORS = frozenset("@$%|!&-/\\")
_OTHER_NOTATION = re.compile(
    r"(?P<equals>::?=|==)|(?P<arrow>[-=]>)|(?P<shorthand>\\[dsw]\b)|(?P<tag>(?<!\w)</?(?!(?:edge|start|end)>)\w+>)"
)
_NOTATION_MESSAGES = {
    "equals": ("a rule is defined with `=` alone", ""),
    "arrow": ("`{}` is not an operator", "a rewrite rule is written A ~> B"),
    "shorthand": ("`{}` is not a class", 'write one as "[0-9]", or take Digit, Letter or Space from std.inr'),
    "tag": ("`{}` is not <edge>, <start> or <end>", "for the text, write '{}'; a rule's name needs no brackets"),
}


def explain(failure: UnexpectedInput, statement: Span) -> GrammarError:
    if quote := runaway_quote(statement):
        return quote.error("this quote is not closed on its line", "a quote inside a string is written '' or \\'")
    pieces = _pieces(statement)
    if slash := next((one for one, other in pairwise(pieces) if one.through(other).text in ("//", "/*")), None):
        return slash.error("a comment begins with `#`, and runs to the end of the line")
    ended = isinstance(failure, UnexpectedToken) and failure.token.type == "$END"
    position = statement.end if ended else statement.start + (failure.pos_in_stream or 0)
    before = [piece for piece in pieces if piece.end <= position]
    found = pieces[len(before)] if len(before) < len(pieces) else None
    if found is None:
        return _unclosed(before, None) or _missing_semicolon(before[-1])
    return (
        _foreign_character(found)
        or _other_notation(before, found)
        or _misplaced_equals(before, found)
        or _unclosed(before, found)
        or _misplaced(before, found)
    )


def runaway_quote(statement: Span) -> Span | None:
    """The first quote that is never closed, or only on a later line. A string of one line end is meant as it is."""
    for piece in _pieces(statement):
        text = piece.text
        if text[0] in _CURLY_QUOTES:
            return None
        if text[0] in "'`" and (len(text) == 1 or ("\n" in text and len(text) > 3)):
            return Span(piece.source, piece.start, piece.start + 1)
    return None


def _pieces(statement: Span) -> list[Span]:
    matches = _PIECE.finditer(statement.source.text, statement.start, statement.end)
    return [Span(statement.source, *match.span()) for match in matches if match[0][0] != "#"]


def _missing_semicolon(last: Span) -> GrammarError:
    return Span(last.source, last.end, last.end).error("a semicolon is missing", "end the statement with `;`")


def _foreign_character(found: Span) -> GrammarError | None:
    char = found.text[0]
    if char in _CURLY_QUOTES:
        return found.error(f"`{char}` is a curly quote, as word processors make them", "use the straight quote '")
    if char in _LOOK_ALIKES:
        return found.error(f"`{char}` is not an operator", f"did you mean `{_LOOK_ALIKES[char]}`?")
    if found.text == '"':
        return found.error("this double quote is not closed on its line", "for the character itself, write '\"'")
    if not char.isalnum() and not (char.isascii() and char.isprintable()):
        name = f"U+{ord(char):04X} {unicodedata.name(char, '')}".rstrip()
        return found.error(f"the character {name} cannot stand outside quotes", "put it in quotes, or remove it")
    return None


def _other_notation(before: list[Span], found: Span) -> GrammarError | None:
    """What BNF, foma or a regular expression would have understood."""
    text, last = found.source.text, before[-1] if before else found
    for start in (last.start, found.start):
        if written := _OTHER_NOTATION.match(text, start):
            cause, hint = _NOTATION_MESSAGES[written.lastgroup or ""]
            return Span(found.source, *written.span()).error(cause.format(written[0]), hint.format(written[0]))
    if found.text[0] == '"' and re.fullmatch(r":\s*[a-z]\w+", last.text):
        return found.error("double quotes hold a character class, not a file name", f"write '{found.text[1:-1]}'")
    if last.text == ":" and found.text[0] in "'\"":
        return last.error("`:` does not make a pair", "to read A and write B, write (A, B)")
    return None


def _misplaced_equals(before: list[Span], found: Span) -> GrammarError | None:
    if found.text != "=" or len(before) < 2:
        return None
    texts = [piece.text for piece in before]
    name = len(texts) - 1
    if texts[-1] == ">" and "<" in texts:
        name -= texts[::-1].index("<") + 1
    if name < 1 or texts[name - 1] == "=" or not re.match(r"[\w.`]", texts[name]):
        return None
    return _unclosed(before[:name], None) or _missing_semicolon(before[name - 1])


def _unclosed(before: list[Span], found: Span | None) -> GrammarError | None:
    """The bracket that is open where the statement ends, or that `found` fails to match."""
    opened: list[Span] = []
    for piece in before:
        if piece.text in _CLOSERS:
            opened.append(piece)
        elif piece.text in _CLOSERS.values() and opened:
            opened.pop()
    if found is None or found.text == ";":
        if not opened:
            return None
        return opened[-1].error(f"this `{opened[-1].text}` is never closed", f"add `{_CLOSERS[opened[-1].text]}`")
    if found.text not in _CLOSERS.values():
        return None
    if not opened:
        return found.error(f"this `{found.text}` closes nothing", f"for the character itself, write '{found.text}'")
    if found.text != (wanted := _CLOSERS[opened[-1].text]):
        return found.error(f"expected `{wanted}` to close the `{opened[-1].text}` of line {opened[-1].line}")
    return None


def _misplaced(before: list[Span], found: Span) -> GrammarError:
    text, texts = found.text, [piece.text for piece in before]
    last = texts[-1] if texts else ""
    if re.fullmatch(r":\s*(example|accepts|rejects)", texts[0] if texts else ""):
        form = "Rule 'input' ~> 'output';" if texts[0].endswith("example") else "Rule 'text', 'another';"
        return found.error(f"`{text}` is out of place", f"write {texts[0]} {form}")
    if re.fullmatch(r":\s*(after|before)", text):
        return found.error(f"`{text}` belongs to a rewrite rule", f"write A ~> B {text} C")
    if text.startswith("~>") and any(earlier.startswith("~>") for earlier in texts):
        return found.error("a rewrite rule has one arrow", "chain rules with `@`")
    if len(texts) > 1 and re.fullmatch(r":\s*\w+", texts[-2]) and found.line > before[-1].line:
        return _missing_semicolon(before[-1])
    if colon := next((earlier for earlier in texts[-2:] if re.fullmatch(r":\s*(?!after$|before$)\w+", earlier)), None):
        return found.error(
            f"`{text}` cannot follow `{colon}`, which ends the expression",
            "put a file name in quotes" if len(texts) > 1 and colon == texts[-2] else f"write (A {colon}) {text} ...",
        )
    if last in _OPERATORS or last in ("=", "~") or last.startswith(("~>", ":")):
        return found.error(f"expected an expression after `{last}`, not `{text}`", _as_text(text))
    if text == ",":
        return found.error(
            "a comma is out of place", "write {A, B} for a choice, (A, B) for two tapes, ',' for a comma"
        )
    if text == "<":
        return found.error("`<` is out of place", "write Rule<A>, <edge>, <start> or <end>, or '<' for the character")
    return found.error(f"`{text}` is out of place", _as_text(text))


def _as_text(text: str) -> str:
    return f"for the character itself, write '{text}'" if len(text) == 1 and text not in ";)]}\\" else ""
