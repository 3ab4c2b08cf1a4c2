"""The examples written in every shipped grammar hold, and those of grammars/examples agree with other programs."""

import random
from pathlib import Path

import jellyfish
import pytest
from click.testing import CliRunner

import fst
from fst.commands.main import main

GRAMMARS = Path(__file__).parents[2] / "grammars"


def test_every_shipped_grammar_passes_its_own_examples():
    result = CliRunner().invoke(main, ["test", str(GRAMMARS)])
    assert result.exit_code == 0 and result.output.endswith(" examples passed\n"), result.output


@pytest.mark.parametrize("grammar", sorted(GRAMMARS.glob("examples/*.inr")), ids=lambda path: path.name)
def test_the_example_grammars_are_functions_without_warnings(grammar):
    result = CliRunner().invoke(main, ["check", "--strict", str(grammar)])
    assert result.exit_code == 0, result.output


def by_line(grammar, lines):
    result = fst.compile_file(GRAMMARS / "examples" / grammar).transduce("\n".join(lines), lines=True)
    assert not result.errors
    return result.output.split("\n")


def test_soundex_agrees_with_jellyfish():
    rng = random.Random(0)
    letters = "abcdefghijklmnopqrstuvwxyzhhwwAHSW"
    names = ["".join(rng.choices(letters, k=rng.randint(1, 9))) for _ in range(20_000)]
    assert by_line("soundex.inr", names) == list(map(jellyfish.soundex, names))


def test_every_roman_numeral():
    values = {"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40}
    values |= {"X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}

    def roman(number):
        return next((sign + roman(number - value) for sign, value in values.items() if value <= number), "")

    assert by_line("roman-numerals.inr", map(roman, range(1, 4000))) == list(map(str, range(1, 4000)))
