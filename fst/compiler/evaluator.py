"""Computes the minimal automaton of a term, on demand and once.

The alphabet grows to hold whatever is asked for. When it does, the values that depend on a class are forgotten and
computed again as needed. That is how a class comes to include a character first named later, at the prompt or in a
loaded file.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter

from fst.algebra import regular
from fst.algebra.alphabet import Alphabet
from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.budget import OverBudgetError, state_budget
from fst.algebra.labels import label, name_of
from fst.algebra.symbolic import abstract, blocks_in, classes_named_in, from_class_names, with_class_names
from fst.compiler.operators import OPERATORS
from fst.compiler.stored_values import StoredValues
from fst.compiler.terms import Term, Trait, operands_first
from fst.errors import LimitError
from fst.files.cache import digest
from fst.machine.program import CharSet
from fst.syntax.limits import Limits
from fst.syntax.source import Span

WORTH_STORING = 0.02  # Seconds.
_BULKY_ARCS = 8_000


class Evaluator:
    def __init__(self, byte_mode: bool, limits: Limits, *, use_disk: bool = True) -> None:
        self.limits = limits
        self.alphabet = Alphabet(byte_mode=byte_mode)
        self._alphabet_digest = ""
        self._stored = StoredValues(byte_mode) if use_disk else None
        self._values: dict[str, Automaton] = {}
        self._unstored_seconds: dict[str, float] = {}
        self._admitted: set[str] = set()

    def value(self, root: Term) -> Automaton:
        self.admit(root)
        missing: dict[str, Term] = {}
        for term in operands_first(root, self._is_known):
            # A rule has the key of its body, which may just have been found on disk.
            if self._key(term) not in self._values:
                missing.setdefault(self._key(term), term)
        uses = Counter(self._key(operand) for term in missing.values() for operand in term.operands)
        for term in missing.values():
            self._compute(term)
            for key in map(self._key, term.operands):
                uses[key] -= 1
                if not uses[key] and key in missing and self._is_bulky(key):
                    del self._values[key]
        return self._values[self._key(root)]

    def symbolic(self, term: Term, span: Span | None = None) -> Automaton:
        """The value with classes by name in place of their stand-ins."""
        with self.blaming(term, span):
            value = self.value(term)
            if (blocks := blocks_in(value, self.alphabet)) and abstract(value, blocks) is None:
                self.spell_out_small_classes()
            return with_class_names(self.value(term), self.alphabet)

    def spell_out_small_classes(self) -> bool:
        """Whether there were any."""
        return self._adopt(self.alphabet.with_small_blocks_named())

    def admit(self, *roots: Term) -> None:
        """Extend the alphabet by the characters and classes of these terms."""
        named: set[str] = set()
        classes: list[CharSet] = []
        ordered, met = False, set()
        for root in roots:
            for term in operands_first(root, lambda term: term.digest in self._admitted or term.digest in met):
                met.add(term.digest)
                if term.operator == "words":
                    named.update("".join(term.data))
                elif term.operator == "paths":
                    named.update(*(text for path in term.data for _, text in path))
                elif term.operator == "symbol":
                    named.add(term.data[1])
                elif term.operator == "class":
                    classes.append(term.data)
                elif term.operator == "automaton":
                    named.update(map(name_of, term.data.used_labels().tolist()))
                    classes += classes_named_in(term.data, self.alphabet.byte_mode).values()
                elif term.operator in OPERATORS and Trait.CLASS in term.traits:
                    ordered |= OPERATORS[term.operator].alphabetical
        if met:
            self._adopt(self.alphabet.extended((name for name in named if len(name) == 1), classes, ordered))
            self._admitted |= met

    def forget(self) -> None:
        self._values.clear()

    @contextmanager
    def blaming(self, term: Term, span: Span | None = None) -> Iterator[None]:
        """Work within the budget, and give a failure the term's place."""
        span, subject = span or term.span, f"the rule `{term.owner.name}`" if term.owner else "this expression"
        try:
            with state_budget(self.limits.max_states):
                yield
        except OperandError as error:
            raise span.error(str(error), error.hint) from None
        except OverBudgetError:
            cause = f"{subject} outgrows the limit of {self.limits.max_states:,} states"
            raise span.over_limit(cause, "--max-states") from None
        except MemoryError:
            hint = "a lower --max-states stops it sooner"
            raise LimitError(span.message("error", f"{subject} needs more memory than there is", hint)) from None

    def _adopt(self, alphabet: Alphabet) -> bool:
        if alphabet is self.alphabet:
            return False
        self.alphabet = alphabet
        self._alphabet_digest = digest(alphabet.blocks, alphabet.characters_in_classes())
        self._values = {
            key: value for key, value in self._values.items() if key.partition(":")[2] in ("", self._alphabet_digest)
        }
        return True

    def _key(self, term: Term) -> str:
        return f"{term.digest}:{self._alphabet_digest}" if Trait.CLASS in term.traits else term.digest

    def _is_bulky(self, key: str) -> bool:
        """Large transducers on the way to another are seldom wanted again, and would take most of the memory."""
        return self._values[key].tapes > 1 and self._values[key].arc_count > _BULKY_ARCS

    def _is_known(self, term: Term) -> bool:
        key = self._key(term)
        if key not in self._values and self._stored and term.operator not in ("rule", "symbol", "class", "plan"):
            with self.blaming(term):
                stored = self._stored.get(f"{key} {self.limits.max_states}")
            if stored:
                self._values[key] = stored
        return key in self._values

    def _compute(self, term: Term) -> None:
        started, key, operand_keys = perf_counter(), self._key(term), list(map(self._key, term.operands))
        with self.blaming(term):
            value = self._values[key] = self.apply(term, [self._values[key] for key in operand_keys]).minimal()
        seconds = perf_counter() - started + sum(self._unstored_seconds.pop(key, 0) for key in operand_keys)
        if self._stored and seconds >= WORTH_STORING:
            self._stored.put(f"{key} {self.limits.max_states}", value)
        else:
            self._unstored_seconds[key] = seconds

    def apply(self, term: Term, operands: list[Automaton]) -> Automaton:
        match term.operator:
            case "words":
                return regular.strings(term.data)
            case "paths" | "plan":
                return regular.paths(term.data, term.tapes)
            case "symbol":
                return regular.word([label(*term.data)], term.tapes)
            case "class":
                return regular.one_of(self.alphabet.symbols_in(term.data))
            case "automaton":
                return from_class_names(term.data, self.alphabet)
        return OPERATORS[term.operator].apply(*operands, *([] if term.data is None else [term.data]))
