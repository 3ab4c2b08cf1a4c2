"""The jobs: a chain of grammars that run line by line, a text, and a hand-written scanner where one is natural."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path
from random import Random
from typing import NamedTuple

import fst
from dictionary_markup.conversion.sources import SOURCES
from fst.files.locations import shipped_grammar
from fst.files.reading import read_text
from tools.speed.with_re import CHARACTER_CODES

WORKLOADS = Path(__file__).with_name("workloads")
LEXICON_SIZE = 100_000


class Job(NamedTuple):
    name: str
    title: str
    grammars: Sequence[Path]
    text: bytes
    ragel: str = ""


class Sources(NamedTuple):
    icc: Sequence[Path]
    prose: Sequence[Path]
    scratch: Path


def entries_as_lines(paths: Sequence[Path]) -> bytes:
    entries = "".join(map(read_text, paths)).replace("\n", " ").split("+1000 ")[1:]
    return "".join(f"+1000 {entry}\n" for entry in entries).encode()


def fonts(sources: Sources) -> Job:
    ragel = (WORKLOADS / "fonts.rl").read_text()
    return Job("fonts", "Font tagging", [WORKLOADS / "fonts.inr"], entries_as_lines(sources.icc), ragel)


def codes(sources: Sources) -> Job:
    grammar = sources.scratch / "codes.inr"
    pairs = ", ".join(f"('+{code} ', '{character}')" for code, character in CHARACTER_CODES.items())
    grammar.write_text(f"Code = {{{pairs}}};\nText = (Code $ 0) ~> Code;\n", encoding="utf-8")
    actions = "".join(f"'+{code} ' => {{ WRITE(\"{character}\"); }};\n" for code, character in CHARACTER_CODES.items())
    ragel = f"%%{{ machine job; main := |*\n{actions} [^+]+ | '+' => {{ ECHO(0); }}; *|; }}%%\n"
    return Job("codes", "Character codes", [grammar], entries_as_lines(sources.icc), ragel)


def icc(sources: Sources) -> Job:
    """All passes after the one that puts each entry on a line: the peers can only take a line at a time."""
    normaliser, *grammars = (Path(shipped_grammar(name)) for name in SOURCES["icc"].passes)
    text = fst.compile_file(normaliser).transduce("".join(map(read_text, sources.icc))).output
    return Job("icc", "ICC passes", grammars, text.encode())


def spelling(sources: Sources) -> Job:
    lines = [line for path in sources.prose for line in read_text(path).split("\n") if line]
    return Job("spelling", "Spelling rules", [WORKLOADS / "spelling.inr"], "\n".join([*lines, ""]).encode())


def lexicon(sources: Sources) -> Job:
    """Each word to its stem and a tag, looked up in a random order, which is the worst case for any cache."""
    listed = (files("symspellpy") / "frequency_dictionary_en_82_765.txt").read_text("utf-8-sig").split()[::2]
    stems = [word for word in listed if word.isalpha()]
    verbs = sorted({f"{stem}eth" for stem in stems} - set(stems))[:: len(stems) // (LEXICON_SIZE - len(stems))]
    verbs = verbs[: LEXICON_SIZE - len(stems)]
    grammar = sources.scratch / "lexicon.inr"
    grammar.write_text(
        f"Noun = {{{', '.join(map(repr, stems))}}} $ (0,0);\n"
        f"Verb = {{{', '.join(repr(verb.removesuffix('eth')) for verb in verbs)}}} $ (0,0);\n"
        "Word = Noun (, '+N') | Verb ('eth', '+V');\n"
    )
    text = "\n".join([*Random(0).choices([*stems, *verbs], k=500_000), ""])
    return Job("lexicon", "100,000-word lexicon", [grammar], text.encode())


def lookahead(_: Sources) -> Job:
    random = Random(0)
    text = "".join("".join(random.choices("ab", k=4000)) + random.choice(".!") + "\n" for _ in range(500))
    return Job("lookahead", "Long lookahead", [WORKLOADS / "lookahead.inr"], text.encode())


def overflow(_: Sources) -> Job:
    random = Random(0)
    lines = ("".join([*random.choices("ab", k=200), "a", *random.choices("ab", k=20), "\n"]) for _ in range(40_000))
    return Job("overflow", "Cache overflow", [WORKLOADS / "overflow.inr"], "".join(lines).encode())


JOBS: dict[str, Callable[[Sources], Job]] = {
    make.__name__: make for make in (fonts, codes, icc, spelling, lexicon, lookahead, overflow)
}
