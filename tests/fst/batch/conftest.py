from pathlib import Path

import pytest


@pytest.fixture
def make_tree(tmp_path, monkeypatch):
    """Writes {path: content} below a fresh working directory."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))

    def make(files):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())

    return make


@pytest.fixture
def outputs():
    """Reads back every file under out/ but the journal."""

    def read():
        files = [path for path in Path("out").rglob("*") if path.is_file() and path.name != ".inrkit-journal"]
        return {str(path.relative_to("out")): path.read_text() for path in files}

    return read
