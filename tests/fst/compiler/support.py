"""Plain ways to look at what the compiler made."""

from fst.algebra.labels import name_of, tape_of
from fst.compiler import Grammar
from fst.machine.program import Kind, contains


def value(source, **options):
    return Grammar(source, **options).automaton()


def words_of(automaton, longest):
    """As tuples of (tape, symbol)."""
    transitions, finals = automaton.transitions(), automaton.final_states()
    found, level = set(), [((), 0)]
    for _ in range(longest + 1):
        found |= {word for word, state in level if state in finals}
        level = [
            ((*word, (tape_of(label), name_of(label))), target)
            for word, state in level
            for label, target in transitions[state].items()
        ]
    return found


def paths(program, text):
    """Each accepting path, as its arcs and the character or string of each."""
    pending = [(0, 0, ())]
    while pending:
        state, position, path = pending.pop()
        if position == len(text) and program.finals[state]:
            yield path
        for arc in program.arcs(state):
            if arc.kind > Kind.COPY:
                written = program.strings[arc.value] if arc.kind == Kind.WRITE else ""
                pending.append((arc.target, position, (*path, (arc, written))))
            elif position < len(text) and contains(program.charsets[arc.value], ord(text[position])):
                pending.append((arc.target, position + 1, (*path, (arc, text[position]))))


def outputs(program, text):
    found = set()
    for path in paths(program, text):
        written, echo = "", False
        for arc, characters in path:
            echo = {Kind.ECHO: True, Kind.NOECHO: False}.get(arc.kind, echo)
            written += characters * ((arc.kind != Kind.READ) + (echo and arc.kind <= Kind.COPY))
        found.add(written)
    return found


def run(source, text, **options):
    return outputs(Grammar(source, **options).program(), text)
