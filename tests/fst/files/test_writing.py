import bz2
import gzip
import io
import lzma
import os
import pty
import subprocess
import sys
import threading

import pytest

from fst.errors import FileError
from fst.files.progress import total_size, tracked
from fst.files.writing import replacing, replacing_text


@pytest.fixture
def existing(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    return path


def test_the_file_changes_only_at_the_end_and_keeps_its_permissions(existing):
    existing.chmod(0o640)
    with replacing_text(existing) as file:
        file.write("né\n")
        file.flush()
        assert existing.read_text() == "old"
    assert existing.read_bytes() == "né\n".encode()
    assert existing.stat().st_mode & 0o777 == 0o640
    assert os.listdir(existing.parent) == ["out.txt"]


def test_an_interruption_leaves_the_old_file_and_no_litter(existing):
    with pytest.raises(KeyboardInterrupt), replacing(existing) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert existing.read_text() == "old"
    assert os.listdir(existing.parent) == ["out.txt"]


def test_running_out_of_room_leaves_the_old_file(existing):
    script = (
        "import resource, sys; from fst.files.writing import replacing\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
        "with replacing(sys.argv[1]) as file: file.write(bytes(1000))"
    )
    run = subprocess.run([sys.executable, "-B", "-c", script, existing], capture_output=True, text=True)
    assert f"FileError: {existing}: error: cannot write it: File too large" in run.stderr
    assert existing.read_text() == "old"
    assert os.listdir(existing.parent) == ["out.txt"]


def test_a_link_stays_a_link(existing):
    link = existing.with_name("link")
    link.symlink_to(existing)
    with replacing(link) as file:
        file.write(b"new")
    assert link.is_symlink() and existing.read_text() == "new"


def test_a_named_pipe_is_written_through(tmp_path):
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()))
    reader.start()
    with replacing(pipe) as file:
        file.write(b"new")
    reader.join()
    assert received == [b"new"] and pipe.is_fifo()


@pytest.mark.parametrize(("suffix", "library"), [(".gz", gzip), (".BZ2", bz2), (".xz", lzma)])
def test_compression_follows_the_suffix(tmp_path, suffix, library):
    with replacing_text(tmp_path / f"a{suffix}") as file:
        file.write("text")
    assert library.decompress((tmp_path / f"a{suffix}").read_bytes()) == b"text"


def test_standard_output_stays_open(capsys):
    with replacing_text(None) as file:
        file.write("one ")
    with replacing("-") as file:
        file.write(b"two")
    assert capsys.readouterr().out == "one two"


@pytest.mark.parametrize(("name", "message"), [(".", "is a folder"), ("no/out", "its folder does not exist")])
def test_bad_targets_are_refused_before_any_work(tmp_path, name, message):
    with pytest.raises(FileError, match=message), replacing(tmp_path / name):
        pytest.fail("the block ran")


def test_total_size_is_unknown_for_streams(existing):
    assert total_size([existing, existing]) == 6
    assert total_size([existing, "-"]) is None
    assert total_size([io.BytesIO()]) is None


def test_progress_shows_on_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr("fst.files.progress._SECONDS_BEFORE_SHOWING", 0)
    monkeypatch.setenv("TERM", "xterm")
    assert list(tracked([b"a", b"b"], "Converting [x]", 2)) == [b"a", b"b"]
    assert capsys.readouterr().err == ""
    screen, line = pty.openpty()
    with open(line, "w") as terminal, open(screen, "rb", buffering=0) as shown, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", terminal)
        list(tracked([b"a", b"b"], "Converting [x]", 2))
        received = b""
        terminal.write("END\n")
        while b"END" not in received:
            received += shown.read(4096)
    assert b"Converting [x]" in received
