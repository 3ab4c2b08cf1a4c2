"""XML from strangers: entities are expanded only if the document itself defines them, and nothing is ever fetched.

The text comes through the shared reader, so a file that an editor saved again in another encoding than the one it
declares is still read.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from lxml import etree

from fst.errors import FileError
from fst.files.reading import read_chunks
from fst.files.sources import Source, source_name

_SAFE: dict[str, Any] = {"resolve_entities": "internal", "no_network": True, "load_dtd": False, "encoding": "utf-8"}
_FEED_SIZE = 1 << 16
_CONTROL_PICTURES = 0x2400
_STAND_INS = {
    **{code: _CONTROL_PICTURES + code for code in range(0x20) if chr(code) not in "\t\n\r"},
    **dict.fromkeys([*range(0xD800, 0xE000), 0xFFFE, 0xFFFF], 0xFFFD),
}


def parse_xml(source: Source, encoding: str | None = None) -> etree._Element:
    """The root element of a document."""
    parser = etree.XMLParser(**_SAFE)
    return next(root for root in _feed(parser, source, encoding) if root is not None)


def stream_xml(
    source: Source, tag: str | Sequence[str], encoding: str | None = None, *, root: str | None = None
) -> Iterator[etree._Element]:
    """Each outermost element called `tag`, complete. `{*}p` matches in any namespace.

    An element is taken out of the document when the next is asked for, so memory stays flat. With `root`, a document
    whose root element has another name is refused.
    """
    parser: Any = etree.XMLPullParser(events=("start", "end"), tag=tag, **_SAFE)
    depth = 0
    for finished in _feed(parser, source, encoding):
        for event, element in parser.read_events():
            depth += 1 if event == "start" else -1
            if depth == 0:
                _require_root(element.getroottree().getroot(), root, source)
                parent = element.getparent()
                yield element
                if parent is not None and element.getparent() is parent:
                    parent.remove(element)
        if finished is not None:
            _require_root(finished, root, source)


def looks_like_xml(start: bytes) -> bool:
    """Whether text that begins so is an XML document, and not prose that happens to open with `<`."""
    return bool(re.match(rb"\s*<(\?xml|!DOCTYPE|!--|(TEI|teiCorpus|ETS)\b|[\w:.-]+\s[^<>]*xmlns)", start))


def xml_safe(text: str) -> str:
    """The text with a visible stand-in, such as ␀, for each character that XML cannot hold."""
    return text if text.isprintable() else text.translate(_STAND_INS)


def _feed(parser: Any, source: Source, encoding: str | None) -> Iterator[etree._Element | None]:
    """None after each chunk, then the root."""
    name = source_name(source)
    started = False
    try:
        for chunk in read_chunks(source, encoding, size=_FEED_SIZE):
            if not started:
                chunk = chunk.lstrip() if chunk.isspace() or chunk.lstrip().startswith(b"<?xml") else chunk
                if chunk and not chunk.lstrip().startswith(b"<"):
                    raise FileError(f"{name}: error: this is not XML: it does not start with `<`")
                started = bool(chunk)
            parser.feed(chunk)
            # libxml2 reads on past an entity that it cannot expand, and would drop its text.
            for entry in parser.feed_error_log.filter_from_errors():
                raise _malformed(f"{name}:{entry.line}:{entry.column}", entry.message)
            yield None
        if not started:
            raise FileError(f"{name}: error: the file is empty, where XML was expected")
        yield parser.close()
    except etree.XMLSyntaxError as error:
        raise _malformed(f"{name}:{error.lineno}:{error.position[1]}", error.msg) from None


def _malformed(place: str, message: str) -> FileError:
    cause = " ".join(re.sub(r", line \d+, column \d+$", "", message).split())
    if "Entity" in cause and "not defined" in cause:
        cause += " (external entities and DTDs are never read; write the character itself)"
    return FileError(f"{place}: error: not well-formed XML: {cause}")


def _require_root(found: etree._Element, wanted: str | None, source: Source) -> None:
    name = etree.QName(found).localname
    if wanted and name != wanted:
        raise FileError(f"{source_name(source)}: error: expected a <{wanted}> document, but this is <{name}>")
