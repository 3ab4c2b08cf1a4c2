"""Puts terms together: works out tape counts and traits, checks the operands, and warns of what seldom is meant.

Tape counts are known without evaluating, so a mistake in them is reported even in a rule that is never used.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import groupby
from operator import or_

from fst.algebra import labels
from fst.algebra.regular import Path
from fst.compiler.operators import OPERATORS
from fst.compiler.terms import Definition, Term, Trait
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.character_classes import any_character, unicode_property
from fst.syntax.source import Span
from fst.syntax.tree import Rewrite

_FEW = 8
_ANCHORS = {"<edge>": Trait.EDGE, "<start>": Trait.START, "<end>": Trait.END}
_REWRITE_PARTS = (
    ("what is replaced", 1, Trait.NONE),
    ("the replacement", 2, Trait.NONE),
    ("the context :after", 1, Trait.EDGE | Trait.START),
    ("the context :before", 1, Trait.EDGE | Trait.END),
)


@dataclass
class Assembler:
    owner: Definition | None
    byte_mode: bool
    warnings: list[str]
    call_site: Span | None = None  # Inside the standard library, where the user's grammar called it.

    def words(self, words: Sequence[str], span: Span) -> Term:
        return self._leaf("words", tuple(words), span)

    def entries(self, words: Sequence[str], pairs: Sequence[tuple[str, str]], span: Span) -> Term:
        if not pairs:
            return self.words(words, span)
        paths: list[Path] = [((0, read), (1, written)) for read, written in pairs]
        return self._leaf("paths", (*paths, *(((0, word),) for word in words)), span, tapes=2)

    def character_class(self, charset: CharSet, span: Span) -> Term:
        return self._leaf("class", charset, span, traits=Trait.CLASS)

    def anchor(self, span: Span) -> Term:
        return self._leaf("symbol", (0, span.text), span, traits=_ANCHORS[span.text])

    def symbol(self, tape: int, name: str, span: Span) -> Term:
        if not tape and len(name) == 1:
            return self.words([name], span)
        traits = Trait.NONE
        if (as_written := labels.label(1, name)) in labels.CONTROLS:
            traits = Trait.RESTART if as_written == labels.RESTART else Trait.ECHO
            traits |= Trait.NONE if tape else Trait.READS_CONTROL
        return self._leaf("symbol", (tape, name), span, 1 + tape, traits)

    def operation(self, operator: str, operands: list[Term], span: Span) -> Term:
        if operator in ("|", "{}"):
            return self._union(operands, span)
        if operator == "concatenate":
            return self._concatenation(operands, span)
        if operator == "~":
            return self.apply("~", [*operands, self.character_class(any_character(self.byte_mode), span)], span)
        if operator in ("||", "tuple") or len(operands) == 1:
            return self.apply(operator, operands, span)
        if operator == "@" and len(operands) > 3 and all(map(is_cascade, operands)):
            # Composition is associative. In halves, a long cascade builds few large automata, and an edit spoils few.
            middle = len(operands) // 2
            operands = [self.operation("@", half, span) for half in (operands[:middle], operands[middle:])]
        return reduce(lambda left, right: self._binary(operator, left, right, span), operands)

    def power(self, operator: str, operand: Term, count: int, span: Span) -> Term:
        composed_tapes = max(1, count * (operand.tapes - 2) + 2)
        return self.apply(operator, [operand], span, count, operand.tapes if operator == ":N" else composed_tapes)

    def rewrite(self, node: Rewrite, operands: list[Term], word_rule: Callable[[], Term | None]) -> Term:
        for term, written, (part, most_tapes, anchors) in zip(operands, node.operands, _REWRITE_PARTS, strict=True):
            if term.tapes > most_tapes:
                raise written.span.error(f"{part} cannot have {term.tapes} tapes", "take one with (A $ 0)")
            if misplaced := term.traits & Trait.ANCHOR & ~anchors:
                anchor = next(text for text, trait in _ANCHORS.items() if trait in misplaced)
                side = {"<start>": ":after", "<end>": ":before"}.get(anchor, ":after or :before")
                raise written.span.error(f"`{anchor}` cannot stand in {part}", f"put it in a context, with {side}")
        characters = self.character_class(any_character(self.byte_mode), node.span)
        word_characters = self.words([], node.span)
        if Trait.EDGE in operands[2].traits | operands[3].traits:
            word_characters = word_rule() or self.character_class(_word_characters(self.byte_mode), node.span)
        term = self.apply(node.operator, [*operands, characters, word_characters], node.span)
        term.traits &= ~(Trait.ANCHOR | Trait.ECHO)
        return term

    def apply(self, operator: str, operands: list[Term], span: Span, count: int | None = None, tapes: int = 0) -> Term:
        span, row, counts = self.call_site or span, OPERATORS[operator], [operand.tapes for operand in operands]
        if row.needs_tapes and (wrong := next((count for count in counts if count != row.needs_tapes), None)):
            wanted = "one tape" if row.needs_tapes == 1 else "two tapes"
            raise span.error(f"`{operator}` works on {wanted}, and this has {wrong}")
        if (tapes := tapes or row.tapes(counts)) > labels.MAX_TAPES:
            raise span.error(f"this would have {tapes} tapes, and {labels.MAX_TAPES} is the most")
        traits = reduce(or_, (operand.traits for operand in operands))
        if operator == ":deecho" or tapes == 1:
            traits &= ~Trait.ECHO
        if tapes == 1 and Trait.READS_CONTROL not in traits and operator == "$" and _is_input_tape(operands[1]):
            traits &= ~Trait.RESTART
        return Term(operator, operands, span, self.owner, tapes, traits, count)

    def _union(self, operands: list[Term], span: Span) -> Term:
        """Plain entries become one leaf, so that a lexicon is not evaluated entry by entry."""
        words: list[str] = []
        paths: list[Path] = []
        others, tapes = [], 1
        for operand in operands:
            if operand.operator == "words":
                words += operand.data
            elif len(operands) > _FEW and (found := _paths(operand)) is not None:
                paths += found
                tapes = max(tapes, operand.tapes)
            else:
                others.append(operand)
        if paths:
            others.append(self._leaf("paths", tuple(paths), span, tapes))
        if words or not others:
            others.append(self.words(words, span))
        return self.apply("|", others, span) if len(others) > 1 else others[0]

    def _concatenation(self, operands: list[Term], span: Span) -> Term:
        parts: list[Term] = []
        for is_string, group in groupby(operands, lambda part: part.operator == "words" and len(part.data) == 1):
            run = list(group)
            parts += [self.words(["".join(part.data[0] for part in run)], span)] if is_string else run
        return self.apply("concatenate", parts, span) if len(parts) > 1 else parts[0]

    def _binary(self, operator: str, left: Term, right: Term, span: Span) -> Term:
        if operator in ("&", "-", "!") and max(left.tapes, right.tapes) > 1:
            cause = f"on several tapes `{operator}` compares the order of reads and writes too"
            self._warn(span, cause, "to restrict what a rule reads, write Allowed @@ Rule")
        if operator in ("@", "@@") and left.tapes == 2 and Trait.READS_CONTROL not in right.traits:
            if Trait.ECHO in left.traits:
                cause = (
                    f"`{operator}` does not see echoed text, and loses the paths on which its left side writes 1.ECHO"
                )
                self._warn(span, cause, "write (A :deecho), or run the two sides as passes with --then")
            elif Trait.RESTART in left.traits:
                cause = f"`{operator}` loses the paths on which its left side writes 1.RESTART"
                self._warn(span, cause, "run the two sides as passes with --then")
        if operator == "@" and left.tapes <= 2 == right.tapes and Trait.ECHO in right.traits:
            self._warn(span, "`@` drops the tape that its right side echoes", "write (B :deecho)")
        if operator == "$" and (plan := _paths(right)) is not None:
            right = self._leaf("plan", tuple(plan), right.span, right.tapes)
        return self.apply(operator, [left, right], span)

    def _leaf(self, kind: str, data: object, span: Span, tapes: int = 1, traits: Trait = Trait.NONE) -> Term:
        return Term(kind, [], self.call_site or span, self.owner, tapes, traits, data)

    def _warn(self, span: Span, cause: str, hint: str) -> None:
        message = (self.call_site or span).message("warning", cause, hint)
        if message not in self.warnings:
            self.warnings.append(message)


def is_cascade(term: Term) -> bool:
    """Whether the term is a rewrite rule, or a composition that begins and ends with one."""
    first = last = term
    while first.operator in ("rule", "@"):
        first = first.operands[0]
    while last.operator in ("rule", "@"):
        last = last.operands[-1]
    return term.tapes == 2 and first.operator.startswith("~>") and last.operator.startswith("~>")


def _paths(term: Term, first_tape: int = 0) -> Sequence[Path] | None:
    """The words of a term that spells out a few, and has nothing that a message might need to point at."""
    match term.operator:
        case "paths" if not first_tape:
            return list(term.data)
        case "words" if 0 < len(term.data) <= _FEW:
            return [((first_tape, word),) for word in term.data]
        case "symbol" if first_tape + term.data[0] and not term.traits:
            return [((first_tape + term.data[0], (term.data[1],)),)]
        case "tuple" | "concatenate":
            paths: list[Path] = [()]
            for part in term.operands:
                if (endings := _paths(part, first_tape)) is None or len(paths) * len(endings) > _FEW:
                    return None
                paths = [path + ending for path in paths for ending in endings]
                first_tape += part.tapes if term.operator == "tuple" else 0
            return paths
    return None


def _is_input_tape(plan: Term) -> bool:
    return plan.operator == "plan" and plan.data == (((0, "0"),),)


def _word_characters(byte_mode: bool) -> CharSet:
    ranges = [pair for category in "LMN" for pair in unicode_property(category, byte_mode) or ()]
    return merge_ranges([*ranges, (128, 255)] if byte_mode else ranges)
