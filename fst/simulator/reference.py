"""The simulator as its definition reads, one path at a time. It is the kernel's oracle: slow, and plainly right.

A thread is a whole path, with all that it has written. Offsets here count characters.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fst.machine.program import Kind, Program, contains
from fst.simulator.settings import OnError

READING = (Kind.READ, Kind.COPY)


class Restart(NamedTuple):
    """A RESTART that a thread has passed. The start of the input is one, numbered after all real arcs."""

    offset: int
    written: str
    arc: int
    echo: bool
    state: int


class Thread(NamedTuple):
    state: int
    echo: bool
    written: str
    restart: Restart


class Failure(NamedTuple):
    kind: str
    offset: int
    waiting: frozenset[int]
    skipped: tuple[int, int] | None = None
    resume_arc: int | None = None


class Outcome(NamedTuple):
    output: str
    failures: list[Failure]
    ambiguous: bool


class Attempt(NamedTuple):
    """How far the threads got, and those that accept or else were waiting there."""

    accepted: bool
    offset: int
    threads: list[Thread]


class Bridge(NamedTuple):
    written: str
    arc: int | None
    echo: bool


def shortlex(text: str) -> tuple[int, str]:
    return len(text), text


def reads(program: Program, state: int) -> bool:
    return any(arc.kind in READING for arc in program.arcs(state))


def moves(program: Program, state: int, echo: bool) -> Iterator[tuple[int, int, bool, str]]:
    """For each arc: its number, its kind, the echo flag after it and the string that it writes."""
    for number, (kind, value, _) in zip(program.arc_numbers(state), program.arcs(state), strict=True):
        echo_after = kind == Kind.ECHO or (echo and kind != Kind.NOECHO)
        yield number, kind, echo_after, program.strings[value] if kind == Kind.WRITE else ""


def spread(program: Program, threads: Iterable[Thread], offset: int) -> set[Thread]:
    """Follow every arc that reads nothing."""
    found = set(threads)
    queue = list(found)
    for thread in queue:
        for arc, kind, echo, text in moves(program, thread.state, thread.echo):
            if kind in READING:
                continue
            restart = (
                Restart(offset, thread.written, arc, echo, thread.state) if kind == Kind.RESTART else thread.restart
            )
            if (moved := Thread(program.arc_targets[arc], echo, thread.written + text, restart)) not in found:
                found.add(moved)
                queue.append(moved)
    return found


def read(program: Program, threads: Iterable[Thread], character: str) -> set[Thread]:
    return {
        thread._replace(state=target, written=thread.written + character * (thread.echo + (kind == Kind.COPY)))
        for thread in threads
        for kind, value, target in program.arcs(thread.state)
        if kind in READING and contains(program.charsets[value], ord(character))
    }


def prune(threads: set[Thread]) -> set[Thread]:
    """Threads in one configuration share their future, so keep only those that could be written or rolled back to."""
    kept: set[Thread] = set()
    for alike in grouped(threads, lambda thread: (thread.state, thread.echo)):
        kept.update(two_least(alike, lambda thread: thread.written))
        earliest = min(thread.restart.offset for thread in alike)
        candidates = [thread for thread in alike if thread.restart.offset == earliest]
        for rivals in grouped(candidates, lambda thread: (thread.restart.arc, thread.restart.echo)):
            kept.update(two_least(rivals, lambda thread: thread.restart.written))
    return kept


def grouped(threads: Iterable[Thread], key: Callable[[Thread], object]) -> Iterable[list[Thread]]:
    groups: dict[object, list[Thread]] = {}
    for thread in threads:
        groups.setdefault(key(thread), []).append(thread)
    return groups.values()


def two_least(threads: list[Thread], text: Callable[[Thread], str]) -> list[Thread]:
    """Two show an ambiguity as well as all would."""
    examples = {text(thread): thread for thread in threads}
    return [examples[least] for least in sorted(examples, key=shortlex)[:2]]


def attempt(program: Program, text: str, start: Thread) -> Attempt:
    offset = start.restart.offset
    threads = spread(program, [start], offset)
    while offset < len(text) and (moved := read(program, threads, text[offset])):
        offset += 1
        threads = prune(spread(program, moved, offset))
    finals = [thread for thread in threads if program.finals[thread.state]]
    if offset == len(text) and finals:
        return Attempt(True, offset, finals)
    return Attempt(False, offset, [thread for thread in threads if reads(program, thread.state)] or finals or [start])


def roll_back(threads: list[Thread]) -> Restart:
    return min((t.restart for t in threads), key=lambda r: (r.offset, shortlex(r.written), r.arc, r.echo))


def resume_from(program: Program, arc: int, echo: bool, offset: int) -> Thread:
    return Thread(program.arc_targets[arc], echo, "", Restart(offset, "", arc, echo, -1))


def works(program: Program, text: str, arc: int, offset: int) -> bool:
    trial = attempt(program, text, resume_from(program, arc, False, offset))
    return trial.accepted or roll_back(trial.threads).offset > offset


def cheapest_walks(program: Program, start: Restart) -> list[tuple[tuple[int, int, str], int, bool]]:
    """The cost, state and echo flag of the cheapest walk to each configuration."""
    heap, walks = [((0, 0, ""), start.state, start.echo)], {}
    while heap:
        cost, state, echo = heapq.heappop(heap)
        if (state, echo) not in walks:
            walks[state, echo] = cost
            for arc, kind, echo_after, text in moves(program, state, echo):
                further = (cost[0] + (kind in READING), *shortlex(cost[2] + text))
                heapq.heappush(heap, (further, program.arc_targets[arc], echo_after))
    return [(cost, state, echo) for (state, echo), cost in walks.items()]


def find_resume(program: Program, text: str, start: Restart, search: bool) -> tuple[int, Bridge]:
    walks = cheapest_walks(program, start)
    restarts = sorted(
        (cost, arc, echo)
        for cost, state, echo in walks
        for arc in program.arc_numbers(state)
        if program.arc_kinds[arc] == Kind.RESTART
    )
    for offset in range(start.offset + 1, len(text) + 1) if search else ():
        for cost, arc, echo in restarts:
            if works(program, text, arc, offset):
                return offset, Bridge(cost[2], arc, echo)
    return len(text), Bridge(min(cost for cost, state, _ in walks if program.finals[state])[2], None, False)


def simulate(program: Program, text: str, on_error: OnError = "skip", *, one_line: bool = False) -> Outcome:
    output, ambiguous = "", False
    failures: list[Failure] = []
    start = Thread(0, False, "", Restart(0, "", len(program.arc_kinds), False, 0))
    while not (run := attempt(program, text, start)).accepted:
        waiting = frozenset(thread.state for thread in run.threads if reads(program, thread.state))
        failure = Failure("no-transition" if run.offset < len(text) else "unexpected-end", run.offset, waiting)
        if Kind.RESTART not in program.arc_kinds:
            if not one_line:
                return Outcome(min((thread.written for thread in run.threads), key=shortlex), [failure], False)
            skipped = None if on_error == "stop" else (0, len(text))
            return Outcome(text if on_error == "copy" else "", [failure._replace(skipped=skipped)], False)
        back = roll_back(run.threads)
        rivals = [t.restart for t in run.threads if t.restart._replace(written=back.written) == back]
        ambiguous |= len(set(rivals)) > 1
        offset, bridge = find_resume(program, text, back, search=on_error != "stop")
        output += back.written + (text[back.offset : offset] if on_error == "copy" else "") + bridge.written
        skipped = None if on_error == "stop" else (back.offset, offset)
        failures.append(failure._replace(skipped=skipped, resume_arc=bridge.arc))
        if bridge.arc is None:
            return Outcome(output, failures, ambiguous)
        start = resume_from(program, bridge.arc, bridge.echo, offset)
    readings = {thread.written for thread in run.threads}
    return Outcome(output + min(readings, key=shortlex), failures, ambiguous or len(readings) > 1)


def simulate_lines(program: Program, text: str, on_error: OnError = "skip") -> Outcome:
    """Each line by itself, without its line end, which is copied."""
    output, failures, ambiguous, start = "", [], False, 0
    while start < len(text):
        line, line_end, _ = text[start:].partition("\n")
        outcome = simulate(program, line, on_error, one_line=True)
        for failure in outcome.failures:
            skipped = failure.skipped and (start + failure.skipped[0], start + failure.skipped[1])
            failures.append(failure._replace(offset=start + failure.offset, skipped=skipped))
        output += outcome.output
        ambiguous |= outcome.ambiguous
        if outcome.failures and on_error == "stop":
            break
        output += line_end
        start += len(line) + 1
    return Outcome(output, failures, ambiguous)
