"""A small conversion for the tests, in a module that worker processes can import."""

import os
import signal
import time
from pathlib import Path

import click

from fst.batch import Job
from fst.commands.batch_options import batch_options
from fst.commands.shell import CommandGroup
from fst.errors import GrammarError
from fst.files.reading import read_text


def make_shouter(mark=""):
    """Upper-cases a file. Each `?` is a fault, and some words make the worker misbehave."""
    if mark == "bad grammar":
        raise GrammarError("g.inr:1:1: error: bad grammar")

    def convert(path, sink):
        text = read_text(path)
        sink.write(text.upper().encode() + mark.encode())
        tried = Path(path).with_name(f".tried-{Path(path).name}")
        if text in ("die once", "hang once") and not tried.exists():
            tried.touch()
            if text == "hang once":
                os.write(2, b"hanging\n")
                time.sleep(60)
            text = "die"
        if text == "die":
            os.kill(os.getpid(), signal.SIGKILL)
        if text == "bug":
            raise ZeroDivisionError
        lines = enumerate(text.split("\n"), 1)
        return [{"kind": "doubt", "line": number, "skipped_text": line} for number, line in lines if "?" in line]

    return convert


@click.command()
@click.argument("inputs", nargs=-1)
@click.option("-o", "output")
@click.option("--jobs", type=int, default=1)
@batch_options
def command(inputs, output, jobs, batch):
    if batch.wanted(inputs, output):
        batch.run(Job(make_shouter), inputs, output, jobs=jobs)
    click.echo(" ".join(batch.files(inputs)))


main = CommandGroup("test", modules={"shout": "tests.fst.batch.converters"})

if __name__ == "__main__":
    main()
