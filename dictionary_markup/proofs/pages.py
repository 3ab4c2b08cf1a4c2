"""Proofs as HTML files that need no server and no other file: one page, or an index with a folder of pages."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, Any
from urllib.parse import quote

import jinja2

from dictionary_markup.proofs.content import set_entry
from dictionary_markup.proofs.links import redirect
from dictionary_markup.proofs.pagination import PAGE_CHARACTERS, Leaf, Page, paginate, read_leaves
from dictionary_markup.proofs.structure import show_entry
from dictionary_markup.references.linking import link_entries
from fst.errors import FileError
from fst.files.sources import Source, plain_suffix, source_name, split_compression
from fst.files.writing import Target, replacing_text

STYLES = {"content": set_entry, "structure": show_entry}


def write_proof(
    source: Source,
    target: Target = None,
    *,
    style: str = "content",
    title: str | None = None,
    language: str = "en",
    entries_per_page: int | None = None,
    encoding: str | None = None,
) -> list[str]:
    """Write a proof of a dictionary's XML, and return the paths of any pages beside `target`.

    A large dictionary is split: `proof.html` becomes the index, and the pages go into `proof-pages/`. They are cut by
    their amount of text unless `entries_per_page` says otherwise; 0 keeps one page, as does standard output.
    """
    if style not in STYLES:
        raise ValueError(f"style must be one of {', '.join(STYLES)}, not {style!r}")
    path = "-" if target is None else os.fspath(target)
    if os.path.isfile(path) and os.path.isfile(source_name(source)) and os.path.samefile(path, source_name(source)):
        raise FileError(f"{path}: error: the proof would overwrite the dictionary; choose another name")

    def is_full(page: Page) -> bool:
        if entries_per_page == 0 or not _can_have_pages(path):
            return False
        return len(page.listings) >= entries_per_page if entries_per_page else page.characters >= PAGE_CHARACTERS

    with replacing_text(path) as file, tempfile.TemporaryFile() as spool:
        pages = paginate(link_entries(source, encoding=encoding), STYLES[style], spool, is_full)
        templates = _templates(title=title or _title_of(source), style=style, language=language)
        if len(pages) == 1:
            leaves = read_leaves(pages[0], spool)
            file.writelines(templates.get_template("page.html").generate(page=pages[0], leaves=leaves))
            return []
        folder = os.path.splitext(path)[0] + "-pages"
        written = _write_pages(templates, pages, spool, folder, "../" + quote(os.path.basename(path)))
        link = quote(os.path.basename(folder)) + "/"
        file.writelines(templates.get_template("index.html").generate(pages=pages, folder=link))
    return written


def _can_have_pages(path: str) -> bool:
    """A browser could not follow links out of a stream, a device or a compressed file."""
    is_stream = path in ("-", "/dev/stdout") or (os.path.exists(path) and not os.path.isfile(path))
    return not is_stream and not split_compression(path)[1]


def _title_of(source: Source) -> str:
    name = split_compression(os.path.basename(source_name(source)))[0]
    return os.path.splitext(name)[0] if plain_suffix(name) else "Dictionary"


def _templates(**shared: Any) -> jinja2.Environment:
    loader = jinja2.PackageLoader("dictionary_markup.proofs")
    templates = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, keep_trailing_newline=True)
    templates.globals.update(shared)
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return templates


def _write_pages(
    templates: jinja2.Environment, pages: Sequence[Page], spool: IO[bytes], folder: str, index: str
) -> list[str]:
    page_of_entry = {listing.id: name for page in pages for name in [page.name] for listing in page.listings}

    def linked_leaves(page: Page) -> Iterator[tuple[Leaf, str]]:
        return ((leaf, redirect(html, page_of_entry, page.name)) for leaf, html in read_leaves(page, spool))

    os.makedirs(folder, exist_ok=True)
    template = templates.get_template("page.html")
    for before, page, after in zip([None, *pages[:-1]], pages, [*pages[1:], None], strict=True):
        with replacing_text(os.path.join(folder, page.name)) as file:
            neighbours = {"index": index, "before": before, "after": after}
            file.writelines(template.generate(page=page, leaves=linked_leaves(page), **neighbours))
    _remove_pages_beyond(len(pages), folder)
    return [os.path.join(folder, page.name) for page in pages]


def _remove_pages_beyond(last: int, folder: str) -> None:
    """They are left from a longer proof of the same name."""
    while os.path.isfile(stale := os.path.join(folder, Page(last := last + 1).name)):
        os.unlink(stale)
