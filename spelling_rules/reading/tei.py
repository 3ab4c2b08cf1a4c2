"""TEI as passages, each character tied to its bytes in the file.

The parser is expat and not lxml because only expat gives offsets. With them a writer can splice markup into the
original bytes and leave all else as it was, and a book need not be held in memory. Expat fetches nothing: no DTD,
external entity or network address is opened.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html.entities import html5
from xml.parsers import expat

from fst.errors import FileError
from spelling_rules.reading import tei_elements as tei
from spelling_rules.reading.passage import Division, Kind, Marked, Passage, Run, Stretch
from spelling_rules.reading.plain import STRETCH_BYTES

_FEED_BYTES = 1 << 14


@dataclass
class _Flow:
    """The running text, or a note that interrupts it."""

    kind: Kind = "text"
    passage: Passage = field(default_factory=Passage)
    length: int = 0
    within: tuple[int, ...] = (0,)
    after_hyphen: bool = False

    def cross_border(self) -> None:
        """Note a tag that a word may run across, but that markup around the word may not."""
        self.within = (self.within[0] + 1, *self.within[1:])


@dataclass(slots=True)
class _Open:
    """An element whose end is still to come."""

    name: str
    attributes: dict[str, str]
    start: int
    line: int
    role: tei.Role
    language: str | None
    kind: Kind
    passage: Passage
    at: int
    hidden_text: str = ""
    standard: str | None = None
    has_reading: bool = False


def tei_stretches(chunks: Iterable[bytes], name: str) -> Iterator[Stretch]:
    """Stretches of a TEI document in clean UTF-8. `name` is for messages."""
    reader = _Reader()
    try:
        for chunk in chunks:
            for start in range(0, len(chunk), _FEED_BYTES):
                yield from reader.feed(chunk[start : start + _FEED_BYTES])
        yield from reader.finish()
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise FileError(f"{name}:{error.lineno}:{error.offset + 1}: error: not well-formed XML: {cause}") from None


class _Reader:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._open
        self.parser.EndElementHandler = self._close
        self.parser.CharacterDataHandler = self._characters
        self.parser.SkippedEntityHandler = self._undeclared_entity
        self.parser.StartCdataSectionHandler = self.parser.EndCdataSectionHandler = self._toggle_cdata
        self.source = bytearray()
        self.offset = 0
        self.stretches: list[Stretch] = []
        self.passages: list[Passage] = []
        self.flows = [_Flow()]
        self.open: list[_Open] = []
        self.hidden: _Open | None = None
        self.divisions: tuple[Division, ...] = ()
        self.siblings: list[Counter[str]] = [Counter()]
        self.speaker: str | None = None
        self.speeches_open = 0
        self.language: str | None = None
        self.prefix = ""
        self.sealed = 0
        self.in_cdata = False

    def feed(self, data: bytes) -> list[Stretch]:
        self.source += data
        self.parser.Parse(data, False)
        ready, self.stretches = self.stretches, []
        return ready

    def finish(self) -> list[Stretch]:
        self.parser.Parse(b"", True)
        self._end_passage()
        self._end_stretch(self.offset + len(self.source))
        return self.stretches

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        prefix, colon, name = name.rpartition(":")
        start = self.parser.CurrentByteIndex
        parent = self.open[-1] if self.open else None
        role = "ignored" if self.hidden else tei.role_of(name, attributes)
        if parent and parent.name == "choice" and not self.hidden:
            role = "hidden" if parent.has_reading or name in tei.EDITORIAL else "inline"
            parent.has_reading |= role == "inline"
        if role == "block" and self.speeches_open and name not in tei.KINDS:
            role = "line"
        if role == "aside":
            self._break_word(" ")
            self.flows[-1].cross_border()
            self.flows.append(_Flow("note"))
        elif role in ("block", "division", "speech"):
            self._end_passage()
            self.prefix = prefix + colon
            if len(self.flows) == 1 and start - self.offset >= STRETCH_BYTES and not self._from_entity(start):
                self._end_stretch(start)
        elif role == "line":
            self._end_line(name)
        flow = self.flows[-1]
        if name == "w" and role == "inline" and flow.passage.runs and flow.passage.runs[-1].text[-1].isalnum():
            self._break_word(" ")
        language = attributes.get("xml:lang") or attributes.get("lang")
        if name in tei.WHOLE_TEXTS and language:
            self.language = tei.primary_language(language)
        language = tei.primary_language(language) if language else parent.language if parent else None
        if name == "foreign" and language == self.language:
            language = "?"
        line = self.parser.CurrentLineNumber
        element = _Open(name, attributes, start, line, role, language, flow.kind, flow.passage, flow.length)
        self.open.append(element)
        self._enter(element, flow)

    def _enter(self, element: _Open, flow: _Flow) -> None:
        if element.role in ("hidden", "gap", "hyphen"):
            self.hidden = element
        elif element.role == "inline":
            flow.within += (element.start,)
            self.sealed += element.name in tei.SEALED
        elif element.role == "speech":
            self.speeches_open += 1
            self.speaker = element.attributes.get("who", "").replace("#", "") or None
        elif element.role == "division":
            kind = element.attributes.get("type", element.name)
            self.siblings[-1][kind] += 1
            number = element.attributes.get("n", str(self.siblings[-1][kind]))
            self.divisions += (Division(kind, number, element.start),)
            self.siblings.append(Counter())
        elif element.role == "block" and flow.kind != "note":
            flow.kind = tei.KINDS.get(element.name, flow.kind)

    def _close(self, _name: str) -> None:
        element, flow = self.open[-1], self.flows[-1]
        role = element.role
        if role in ("hidden", "gap", "hyphen"):
            self.hidden = None
            self._close_hidden(element, flow)
        elif role == "inline":
            self._close_inline(element, flow)
        elif role == "line":
            self._end_line(element.name)
        elif role == "aside":
            self._end_passage()
            self.flows.pop()
        elif role != "ignored":
            if element.name == "speaker" and self.speeches_open and self.speaker is None:
                self.speaker = " ".join("".join(run.text for run in flow.passage.runs).split()).rstrip(".:") or None
            self._end_passage()
            flow.kind = element.kind
            if role == "speech":
                self.speeches_open -= 1
                self.speaker = None
            elif role == "division":
                self.divisions = self.divisions[:-1]
                self.siblings.pop()
        self.open.pop()

    def _close_hidden(self, element: _Open, flow: _Flow) -> None:
        if element.role == "hyphen":
            # An indenting program may have put blanks on either side of the mark.
            while flow.passage.runs and flow.passage.runs[-1].text.isspace():
                flow.length -= len(flow.passage.runs.pop().text)
            flow.after_hyphen = True
        elif element.role == "gap":
            text = tei.gap_text(element.attributes, element.hidden_text)
            self._add(text, element.start, self._end_of(element), element.line, literal=False)
        elif element.name in tei.EDITORIAL and len(self.open) > 1 and self.open[-2].name == "choice":
            self.open[-2].standard = " ".join(element.hidden_text.split())

    def _close_inline(self, element: _Open, flow: _Flow) -> None:
        flow.within = flow.within[:-1]
        self.sealed -= element.name in tei.SEALED
        if element.passage is not flow.passage:
            return
        flow.passage.elements[element.start] = self._end_of(element)
        if element.name in tei.WORDS:
            element.standard = element.attributes.get("reg") or element.attributes.get("norm")
        elif element.name == "reg":
            element.standard = "".join(run.text for run in flow.passage.runs)[element.at :]
        if element.standard is not None and element.at < flow.length:
            flow.passage.regularised.append(Marked(element.at, flow.length, element.standard))

    def _characters(self, text: str) -> None:
        if self.hidden:
            self.hidden.hidden_text += text if self.hidden.name not in tei.UNREAD else ""
            return
        flow, start = self.flows[-1], self.parser.CurrentByteIndex
        runs = flow.passage.runs
        if text.isspace() and (flow.after_hyphen or not runs or runs[-1].text[-1].isspace()):
            return
        if not self.in_cdata and self._from_entity(start):
            end = self.offset + self.source.index(b";", start - self.offset) + 1
            self._add(text, start, end, self.parser.CurrentLineNumber, literal=False)
            return
        if flow.after_hyphen or not runs or runs[-1].text[-1] == "\n":
            kept = text.lstrip(" \t")
            start, text = start + len(text) - len(kept), kept
        self._add(text, start, start + len(text.encode()), self.parser.CurrentLineNumber, literal=True)

    def _undeclared_entity(self, name: str, is_parameter_entity: bool) -> None:
        # It may be declared in a DTD that is not read. Those mostly use the ISO names, as HTML does.
        if not is_parameter_entity:
            self._characters(html5.get(f"{name};", "\ufffd"))

    def _toggle_cdata(self) -> None:
        self.in_cdata = not self.in_cdata

    def _add(self, text: str, start: int, end: int, line: int, *, literal: bool) -> None:
        flow = self.flows[-1]
        passage, at = flow.passage, flow.length
        flow.length += len(text)
        flow.after_hyphen = False
        passage.runs.append(Run(at, text, start, end, line, literal, flow.within))
        # An entity that stands for more than a letter may hold several words, and cannot be cut between them.
        repeated = not literal and len(passage.runs) > 1 and passage.runs[-2].end > start
        if self.sealed or self.in_cdata or repeated or (not literal and len(text) > 1 and self._from_entity(start)):
            passage.sealed.append(Marked(at - repeated, flow.length, ""))
        language = self.open[-1].language
        if language and language != (self.language or tei.ASSUMED_LANGUAGE):
            passage.other_language.append(Marked(at, flow.length, language))

    def _end_line(self, name: str) -> None:
        self._break_word("\n")
        if name != "lb":
            self.flows[-1].cross_border()

    def _break_word(self, blank: str) -> None:
        flow = self.flows[-1]
        runs = flow.passage.runs
        if runs and not flow.after_hyphen and runs[-1].text[-1] not in (blank, "\n"):
            here = self.parser.CurrentByteIndex
            runs.append(Run(flow.length, blank, here, here, self.parser.CurrentLineNumber, False, flow.within))
            flow.length += 1

    def _from_entity(self, start: int) -> bool:
        return self.source[start - self.offset] == ord("&")

    def _end_of(self, element: _Open) -> int:
        here = self.parser.CurrentByteIndex - self.offset
        if self._from_entity(element.start):
            return self.offset + self.source.index(b";", here) + 1
        # Expat reports the end of an empty element after its tag, and of any other before its end tag.
        start = element.start - self.offset
        if self.source.endswith(b"/>", 0, here) and self.source.rfind(b"<", 0, here) == start:
            return self.offset + here
        return self.offset + self.source.index(b">", here) + 1

    def _end_passage(self) -> None:
        flow = self.flows[-1]
        if flow.passage.runs:
            flow.passage.kind, flow.passage.speaker, flow.passage.divisions = flow.kind, self.speaker, self.divisions
            flow.passage.prefix = self.prefix
            self.passages.append(flow.passage)
            flow.passage, flow.length = Passage(), 0
        flow.after_hyphen = False

    def _end_stretch(self, end: int) -> None:
        self.passages.sort(key=lambda passage: passage.runs[0].start)
        self.stretches.append(Stretch(bytes(self.source[: end - self.offset]), self.offset, self.passages))
        del self.source[: end - self.offset]
        self.offset, self.passages = end, []
