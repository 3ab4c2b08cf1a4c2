"""Shows on real files that `respell text` loses nothing. Exits with 1 if it does.

python -m tools.check_round_trip FILE...      plain or TEI files
"""

import argparse
import io
import sys
from pathlib import Path

from fst.files.reading import read_text
from fst.files.xml import parse_xml
from spelling_rules.english.builtin import english_model
from spelling_rules.model.model import Model
from spelling_rules.reading.reader import open_document, read_passages
from spelling_rules.writing.documents import Format, Settings, restore, standardise_files


def written(path: Path, model: Model, to: Format) -> bytes:
    sink = io.BytesIO()
    standardise_files([path], sink, model, Settings(to))
    return sink.getvalue()


def check(path: Path, model: Model) -> bool:
    is_tei = open_document(path).is_tei
    original = read_text(path, keep_accents=is_tei)
    tei, table = written(path, model, "tei"), restore(io.BytesIO(written(path, model, "tsv")))
    regs = parse_xml(io.BytesIO(tei)).findall(".//{*}reg")
    from_tei = restore(io.BytesIO(tei)) == original
    reading = " ".join(passage.text for passage in read_passages(path))
    from_table = table.split() == reading.split() if is_tei else table == original
    doubtful = sum(reg.get("type") == "review" for reg in regs)
    print(
        f"{path.name}: {len(regs):,} choices, {doubtful:,} for review; restored from TEI: {from_tei}, TSV: {from_table}"
    )
    return from_tei and from_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    paths, model = parser.parse_args().files, english_model()
    failures = sum(not check(path, model) for path in paths)
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
