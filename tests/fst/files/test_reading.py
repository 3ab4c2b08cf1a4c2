import bz2
import gzip
import io
import lzma
import os
import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst.errors import FileError
from fst.files import survey
from fst.files.reading import read_chunks, read_lines, read_text

TEXT = "Café “naïve” — œuvre\nsecond line, Straße\n\nlast"
SAVED = {
    "plain": TEXT.encode(),
    "mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16-be marked": ("\ufeff" + TEXT).encode("utf-16-be"),
    "utf-16-le": TEXT.encode("utf-16-le"),
    "utf-16-be": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows": TEXT.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "mac": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "gzip": gzip.compress(TEXT.encode("utf-16")),
    "two gzip members": gzip.compress(TEXT[:9].encode()) + gzip.compress(TEXT[9:].encode()),
    "bzip2": bz2.compress(TEXT.encode()),
    "xz": lzma.compress(TEXT.encode()),
}
AWKWARD = st.text("ae \r\n\x1a\u0301\u0323\u0308é\u212b\u1100\u1161\u11a8가\u09c7\u09be語😀", max_size=40)


def read(data, encoding=None, **options):
    return b"".join(read_chunks(io.BytesIO(data), encoding, **options)).decode()


def cleaned(text):
    return unicodedata.normalize("NFC", text.rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n"))


@pytest.mark.parametrize("size", [1, 2, 3, 7, 4096])
@pytest.mark.parametrize("form", SAVED)
def test_every_way_of_saving_gives_the_same_text(form, size):
    assert read(SAVED[form], size=size) == TEXT


@given(AWKWARD, st.integers(1, 12), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_chunk_borders_change_nothing(text, size, encoding):
    chunks = list(read_chunks(io.BytesIO(text.encode(encoding)), size=size))
    assert all(chunks)
    assert "".join(chunk.decode() for chunk in chunks) == cleaned(text)


@given(AWKWARD, st.integers(0, 20))
def test_borders_of_big_chunks_change_nothing(text, shift):
    size = 1 << 17
    text = "x" * (size - shift) + text
    assert read(text.encode(), size=size) == cleaned(text)


@given(st.lists(st.sampled_from([b"a" * 61, b"\n", b"\r", "é語😀".encode()]) | st.binary(max_size=4)).map(b"".join))
def test_survey_agrees_with_python(data):
    found, lines = survey.survey(data)
    assert lines == data.count(b"\n")
    assert bool(found & survey.NOT_ASCII) == (not data.isascii())
    assert bool(found & survey.CARRIAGE_RETURN) == (b"\r" in data)
    assert bool(found & survey.NOT_UTF8) == (data.decode("utf-8", "ignore").encode() != data)


@pytest.mark.parametrize(
    "data", [b"\xc0\x80", b"\xe0\x9f\xbf", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xf0\x8f\xbf\xbf"]
)
def test_overlong_forms_and_surrogates_are_not_utf8(data):
    assert survey.survey(data)[0] & survey.NOT_UTF8


def test_survey_notices_every_decomposed_character():
    decomposed = (unicodedata.normalize("NFD", chr(code)) for code in range(0x30000) if not 0xD800 <= code < 0xE000)
    changing = [text for text in decomposed if not unicodedata.is_normalized("NFC", text)]
    assert len(changing) > 12000
    assert all(survey.survey(text.encode())[0] & survey.MAY_COMPOSE for text in changing)


def test_clean_chunks_are_passed_on_without_a_copy():
    blocks = [b"caf\xc3\xa9 au lait " * 20000, b"plain words " * 20000, b"end\n"]
    supply = iter(blocks)

    class File:
        def read(self, size):
            return next(supply, b"")

    assert [id(chunk) for chunk in read_chunks(File())] == [id(block) for block in blocks]


def test_a_line_in_a_pipe_arrives_while_the_pipe_is_open():
    out, into = os.pipe()
    with open(out, "rb") as pipe, open(into, "wb", buffering=0) as writer:
        lines = read_lines(pipe)
        for line in ["", "B", "é"]:
            writer.write(line.encode() + b"\r\n")
            assert next(lines) == line


def test_lines_are_split_at_line_ends_only():
    assert list(read_lines(io.BytesIO("a\fb\u2028c\r\n\nd".encode()))) == ["a\fb\u2028c", "", "d"]


def test_line_ends_accents_and_raw_bytes_can_be_kept():
    text = "e\u0301\r\n"
    assert read(text.encode(), keep_line_ends=True) == "é\r\n"
    assert read(text.encode(), keep_accents=True) == "e\u0301\n"
    for data in [b"\xff\xfe\0\r\n\x1a", SAVED["gzip"]]:
        assert b"".join(read_chunks(io.BytesIO(data), raw=True)) == data


def test_a_late_code_page_byte_is_read_and_announced_once(capsys):
    text = "plain\n" * 100_000 + "café\n" + "plain\n" * 100_000 + "€5"
    assert read(text.encode("cp1252")) == text
    assert capsys.readouterr().err.count("Windows-1252") == 1


@pytest.mark.parametrize(("form", "note"), [("plain", ""), ("utf-16", ""), ("utf-16-be", "UTF-16BE")])
def test_only_guesses_are_announced(form, note, capsys):
    read(SAVED[form])
    said = capsys.readouterr().err
    assert note in said and bool(said) == bool(note)


def test_unmarked_utf16_in_another_script():
    text = "Слово о полку Игореве\n" * 3
    assert read(text.encode("utf-16-le")) == read(text.encode("utf-16-be")) == text


def test_a_named_or_declared_encoding_is_used_silently(capsys):
    assert read("Łódź".encode("iso8859-2"), "latin2") == "Łódź"
    assert read("é".encode(), "latin-1") == "Ã©"
    page = '<meta charset="iso-8859-2">Łaz'
    assert read(page.encode("iso8859-2")) == read(page.encode("iso8859-2"), size=27) == page
    document = '<?xml version="1.0" encoding="Shift_JIS"?><d>袋瑳表キゥエイ</d>'
    assert read(document.encode("shift_jis")) == document
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("size", [4, 4096])
@pytest.mark.parametrize(
    "data", [b"caf\xc3\xa9\nna\xffve\n", b"ok\nna\xffve\ncaf\xc3\xa9\n", b"\xc3\xa9\r\ncut \xe2\x80"]
)
def test_damaged_utf8_is_refused_with_its_line(data, size):
    with pytest.raises(FileError, match=r"<input>:2: error: byte 0x(FF|E2) is not UTF-8"):
        read(data, size=size)


def test_mixed_encoding_loses_nothing():
    assert read("café ".encode() + "naïve €".encode("cp1252"), "mixed") == "café naïve €"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"\x7fELF\x02\x01\x01" + bytes(40), None, "binary file"),
        (bytes(range(256)), None, "binary file"),
        (b"PK\x03\x04\x14\0", None, "zip archive"),
        (SAVED["xz"][:-9], None, "cut short"),
        (SAVED["gzip"][:12] + bytes(30), None, "damaged"),
        (SAVED["bzip2"][:12] + bytes(60), None, "damaged|cut short"),
        (SAVED["utf-16"][:-1], None, ":4: error: .* not valid utf-16"),
        (b"a\ncaf\xe9", "utf-8", ":2: error: byte 0xE9"),
        (b"a", "klingon", "unknown encoding `klingon`"),
        (b"a", "rot13", "unknown encoding"),
    ],
)
def test_unreadable_content_gets_one_line(data, encoding, message):
    with pytest.raises(FileError, match=message) as caught:
        read(data, encoding)
    assert "\n" not in str(caught.value)


def test_a_stray_zero_does_not_make_text_binary():
    assert read(b"one\0two\n") == "one\0two\n"


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(FileError, match="nowhere: error: no such file"):
        read_text(tmp_path / "nowhere")
    with pytest.raises(FileError, match="is a folder"):
        read_text(tmp_path)


@given(st.binary(max_size=80), st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b\x08", b"\xfd7zXZ\0"]), st.integers(1, 9))
def test_any_bytes_give_clean_text_or_a_file_error(data, start, size):
    try:
        text = read(start + data, size=size)
    except FileError as error:
        assert str(error).startswith("<input>")
    else:
        assert "\r" not in text


def test_what_inr_run_imports_stays_light():
    # The package is made without running its `__init__`, which loads the engine.
    script = (
        "import sys, click, importlib.util as util; sys.modules['fst'] = util.module_from_spec(util.find_spec('fst'));"
        "before = set(sys.modules);"
        "import fst.files.reading, fst.files.writing, fst.files.progress, fst.commands.batch_options;"
        "print(*set(sys.modules) - before)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"pathlib", "tempfile", "logging", "dataclasses", "json", "gzip", "rich", "lxml"} & set(loaded)
