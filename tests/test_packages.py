"""What holds for all three packages and commands alike."""

import subprocess
from importlib import import_module

import click
import pytest
from click.testing import CliRunner

PACKAGES = ["fst", "dictionary_markup", "spelling_rules"]


@pytest.mark.parametrize("name", PACKAGES)
def test_every_public_name_can_be_had(name):
    package = import_module(name)
    assert [getattr(package, public).__name__ for public in package.__all__] == package.__all__
    assert dir(package) == sorted(package.__all__)


@pytest.mark.parametrize("name", PACKAGES)
def test_every_help_has_an_example_of_its_command(name):
    main = import_module(f"{name}.commands.main").main
    for words in [[], *([subcommand] for subcommand in main.list_commands(click.Context(main)))]:
        example = CliRunner().invoke(main, [*words, "--help"]).output.partition("Example")[2]
        assert " ".join([main.name, *words]) in example


@pytest.mark.parametrize(
    "command",
    [
        "inr compile mine -o mine",
        "inr run other mine --report mine",
        "respell train other --lexicon mine -o mine",
        "retag convert mine -o ./mine",
        "respell text other --model mine -o mine",
    ],
)
def test_no_command_writes_over_its_own_input(command, tmp_path):
    for name in ("mine", "other"):
        (tmp_path / name).write_text("a*;")
    run = subprocess.run(command.split(), cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, (tmp_path / "mine").read_text()) == (2, "a*;")
    assert "would overwrite mine" in run.stderr
