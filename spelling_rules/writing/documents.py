"""Whole files in standard spelling, and back again."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from os.path import basename
from typing import BinaryIO, Literal, NamedTuple

import fst
from fst.batch.in_order import map_in_order
from fst.batch.job import Converter, Job
from fst.errors import FileError
from fst.files.locations import shipped_grammar
from fst.files.progress import progress, total_size
from fst.files.reading import read_text
from fst.files.sources import Source, source_name
from fst.files.xml import looks_like_xml
from spelling_rules.model.model import Model
from spelling_rules.model.storage import model_from_bytes, model_to_bytes
from spelling_rules.reading.passage import Stretch
from spelling_rules.reading.reader import Document, document_from, open_document
from spelling_rules.reading.tokeniser import MAX_TOKEN_LENGTH
from spelling_rules.writing import plain, table, tei
from spelling_rules.writing.decisions import decide

Format = Literal["text", "tsv", "tei"]

_SUFFIXES = {"text": ".txt", "tsv": ".tsv", "tei": ".xml", None: None}


class Settings(NamedTuple):
    """How to write. With `to` None, plain text stays plain and TEI stays TEI."""

    to: Format | None = None
    encoding: str | None = None
    mark_doubtful: bool = False
    max_token_length: int = MAX_TOKEN_LENGTH


class _Task(NamedTuple):
    name: str
    is_tei: bool
    stretch: Stretch


def standardise_text(text: str, model: Model, to: Format | None = None) -> str:
    """A plain text or TEI document in standard spelling."""
    return b"".join(_pieces([document_from([text.encode()])], model, Settings(to), 1)).decode()


def standardise_files(
    sources: Iterable[Source], sink: BinaryIO, model: Model, settings: Settings | None = None, jobs: int | None = 1
) -> None:
    """Write the files one after another, in bounded memory. `jobs` None is every core; the output is the same."""
    sources, settings = list(sources), settings or Settings()

    def followed(stretches: Iterator[Stretch]) -> Iterator[Stretch]:
        for stretch in stretches:
            yield stretch
            advance(len(stretch.source))

    def opened(source: Source) -> Document:
        document = open_document(source, settings.encoding)
        if len(sources) > 1 and _format(settings, document.is_tei) == "tei":
            advice = "use --output-dir, or --to text or --to tsv"
            raise FileError(f"{document.name}: error: several files cannot make one TEI document; {advice}")
        return document._replace(stretches=followed(document.stretches))

    with progress("Standardising", total_size(sources)) as advance:
        sink.writelines(_pieces(map(opened, sources), model, settings, jobs))


def corpus_job(model: Model, settings: Settings) -> Job:
    """For `fst.batch.run_corpus`. The model travels with the job, so a cluster needs no copy of its file."""
    return Job(make_converter, (model_to_bytes(model), settings), _SUFFIXES[settings.to])


def make_converter(model_bytes: bytes, settings: Settings) -> Converter:
    """What a worker of `corpus_job` does to each file."""
    model = model_from_bytes(model_bytes)

    def convert(path: str, sink: BinaryIO) -> int:
        sink.writelines(_pieces([open_document(path, settings.encoding)], model, settings, 1))
        return 0

    return convert


def restore(source: Source, encoding: str | None = None) -> str:
    """The original of a TEI document or a table that we wrote."""
    text, name = read_text(source, encoding, keep_accents=True), source_name(source)
    if text.startswith(table.HEADER):
        return "".join(table.text_of_rows(text.removesuffix("\n").split("\n")[1:], name))
    if not looks_like_xml(text[:1000].encode()):
        raise FileError(f"{name}: error: only what `respell text` wrote with --to tei or --to tsv can be restored")
    without_choices = fst.compile_file(shipped_grammar("spelling/restore.inr")).transduce(text).output
    return tei.plain_original(without_choices)


def _pieces(documents: Iterable[Document], model: Model, settings: Settings, jobs: int | None) -> Iterator[bytes]:
    documents = iter(documents)
    first = next(documents, None)
    if first is None:
        return
    framed = settings.to == "tei" and not first.is_tei
    if framed or settings.to == "tsv":
        yield (tei.opening(basename(first.name)) if framed else table.HEADER).encode()
    tasks = (
        _Task(document.name, document.is_tei, stretch)
        for document in chain([first], documents)
        for stretch in document.stretches
    )
    yield from map_in_order(partial(_render, model, settings), tasks, jobs)
    if framed:
        yield tei.CLOSING.encode()


def _format(settings: Settings, is_tei: bool) -> Format:
    return settings.to or ("tei" if is_tei else "text")


def _render(model: Model, settings: Settings, task: _Task) -> bytes:
    name, is_tei, stretch = task
    passages = decide(model, stretch.passages, name, settings.max_token_length)
    to = _format(settings, is_tei)
    if to == "tsv":
        return table.as_rows(passages, name, is_tei).encode()
    if to == "tei":
        return tei.spliced(stretch, passages) if is_tei else "".join(map(tei.as_paragraph, passages)).encode()
    pieces = []
    for decided in passages:
        pieces.append(plain.as_text(decided, mark_doubtful=settings.mark_doubtful))
        if is_tei:
            pieces.append(plain.closing_space(decided.passage.text, decided.passage.kind))
    return "".join(pieces).encode()
