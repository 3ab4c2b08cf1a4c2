"""Plant keying errors in clean ICC text, and see where `retag convert` reports them.

python -m tools.plant_errors LETTER.icc... [--count 200] [--seed 1]

An inserted or miskeyed code must be reported on its line, and a dropped code within its entry. Every other entry must
come out byte for byte as it does from the clean text, and no letter may be lost.
"""

import argparse
import random
import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from dictionary_markup import Converter

TARGET = 0.95
UNKNOWN_CODES = ["+ZZ", "+QX", "+SZ", "+K", "+58", "+777", "+4000"]
CODE = re.compile(r"\+[A-Z0-9]+(?:,[0-9A-Za-z]+)*")


class Planted(NamedTuple):
    text: str
    offset: int | None  # None if any line of the entry will do.


def word_starts(entry: str) -> list[int]:
    """Where a code could be typed, from the headword on."""
    opening = re.match(r"\+100[06] (\d+ \d )?", entry)
    return [match.end() for match in re.finditer(r"\s(?=\S)", entry) if opening and match.end() >= opening.end()]


def inserted(entry: str, code: str, offset: int) -> Planted:
    return Planted(f"{entry[:offset]}{code} {entry[offset:]}", offset)


def insert_unknown(entry: str, chance: random.Random) -> Planted | None:
    return inserted(entry, chance.choice(UNKNOWN_CODES), chance.choice(word_starts(entry)))


def miskey(entry: str, chance: random.Random) -> Planted | None:
    code = chance.choice(list(CODE.finditer(entry)))
    if code[0] in ("+1000", "+1006") and not re.match(r"\S+ \d{10} ", entry):
        return None  # With no serial number either, nothing shows that an entry starts here.
    return Planted(entry[: code.start()] + chance.choice(UNKNOWN_CODES) + entry[code.end() :], code.start())


def drop(name: str) -> Callable[[str, random.Random], Planted | None]:
    def plant(entry: str, chance: random.Random) -> Planted | None:
        if not (codes := list(re.finditer(rf"\+{name}\b ?", entry))):
            return None
        code = chance.choice(codes)
        return Planted(entry[: code.start()] + entry[code.end() :], None)

    return plant


def insert_quotation_text(entry: str, chance: random.Random) -> Planted | None:
    quotations = [range(*match.span()) for match in re.finditer(r"(?s)(?<=\+Q)P.*?(?:\+S[SNPR]|\Z)", entry)]
    outside = [offset for offset in word_starts(entry) if not any(offset in span for span in quotations)]
    return inserted(entry, "+QT", chance.choice(outside))


KINDS = {
    "unknown code inserted": insert_unknown,
    "code miskeyed": miskey,
    "+EB dropped": drop("EB"),
    "+EL dropped": drop("EL"),
    "+QT outside a quotation": insert_quotation_text,
}


def letters(text: str) -> Counter[str]:
    return Counter(re.findall("[a-z]", unicodedata.normalize("NFD", text).lower()))


def entries_of(xml: str) -> list[str]:
    return re.findall(r"(?s)<entry\b.*?</entry>", xml)


def trial(converter: Converter, clean: str, kind: str, count: int, chance: random.Random) -> Counter[str]:
    front, *entries = re.split(r"(?m)^(?=\+100[06] )", clean)
    planted: dict[int, Planted] = {}
    for number in chance.sample(range(len(entries)), len(entries)):
        if len(planted) < count and (error := KINDS[kind](entries[number], chance)):
            planted[number], entries[number] = error, error.text
    result = converter.convert_text(front + "".join(entries), max_errors=sys.maxsize)
    before, after = entries_of(converter.convert_text(clean).output), entries_of(result.output)
    first_lines = list(accumulate((entry.count("\n") for entry in entries), initial=1 + front.count("\n")))
    reported = {fault.line for fault in result.errors}
    counts = Counter({"planted": len(planted), "changed": abs(len(before) - len(after))})
    for number, (old, new) in enumerate(zip(before, after, strict=False)):
        if number not in planted:
            counts["changed"] += old != new
            continue
        text, offset = planted[number]
        if offset is None:
            counts["placed"] += not reported.isdisjoint(range(first_lines[number], first_lines[number + 1]))
        else:
            counts["placed"] += first_lines[number] + text.count("\n", 0, offset) in reported
        kept = "".join(ElementTree.fromstring(new).itertext()) + " ".join(re.findall(r'lit="(.*?)"', new))
        counts["lost"] += (letters(CODE.sub("", text)) - letters(kept)).total()
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--count", type=int, default=200, help="errors of each kind in each file")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    converter, chance, holds = Converter(), random.Random(arguments.seed), True
    for kind in KINDS:
        counts: Counter[str] = Counter()
        for path in arguments.files:
            counts += trial(converter, path.read_text(encoding="utf-8"), kind, arguments.count, chance)
        share = counts["placed"] / max(1, counts["planted"])
        print(
            f"{kind:24} {counts['placed']:5} of {counts['planted']:5} placed ({share:.1%}); "
            f"{counts['changed']} other entries changed; {counts['lost']} letters lost"
        )
        holds &= share >= TARGET and not counts["changed"] and not counts["lost"]
    sys.exit(0 if holds else 1)


if __name__ == "__main__":
    main()
