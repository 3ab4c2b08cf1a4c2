"""Carries out the colon operators that print a value or write it to a file."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice

from fst.algebra import sequential, words
from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.labels import END_MARK, name_of, tape_of
from fst.algebra.listing import format_pr, format_save, spell_label
from fst.algebra.sequential.table import format_table
from fst.algebra.symbolic import blocks_in, named_class, with_class_names
from fst.compiler.evaluator import Evaluator
from fst.compiler.terms import Action
from fst.errors import FileError
from fst.files.writing import replacing
from fst.syntax.character_classes import size_of
from fst.syntax.literals import as_bytes

WORDS_LISTED = 100
_WRITES_FILE = {":pr": False, ":prsseq": False, ":save": True, ":spit_octets": True, ":spit_utf8": True}  # Or must.


def carry_out(action: Action, evaluator: Evaluator) -> None:
    operator, argument, span = action.operator, action.argument, action.span
    if _WRITES_FILE.get(operator) and not argument:
        raise span.error(f"`{operator}` needs a file name after it")
    if argument is not None and operator not in _WRITES_FILE and operator != ":enum":
        raise span.error(f"`{operator}` takes nothing after it")
    if "\0" in (argument or ""):
        raise span.error("a file name cannot hold the character \\x00")
    try:
        # A file is replaced only if all goes well, and a long list is printed as it is made.
        with replacing(argument if operator in _WRITES_FILE else None) as file, evaluator.blaming(action.term, span):
            output = _RENDERERS[operator](action, evaluator)
            for piece in [output] if isinstance(output, str | bytes) else output:
                file.write(piece.encode("utf-8", "replace") if isinstance(piece, str) else piece)
    except FileError as error:
        raise FileError(f"{error}\n{span.message('note', 'the file is written here')}") from None


def size_line(value: Automaton) -> str:
    counts = {"state": value.state_count, "arc": value.arc_count, "tape": value.tapes}
    return ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items())


def _list_words(action: Action, evaluator: Evaluator) -> Iterator[str]:
    count = action.argument or str(WORDS_LISTED)
    if not (count.isascii() and count.isdigit() and len(count) < 18):
        raise OperandError(f"`:enum` takes the number of words to list, not `{count}`")
    evaluator.admit(action.term)
    evaluator.spell_out_small_classes()
    value, byte_mode = evaluator.symbolic(action.term, action.span), evaluator.alphabet.byte_mode
    if value.is_empty:
        yield "{}\n"
    for number, word in enumerate(islice(words.in_order(value), int(count) + 1)):
        spelled = " ".join(spell_label(label, value.tapes, byte_mode) for label in word) or "^"
        yield f"{spelled}\n" if number < int(count) else "...\n"


def _count_words(action: Action, evaluator: Evaluator) -> str:
    def weight(label: int) -> int:
        name = name_of(label)
        charset = named_class(name, evaluator.alphabet.byte_mode) if name.startswith('"[') else None
        return size_of(charset) if charset else 1

    count = words.count_words(evaluator.symbolic(action.term, action.span), weight)
    # Python refuses to print an int of thousands of digits.
    return "infinite\n" if count is None else f"{Decimal(count)}\n"


def _shortest_length(action: Action, evaluator: Evaluator) -> str:
    length = words.shortest_length(evaluator.value(action.term))
    return "no words\n" if length is None else f"{length}\n"


def _sequential_table(action: Action, evaluator: Evaluator) -> str:
    if action.term.tapes != 2:
        raise OperandError(f"`:prsseq` works on two tapes, and this has {action.term.tapes}")
    return format_table(with_class_names(sequential.sseq(evaluator.value(action.term)), evaluator.alphabet))


def _one_word(action: Action, evaluator: Evaluator) -> bytes:
    value = evaluator.value(action.term)
    labels = words.only_word(value)
    if labels is None or any(map(tape_of, labels)) or blocks_in(value, evaluator.alphabet):
        raise OperandError(f"`{action.operator}` needs exactly one word, on one tape", "(A :gen_min) picks the first")
    text = "".join(name for name in map(name_of, labels) if name != END_MARK)
    if action.operator == ":spit_utf8":
        return as_bytes(text, evaluator.alphabet.byte_mode)
    if max(text, default="") > "\xff":
        raise OperandError(f"`{max(text)}` is not a byte", "use :spit_utf8")
    return text.encode("latin-1")


_RENDERERS: dict[str, Callable[[Action, Evaluator], str | bytes | Iterator[str]]] = {
    ":pr": lambda action, evaluator: format_pr(
        evaluator.symbolic(action.term, action.span), evaluator.alphabet.byte_mode
    ),
    ":save": lambda action, evaluator: format_save(
        evaluator.symbolic(action.term, action.span), evaluator.alphabet.byte_mode
    ),
    ":prsseq": _sequential_table,
    ":report": lambda action, evaluator: size_line(evaluator.value(action.term)) + "\n",
    ":enum": _list_words,
    ":card": _count_words,
    ":length": _shortest_length,
    ":spit_octets": _one_word,
    ":spit_utf8": _one_word,
}
