import os
from pathlib import Path

import pytest

import fst
import fst.compiler


@pytest.fixture
def compiles(tmp_path, monkeypatch):
    """The names of the grammars that really get compiled."""
    names, compile_grammar = [], fst.compiler.compile_grammar
    monkeypatch.setattr(
        fst.compiler, "compile_grammar", lambda t, n, **o: names.append(n) or compile_grammar(t, n, **o)
    )
    monkeypatch.setenv("INRKIT_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    return names


def test_the_same_text_is_compiled_once_whatever_its_name(compiles):
    fst.compile("(1.RESTART a)*;", name="one.inr")
    assert fst.compile("(1.RESTART a)*;", name="two.inr").transduce("?a").errors[0].restart == ("two.inr", 1)
    fst.compile("(1.RESTART b)*;", name="two.inr")
    assert compiles == ["one.inr", "two.inr"]


def test_warnings_are_given_again(compiles):
    first, second = (fst.compile("Word = a; Text = 1.Wrod Word & Word;") for _ in range(2))
    assert (len(compiles), list(second.warnings)) == (1, list(first.warnings))
    assert first.warnings


def test_an_included_file_counts(compiles):
    Path("g.inr").write_text(":include 'part.inr'; (a, Part);")
    for part in "xxy":
        Path("part.inr").write_text(f"Part = {part};")
        assert fst.compile_file("g.inr").transduce("a").output == part
    assert len(compiles) == 2


def test_a_new_file_that_hides_a_shipped_one_counts(compiles):
    Path("g.inr").write_text(":include 'std.inr'; 1.ECHO Digit;")
    assert fst.compile_file("g.inr").transduce("x").errors
    Path("std.inr").write_text("Digit = x;")
    assert not fst.compile_file("g.inr").transduce("x").errors


def test_a_damaged_entry_is_rebuilt(compiles):
    fst.compile("(a, b);")
    for entry in Path("cache/machines").iterdir():
        entry.write_bytes(entry.read_bytes()[:-3])
    assert [fst.compile("(a, b);").transduce("a").output for _ in range(2)] == ["b", "b"]
    assert len(compiles) == 2


def test_a_cache_that_cannot_be_written_is_no_obstacle(compiles):
    Path("cache").write_text("a file, so that not even root can make a folder here")
    assert fst.compile("(a, b);").transduce("a").output == "b"


def test_a_full_shelf_drops_what_was_used_longest_ago(compiles, monkeypatch):
    from fst.files import cache

    monkeypatch.setattr(cache, "SHELF_SIZE", 250)
    shelf = cache.Shelf("things")
    for age, key in enumerate("ab"):
        shelf.put(key, bytes(100))
        os.utime(Path(shelf.folder, key), (age, age))
    shelf.get("a")
    shelf.put("c", bytes(100))
    assert [shelf.get(key) is not None for key in "abc"] == [True, False, True]
