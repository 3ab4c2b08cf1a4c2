"""Converting with a user's own grammar, which reads the whole file and writes `<entry>…</entry>` for each entry.

What the grammar writes is markup and what it copies is text. To tell the two apart in its output, the machine is
changed to write stand-ins for the characters that mean something in XML. Each entry is then checked.
"""

import html
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain

import fst
from dictionary_markup.conversion.finishing import Converted, finish
from dictionary_markup.conversion.unparsed import identify, parse_entry, unparsed_entry, without_empty_tags
from fst.errors import GrammarError, LimitError
from fst.files.xml import xml_safe

# Noncharacters, which Unicode sets aside for this kind of use.
_MARKUP, _STAND_INS = "<>&\"'", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4"
_DISGUISE = str.maketrans(_MARKUP, _STAND_INS)
_RESTORE = str.maketrans(_STAND_INS, _MARKUP)
_STAND_IN_BYTES = re.compile(rb"\xef\xb7[\x90-\x94]")
_ENTRY_START, _ENTRY_END, *_UNPARSED = (
    tag.translate(_DISGUISE) for tag in ("<entry", "</entry>", "<unparsed>", "</unparsed>")
)
_ROOT = re.compile(r"<\?xml[^>]*>|</?dictionary[^>]*>".translate(_DISGUISE))
_TAG_WITH_QUOTES = re.compile("\ufdd0[^\ufdd0\ufdd1\"']*[\"'][^\ufdd0\ufdd1]*\ufdd1")
_LONE_AMPERSAND = re.compile("\ufdd2(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)")


class OwnGrammar:
    def __init__(self, machine: fst.Machine, max_entry: int) -> None:
        program = machine.program
        if program.byte_mode:
            raise GrammarError(f"{machine.name}: error: a machine compiled with --bytes cannot write XML text")
        self.machines = [machine]
        strings = [string.translate(_DISGUISE) for string in program.strings]
        self._machine = fst.Machine(program._replace(strings=strings), machine.name)
        self._max_entry = max_entry

    def convert(self, chunks: Iterable[bytes], file: str, jobs: int) -> Iterator[Converted]:
        """One job does all the work, as nothing says where the file could be cut."""
        run = self._machine.start(
            name=file, on_error="copy", wrap_skipped=(_UNPARSED[0], _UNPARSED[1]), max_errors=None
        )
        entries = _Entries(f"{file} (after {self._machine.name})", self._max_entry)
        remaining = (_STAND_IN_BYTES.sub("\N{REPLACEMENT CHARACTER}".encode(), chunk) for chunk in chunks)
        recent: deque[bytes] = deque(maxlen=2)
        fed = 0
        for chunk in remaining:
            recent.append(chunk)
            fed += len(chunk)
            yield entries.take(run.feed(chunk), run.take_faults(), last=False)
            if run.stopped:
                break
        yield entries.take(run.finish(), run.take_faults(), last=True)
        # A grammar with no RESTART stops at its first error. The rest of the file is kept all the same.
        if run.stopped and (unread := fed - run.stats.bytes_in):
            for text in chain([b"".join(recent)[-unread:]], remaining):
                yield Converted(unparsed_entry(text) + b"\n", [], len(text))


class _Entries:
    """Cuts the grammar's output into entries as it comes, and gives each fault the headword of its entry."""

    def __init__(self, name: str, max_entry: int) -> None:
        self._name = name
        self._max_entry = max_entry
        self._held = b""
        self._offset, self._line = 0, 1
        self._waiting: deque[fst.Fault] = deque()
        self._faults: list[fst.Fault] = []
        self._stopped = False

    def take(self, output: bytes, faults: Iterable[fst.Fault], last: bool) -> Converted:
        for fault in faults:
            self._stopped |= fault.kind != "ambiguous" and not fault.skipped
            readings = [reading.translate(_RESTORE) for reading in fault.readings]
            (self._waiting if fault.skipped else self._faults).append(fault._replace(readings=readings))
        *whole, self._held = (self._held + output).split(_ENTRY_END.encode())
        if len(self._held) > self._max_entry:
            raise LimitError(
                f"{self._name}:{self._line}: error: the grammar wrote {self._max_entry:,} bytes with no </entry>; "
                "raise the limit with --max-entry"
            )
        pieces = [piece.decode() + _ENTRY_END for piece in whole] + [self._held.decode()] * last
        xml = b"".join(entry + b"\n" for piece in pieces for entry in self._entries_in(piece))
        found, self._faults = [*self._faults, *(self._waiting if last else ())], []
        return Converted(
            finish(xml), found, sum(fault.skipped[1] - fault.skipped[0] for fault in found if fault.skipped)
        )

    def _entries_in(self, piece: str) -> Iterator[bytes]:
        before, start, rest = piece.partition(_ENTRY_START)
        if stray := _ROOT.sub("", before).strip():
            skipped_only = not re.sub(f"(?s){_UNPARSED[0]}.*?{_UNPARSED[1]}", "", stray).strip()
            yield self._checked(stray, None if skipped_only else "the grammar wrote this outside any <entry>")
        if start and (entry := self._checked(start + rest)) != b"<entry></entry>":
            yield entry
        self._offset += len(piece.translate(_RESTORE).encode())
        self._line += piece.count("\n")

    def _checked(self, written: str, cause: str | None = None) -> bytes:
        gaps = written.count(_UNPARSED[0])
        xml = _as_xml(written)
        if not written.startswith(_ENTRY_START):
            xml = b"<entry>%s</entry>" % xml
        elif gaps:
            xml = without_empty_tags(xml) or b"<entry></entry>"
        try:
            if cause:
                raise ValueError(cause)
            entry = parse_entry(xml)
        except ValueError as error:
            text = written.replace(_UNPARSED[0], "").replace(_UNPARSED[1], "").translate(_RESTORE)
            entry = parse_entry(xml := unparsed_entry(text.encode()))
            if not self._stopped or written.endswith(_ENTRY_END):
                self._faults.append(self._ill_formed(text, str(error)))
        for _ in range(min(gaps, len(self._waiting))):
            self._faults.append(self._waiting.popleft()._replace(details=identify(entry)))
        return xml

    def _ill_formed(self, text: str, cause: str) -> fst.Fault:
        span = (self._offset, self._offset + len(text.encode()))
        context = ("", text[:200].partition("\n")[0])
        fault = fst.Fault("ill-formed", self._name, self._offset, self._line, 1, skipped=span, context=context)
        return fault._replace(skipped_text=text[:1000], details={"cause": cause})


def _as_xml(written: str) -> bytes:
    text = html.escape(xml_safe(written), quote=False)
    text = _TAG_WITH_QUOTES.sub(lambda tag: tag[0].replace('"', "&quot;").replace("'", "&apos;"), text)
    return _LONE_AMPERSAND.sub("&amp;", text).translate(_RESTORE).encode()
