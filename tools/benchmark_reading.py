"""What the shared reader costs: its speed on each way of saving a file, beside Python's own text files.

python -m tools.benchmark_reading [--megabytes 60]
"""

import argparse
import tempfile
import time
import unicodedata
from collections.abc import Callable
from pathlib import Path

from fst.files.notes import collected_notes
from fst.files.reading import read_chunks
from fst.files.sources import CHUNK_SIZE

PLAIN = "A small anchor, used to warp a ship from one berth to another in a harbour.\n" * 9
ACCENTED = PLAIN + "Cf. Fr. ancre à jet, “a thrown anchor”.\n"
FORMS = {
    "ASCII": (PLAIN, "utf-8"),
    "UTF-8, a few accents": (ACCENTED, "utf-8"),
    "UTF-8, Greek": ("Μικρή άγκυρα για να μετακινείται ένα πλοίο μέσα στο λιμάνι.\n", "utf-8"),
    "CRLF": (PLAIN.replace("\n", "\r\n"), "utf-8"),
    "Windows-1252": (ACCENTED, "cp1252"),
    "UTF-16": (ACCENTED, "utf-16"),
    "decomposed accents": (unicodedata.normalize("NFD", ACCENTED), "utf-8"),
}


def best_seconds(read: Callable[[Path, str], int], path: Path, encoding: str) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        read(path, encoding)
        times.append(time.process_time() - start)
    return min(times)


def read_ours(path: Path, encoding: str) -> int:
    with collected_notes():
        return sum(map(len, read_chunks(path)))


def read_python(path: Path, encoding: str) -> int:
    """The same result from a text file, which has the advantage of being told the encoding."""
    with path.open(encoding=encoding) as file:
        chunks = iter(lambda: file.read(CHUNK_SIZE), "")
        return sum(len(unicodedata.normalize("NFC", chunk).encode()) for chunk in chunks)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=60)
    megabytes = parser.parse_args().megabytes
    print("| Saved as | MB/s | Times as fast as `open`, `normalize` and `encode` |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "text")
        for form, (text, encoding) in FORMS.items():
            size = path.write_bytes((text * (megabytes * 10**6 // len(text.encode(encoding)))).encode(encoding))
            ours, python = (best_seconds(read, path, encoding) for read in (read_ours, read_python))
            print(f"| {form} | {size / ours / 1e6:,.0f} | {python / ours:.1f} |")


if __name__ == "__main__":
    main()
