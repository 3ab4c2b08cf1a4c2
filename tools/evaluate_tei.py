"""Validate our TEI against the Lex-0 schema, and check that it keeps every character of the text.

python -m tools.evaluate_tei TEILex0.rng [DICTIONARY.xml]... [--random 5000]
"""

import argparse
import io
import random
from collections.abc import Iterable
from itertools import islice

from lxml import etree

from dictionary_markup import link_entries, write_entries
from dictionary_markup.entries.parts import Element
from tools.random_entries import random_entry

# libxml2's validator takes time that grows faster than the number of entries in a document.
_ENTRIES_AT_ONCE = 200
_TEI = {"t": "http://www.tei-c.org/ns/1.0"}


def characters(element: Element) -> str:
    """The text without blanks, and without the status marks that the dictionary XML holds as attributes."""
    text = etree.tostring(element, method="text", encoding=str, with_tail=False)
    return "".join(text.split()).translate(dict.fromkeys(map(ord, "†‖¶[")))


def check(name: str, entries: Iterable[Element], schema: etree.RelaxNG) -> bool:
    total = invalid = altered = 0
    rest = iter(entries)
    while batch := list(islice(rest, _ENTRIES_AT_ONCE)):
        sink = io.BytesIO()
        write_entries(batch, sink, "tei")
        document = etree.fromstring(sink.getvalue())
        if not schema.validate(document):
            invalid += 1
            print(str(schema.error_log).splitlines()[0])
        written = document.findall("t:text/t:body/t:entry", _TEI)
        altered += sum(characters(old) != characters(new) for old, new in zip(batch, written, strict=True))
        total += len(batch)
    print(f"{name}: {total:,} entries; {invalid} invalid batches of {_ENTRIES_AT_ONCE}; {altered} with other text")
    return not invalid and not altered


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("schema")
    parser.add_argument("dictionaries", nargs="*")
    parser.add_argument("--random", type=int, default=5000, metavar="N", help="how many random entries to try")
    arguments = parser.parse_args()
    schema, chance = etree.RelaxNG(etree.parse(arguments.schema)), random.Random(0)
    passed = [check(path, link_entries(path), schema) for path in arguments.dictionaries]
    passed.append(check("random", (random_entry(chance) for _ in range(arguments.random)), schema))
    raise SystemExit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
