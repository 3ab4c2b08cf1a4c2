"""TEI out. A changed word becomes <choice><orig>old</orig><reg>standard</reg></choice>.

In a TEI file that markup is spliced between the file's own bytes, none of which is altered, so taking it out again
gives the file back. A word that runs into or out of an element, so that no one element could enclose it, gets a
<choice> for each part.
"""

import io
from collections.abc import Iterable, Iterator
from itertools import groupby, takewhile
from xml.sax.saxutils import escape

from fst.files.xml import parse_xml, xml_safe
from spelling_rules.model.model import Choice
from spelling_rules.reading.passage import Passage, Run, Stretch
from spelling_rules.writing.decisions import Decided, share_out

_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>{name}</title>
        <respStmt xml:id="respell"><resp>Standard spellings</resp><name>respell</name></respStmt>
      </titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc><p>Converted from plain text.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body xml:space="preserve"><p>"""
CLOSING = "</p></body>\n  </text>\n</TEI>\n"


def opening(name: str) -> str:
    """How a document made from plain text begins."""
    return _OPENING.format(name=escape(xml_safe(name)))


def as_paragraph(decided: Decided) -> str:
    """A passage of plain text as the content of a <p>, which it ends if a blank line does."""
    text = decided.passage.text
    pieces = []
    done = 0
    for start, end, choice in decided.changes():
        before, after = _tags(choice.standard, choice, "")
        pieces += [_content(text[done:start]), before, _content(text[start:end]), after]
        done = end
    pieces.append(_content(text[done:]))
    if text.count("\n", len(text.rstrip())) > 1 and not text.isspace():
        pieces.append("</p><p>")
    return "".join(pieces)


def plain_original(document: str) -> str:
    """The plain text that a document without choices was made from, or the document if it was TEI from the start."""
    if _OPENING.partition("</title>")[2] not in document[:2000]:
        return document
    pieces = []
    for element in parse_xml(io.BytesIO(document.encode())).iterfind(".//{*}body//*"):
        code = element.get("n", "").removeprefix("U+")
        pieces += [chr(int(code, 16)) if code else element.text or "", element.tail or ""]
    return "".join(pieces)


def spliced(stretch: Stretch, passages: Iterable[Decided]) -> bytes:
    """A stretch of a TEI file with the choices added."""
    source, pieces, done = stretch.source, [], 0
    for start, end, (before, after) in sorted(wrap for decided in passages for wrap in _wraps(decided, stretch)):
        start, end = start - stretch.offset, end - stretch.offset
        pieces += [source[done:start], before.encode(), source[start:end], after.encode()]
        done = end
    pieces.append(source[done:])
    return _declaring_utf8(b"".join(pieces)) if stretch.offset == 0 else b"".join(pieces)


def _wraps(decided: Decided, stretch: Stretch) -> Iterator[tuple[int, int, tuple[str, str]]]:
    passage = decided.passage
    for start, end, choice in decided.changes():
        if choice.source == "given":
            continue
        parts = list(passage.parts(start, end))
        if whole := _enclosable(parts, passage, stretch):
            yield *whole, _tags(choice.standard, choice, passage.prefix)
            continue
        groups = [list(group) for _, group in groupby(parts, lambda part: part.within)]
        groups = [[part for part in group if not part.text.isspace()] for group in groups]
        groups = [group for group in groups if group]
        texts = ["".join(part.text for part in group) for group in groups]
        for group, text, share in zip(groups, texts, share_out(choice.standard, texts), strict=True):
            if share != text or choice.review:
                yield group[0].start, group[-1].end, _tags(share, choice, passage.prefix)


def _enclosable(parts: list[Run], passage: Passage, stretch: Stretch) -> tuple[int, int] | None:
    """Bytes that hold the parts and no other text, and that close every element they open."""
    first, last = parts[0], parts[-1]
    if len(parts) == 1:
        return first.start, first.end
    depth = len(list(takewhile(lambda level: len(set(level)) == 1, zip(first.within, last.within, strict=False))))
    if not depth:
        return None
    opened, closed = first.within[depth:], last.within[depth:]
    start = opened[0] if opened else first.start
    end = passage.elements.get(closed[0], last.end) if closed else last.end
    before = stretch.source[max(0, start - stretch.offset) : first.start - stretch.offset]
    after = stretch.source[last.end - stretch.offset : end - stretch.offset]
    return (start, end) if _only_tags(before, len(opened)) and _only_tags(after, len(closed)) else None


def _only_tags(source: bytes, count: int) -> bool:
    return source.count(b"<") == count == (b">" + source + b"<").count(b"><") - 1


def _tags(standard: str, choice: Choice, prefix: str) -> tuple[str, str]:
    review = ' type="review"' if choice.review else ""
    reg = f'<{prefix}reg resp="#respell" cert="{choice.confidence:.2f}"{review}>{_content(standard)}</{prefix}reg>'
    return f"<{prefix}choice><{prefix}orig>", f"</{prefix}orig>{reg}</{prefix}choice>"


def _content(text: str) -> str:
    if text.isalpha():
        return text
    text = escape(text)
    if text.isprintable() or xml_safe(text) == text:
        return text
    # XML cannot hold a form feed and the like, so they are named.
    return "".join(c if xml_safe(c) == c else f'<g n="U+{ord(c):04X}"/>' for c in text)


def _declaring_utf8(document: bytes) -> bytes:
    declaration, end, rest = document.partition(b"?>")
    before, keyword, after = declaration.partition(b"encoding")
    if not document.startswith(b"<?xml ") or not keyword:
        return document
    declared = after.replace(b"'", b'"').split(b'"')[1]
    if declared.lower() == b"utf-8":
        return document
    return before + keyword + after.replace(declared, b"UTF-8", 1) + end + rest
