"""Compiled machines kept by the content of their grammar, so that a second run compiles nothing."""

import os
from collections.abc import Iterable, Sequence

from fst.errors import FileError
from fst.files.cache import Shelf, code_digest, digest
from fst.files.locations import shipped_grammar
from fst.machine import storage
from fst.machine.program import Program

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_COMPILING_STAGES = [os.path.join(_PACKAGE, stage) for stage in ("machine", "syntax", "algebra", "compiler")]


class CachedGrammar:
    """A grammar that reads no other file and draws no warning is found again under any name; others only in place."""

    def __init__(self, text: str, name: str, settings: object) -> None:
        self.name = name
        self._shelf = Shelf("machines")
        self._key_anywhere = digest(code_digest(*_COMPILING_STAGES), text, settings)
        self._key_here = digest(self._key_anywhere, name, os.path.abspath(name))

    def get(self) -> tuple[Program, list[str], list[str]] | None:
        """The program, its warnings and the files that it depends on."""
        data = self._shelf.get(self._key_anywhere) or self._shelf.get(self._key_here)
        if data is None:
            return None
        try:
            program, notes = storage.parse(data, self.name)
        except FileError:
            return None
        if any(_content_digest(path) != known for path, known in notes["files"].items()):
            return None
        files = [path for path, known in notes["files"].items() if known]
        return program if files else _renamed(program, self.name), notes["warnings"], files

    def put(self, program: Program, warnings: Sequence[str], dependencies: Sequence[str]) -> None:
        files = {path: _content_digest(path) for path in [*dependencies, *self._rivals(dependencies)]}
        data = storage.dump(program, {"files": files, "warnings": list(warnings)})
        self._shelf.put(self._key_here if files or warnings else self._key_anywhere, data)

    def _rivals(self, dependencies: Sequence[str]) -> Iterable[str]:
        """Files that would be included in place of a shipped one, if the user made them."""
        shipped = shipped_grammar("")
        folders = {os.path.dirname(os.path.abspath(path)) for path in [self.name, *dependencies]}
        names = [path.removeprefix(shipped) for path in dependencies if path.startswith(shipped)]
        return (os.path.join(folder, name) for folder in sorted(folders) for name in names)


def _content_digest(path: str) -> str | None:
    try:
        with open(path, "rb") as file:
            return digest(file.read())
    except OSError:
        return None


def _renamed(program: Program, name: str) -> Program:
    return program._replace(
        restarts=[place._replace(grammar=name) for place in program.restarts],
        rules=[rule._replace(grammar=name) for rule in program.rules],
    )
