"""The interactive prompt, with line editing, history and completion where Python has readline."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from fst.compiler.operators import ACTIONS, COMMANDS, OPERATORS
from fst.compiler.session import Session
from fst.files.locations import cache_folder
from fst.syntax.builder import SOURCES
from fst.syntax.mistakes import runaway_quote
from fst.syntax.parser import is_complete
from fst.syntax.source import Source, Span

HISTORY_LINES = 1000
_COLON_WORDS = sorted(
    {*ACTIONS, *(f":{word}" for word in (*COMMANDS, *SOURCES, "after", "before"))}
    | {word for word in OPERATORS if word.startswith(":") and word not in (":N", ":(N)")}
)
# What a newcomer types first. Nobody means these as symbols.
_BARE_COMMANDS = {"help": ":help;", "quit": ":quit;", "exit": ":quit;", "bye": ":bye;"}


def converse(session: Session, tell: Callable[[str], None]) -> None:
    """Until :quit or Ctrl-D. Ctrl-C gives up the statement being typed or evaluated, and keeps the rules."""
    session.reports_sizes = True
    tell("End each statement with a semicolon. :help; lists the operators, and :quit; or Ctrl-D leaves.")
    with _line_editing(session):
        text = ""
        while not session.has_quit:
            try:
                text += input("...> " if text else "inr> ") + "\n"
                text = _BARE_COMMANDS.get(text.strip().removeprefix(":").removesuffix(";"), text)
                if is_complete(text) or _ends_in_open_quote(text):
                    statements, text = text, ""
                    session.run(statements, "<prompt>")
            except KeyboardInterrupt:
                text = ""
                tell("\ninterrupted")
            except EOFError:
                tell("")
                session.run(text, "<prompt>")
                return


def _ends_in_open_quote(text: str) -> bool:
    """Whether the writer has ended the statement but forgotten a quote, which would swallow every later line."""
    return text.rstrip().endswith(";") and runaway_quote(Span(Source("", text), 0, len(text))) is not None


@contextmanager
def _line_editing(session: Session) -> Iterator[None]:
    try:
        import readline
    except ImportError:
        yield
        return

    def complete(start: str, number: int) -> str | None:
        matches = [word for word in (*session.rule_names, *_COLON_WORDS) if word.startswith(start)]
        return matches[number] if number < len(matches) else None

    history = os.path.join(cache_folder(), "history")
    readline.set_completer(complete)
    readline.set_completer_delims(" \t\n;,=()[]{}<>|&-!@$%*+?/\\~")
    readline.parse_and_bind("tab: complete")
    readline.set_history_length(HISTORY_LINES)
    with suppress(OSError):
        readline.read_history_file(history)
    try:
        yield
    finally:
        with suppress(OSError):
            os.makedirs(cache_folder(), exist_ok=True)
            readline.write_history_file(history)
