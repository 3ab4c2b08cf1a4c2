"""All that `inr check` looks for."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from fst.errors import GrammarError
from fst.inspection.ambiguity import ambiguities, format_ambiguity
from fst.inspection.search.budget import DEFAULT_BUDGET, Budget
from fst.inspection.search.rejection import rejected_outputs
from fst.inspection.search.steps import side_by_side
from fst.inspection.subject import Subject
from fst.reports.text import expectation

if TYPE_CHECKING:
    from fst.compiler import Grammar, RuleSize


class Finding(NamedTuple):
    severity: Literal["error", "warning"]
    message: str


def check(
    passes: Sequence[Subject], *, budget: int = DEFAULT_BUDGET, wanted: int = 1, lines: bool = False
) -> Iterator[Finding]:
    """Each pass by itself, and then whether it accepts all that the passes before it can write."""
    chain_runs = True
    for number, subject in enumerate(passes):
        places = set()
        for finding in _rule_findings(subject.grammar, subject.rule) if subject.grammar else ():
            places.add(finding.message.partition(": error: ")[0])
            yield finding
        try:
            program = subject.program
        except GrammarError as error:
            chain_runs = False
            # A misspelt name is also why the grammar cannot run, and has been reported.
            if str(error).partition(": error: ")[0] not in places:
                yield Finding("error", str(error))
            continue
        if subject.grammar is None and not any(program.finals):
            yield Finding("error", f"{subject.name}: error: this machine accepts no text at all")
        for ambiguity in ambiguities(subject, budget, wanted, lines=lines):
            yield Finding("error", format_ambiguity(subject, ambiguity))
        if number and chain_runs:
            yield from _handover(passes[:number], subject, budget, lines)


def _rule_findings(grammar: "Grammar", rule: str | None) -> Iterator[Finding]:
    from fst.compiler.terms import operands_first

    for warning in grammar.warnings:
        is_slip = warning in grammar.misspellings and "did you mean" in warning
        yield (
            Finding("error", warning.replace(": warning: ", ": error: ", 1)) if is_slip else Finding("warning", warning)
        )
    for unused in grammar.unused_rules() if rule is None else ():
        yield Finding("warning", unused.span.message("warning", f"`{unused.name}` is never used"))

    product = grammar.term(rule)
    own = [each.term for each in grammar.rules.values() if each.term and not each.included and rule is None]
    empty: set[object] = set()
    for term in dict.fromkeys([*operands_first(product), *own]):
        if (term.operator == "rule" or term is product) and grammar.automaton(term).is_empty:
            if term is not product and not term.operands[0].operands:
                continue  # It is written `{}`.
            # One empty rule empties those built on it, and only the first is worth a message.
            is_first = empty.isdisjoint(operands_first(term))
            empty.add(term)
            if is_first:
                name = f"`{term.data.name}`" if term.operator == "rule" else "this"
                yield Finding("error", term.span.message("error", f"{name} is empty: it matches no text at all"))


def _handover(earlier: Sequence[Subject], subject: Subject, limit: int, lines: bool) -> Iterator[Finding]:
    budget = Budget(f"comparing the output of {earlier[-1].name} with the input of {subject.name}", limit)
    *passes, last = side_by_side([each.program for each in (*earlier, subject)], budget, lines=lines)
    if not (found := next(rejected_outputs(passes, last, budget), None)):
        return
    text, written, offset = found
    problem = "ends too soon" if offset == len(written) else "is rejected here"
    run = subject.machine.start(on_error="stop")
    run.feed(written.encode("latin-1" if subject.byte_mode else "utf-8", "replace"))
    run.finish()
    expected = "".join(f"; expected {expectation(f)}" for f in run.take_faults() if f.expected)
    yield Finding(
        "error",
        f"{subject.name}: error: {earlier[-1].name} can write text that this pass rejects\n"
        f"    input: {earlier[0].quoted(text)}\n"
        f"  written: {subject.quoted(written)}\n"
        f"           {' ' * (len(subject.quoted(written[:offset])) - 1)}^ {problem}{expected}",
    )


def format_sizes(subject: Subject) -> str:
    """A row for each rule, in the order of their definitions."""
    if subject.grammar is None:
        raise subject.lacks_rules("--sizes")
    sizes: list[RuleSize] = subject.grammar.sizes()
    width = max((len(size.name) for size in sizes), default=0) + 4
    rows = [f"{'rule':<{width}} tapes     states       arcs  seconds  defined at"]
    rows += [
        f"{size.name:<{width}} {size.tapes:>5} {size.states:>10,} {size.arcs:>10,} {size.seconds:>8.3f}"
        f"  {size.grammar}:{size.line}"
        for size in sizes
    ]
    return "\n".join([*rows, f"{'all':<{width}} {sum(size.seconds for size in sizes):>36.3f}"])
