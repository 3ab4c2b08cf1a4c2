"""The one corpus reader. It tells TEI from plain text by how a file begins."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from fst.files.reading import read_chunks
from fst.files.sources import Source, plain_suffix, source_name
from fst.files.xml import looks_like_xml
from spelling_rules.reading.passage import Passage, Stretch
from spelling_rules.reading.plain import plain_stretches
from spelling_rules.reading.tei import tei_stretches

SENTENCE_ENDS = frozenset(".?!")


class Document(NamedTuple):
    """A file being read. Its stretches can be gone through once."""

    name: str
    is_tei: bool
    stretches: Iterator[Stretch]


def open_document(path: Source, encoding: str | None = None) -> Document:
    """Begin to read a plain or TEI file; "-" is standard input."""
    # Accents are composed later, and not in XML, where a mark could combine with the `>` before it.
    return document_from(read_chunks(path, encoding, keep_accents=True), source_name(path))


def document_from(chunks: Iterable[bytes], name: str = "<text>") -> Document:
    """Begin to read UTF-8 that comes in chunks of whole characters."""
    chunks = iter(chunks)
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) > 1000:
            break
    if looks_like_xml(head) or (head.lstrip().startswith(b"<") and plain_suffix(name) in (".xml", ".tei")):
        return Document(name, True, tei_stretches(chain([head], chunks), name))
    return Document(name, False, plain_stretches(chain([head], chunks)))


def read_passages(path: Source, encoding: str | None = None) -> Iterator[Passage]:
    """The passages of a plain or TEI file, in order. A note follows the passage that it interrupts."""
    for stretch in open_document(path, encoding).stretches:
        yield from stretch.passages


def read_token_sentences(paths: Iterable[Source], encoding: str | None = None) -> Iterator[list[str]]:
    """Sentences as lists of words and punctuation marks."""
    for path in paths:
        for passage in read_passages(path, encoding):
            sentence: list[str] = []
            for gap, word in zip(passage.gaps, [*passage.words, None], strict=True):
                sentence.extend("".join(gap.split()))
                if sentence and (word is None or not SENTENCE_ENDS.isdisjoint(gap)):
                    yield sentence
                    sentence = []
                if word:
                    sentence.append(word)
