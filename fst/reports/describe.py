"""From the kernel's states and bytes to the rules and characters that a user knows."""

from collections.abc import Sequence
from functools import lru_cache

from fst.machine.program import Program, Rule
from fst.machine.restart_points import RestartPoints
from fst.reports.expected import END_OF_INPUT, END_OF_LINE, expected
from fst.reports.faults import Fault
from fst.simulator.settings import RawFault

CONTINUATION_BYTES = bytes(range(0x80, 0xC0))


class Describer:
    def __init__(self, program: Program) -> None:
        self.program = program
        self._restarts = RestartPoints(program)
        self._explain = lru_cache(1024)(self._explain_states)

    def describe(self, raw: RawFault, file: str, lines: bool) -> Fault:
        after = _decode_start(raw.after)
        context = (raw.before.lstrip(CONTINUATION_BYTES).decode(errors="replace"), after.removesuffix("\n"))
        fault = Fault(raw.kind, file, *raw.position, context=context)
        if raw.kind == "ambiguous":
            return fault._replace(found=_decode_start(raw.span_text), readings=tuple(map(_decode_start, raw.readings)))
        wanted, rules = self._explain(tuple(raw.waiting))
        if lines:
            wanted = [item for item in wanted if not item.startswith("\n")]
        return fault._replace(
            found=(after[:1] or "\N{REPLACEMENT CHARACTER}") if raw.kind == "no-transition" else "",
            expected=(*wanted, *[END_OF_LINE if lines else END_OF_INPUT] * raw.can_end),
            skipped=raw.span,
            skipped_text=_decode_start(raw.span_text),
            restart=None if raw.resume_arc is None else self._restarts.place(raw.resume_arc, raw.resumed_text),
            resumed=raw.resumed and raw.resumed[1:],
            rules=rules,
        )

    def _explain_states(self, states: tuple[int, ...]) -> tuple[Sequence[str], Sequence[Rule]]:
        return expected(self.program, states), tuple(self.program.active_rules(states))


def _decode_start(text: bytes) -> str:
    """An excerpt may end in the middle of a character."""
    try:
        return text.decode()
    except UnicodeDecodeError as error:
        cut = error.reason == "unexpected end of data"
        return text[: error.start if cut else None].decode(errors="replace")
