"""Score `retag convert --from webster` against the same letter with MICRA's field tags, and count any text lost.

    python -m tools.evaluate_webster TYPOGRAPHIC.htm TAGGED.txt [--show FIELD]

A fact is a field's letters and digits with its entry's first headword. The tagged edition marks headwords, parts of
speech, senses, lemmas, quotations and cross-references. It does not mark the other fields, which are found there by
their place beside those tags, so their figures (starred) measure agreement with a second rule and not with an editor.
"""

import argparse
import html
import html.entities
import re
import subprocess
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from lxml import etree

from fst.files.reading import read_text

Facts: TypeAlias = dict[str, Counter[tuple[str, str]]]

INFLECTIONS = r"\[<pos>[^\]]*\]"
USAGE = r"\[(?:Obs|R\.|Prov\. Eng\.\]|Colloq|Scot\.\]|Written)[^\]]*\]"
SOURCE = r"""(?:</blockquote>|</def>|</cd>|[."\]]) ?<i>([A-Z1-3][^<]*)</i>\.? ?(?=</p>|--|<sd>|")"""


def letters(text: str) -> str:
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFD", text).lower())


def tagged_letters(markup: str) -> str:
    """The typographic edition lacks the letters that have no entity in HTML, so they are left out here too."""
    text = re.sub(r"<[^>]*>|&\w(?:macr|breve);", "", markup)
    return letters(re.sub(r"&\w+;", lambda entity: html.entities.html5.get(entity[0][1:], ""), text))


def tagged_fields(entry: str) -> dict[str, list[str]]:
    def tagged(name: str, within: str = entry) -> list[str]:
        return re.findall(f"<{name}>(.*?)</{name}>", within)

    head = re.split(r"<def>|<sn>|<sd>|<col>|<blockquote>", entry)[0]
    outside_definitions = re.sub(r"<(def|cd|blockquote)>.*?</\1>", r"</\1>", entry)
    inflections = " ".join(re.findall(INFLECTIONS, head))
    return {
        "headword": tagged("hw"),
        "part of speech": tagged("pos"),
        "sense number": tagged("sn"),
        "sub-sense letter": tagged("sd", outside_definitions),
        "lemma": tagged("col") + tagged("wf"),
        "inflected form": tagged("plw") + tagged("singw") + tagged("u", inflections),
        "quotation": tagged("blockquote"),
        "cross-reference": tagged("u", re.sub(INFLECTIONS, "", entry)),
        "pronunciation*": re.findall(r"</hw>[ ,}]*(\([^()]*\))", entry),
        "etymology*": re.findall(r"\[(?:[^\[\]]|\[[^\]]*\])*\]", re.sub(f"{INFLECTIONS}|{USAGE}", "", head)),
        "subject label*": re.findall(r"(?<!<sd>)<i>(\([^<]*\))\.?</i>", outside_definitions),
        "source*": re.findall(SOURCE, entry),
    }


def converted_fields(entry: etree._Element) -> dict[str, list[str]]:
    def texts(path: str) -> list[str]:
        found = entry.xpath(path)
        assert isinstance(found, list)
        return [str(part.xpath("string()") if isinstance(part, etree._Element) else part) for part in found]

    return {
        "headword": texts(".//hwlem"),
        "part of speech": texts(".//pos"),
        "sense number": texts(".//sen/@lit[not(starts-with(., '('))]"),
        "sub-sense letter": texts(".//sen/@lit[starts-with(., '(')]"),
        "lemma": texts(".//lem"),
        "inflected form": texts(".//vf"),
        "quotation": texts(".//quot[@para]/qtxt"),
        "cross-reference": texts(".//xlem"),
        "pronunciation*": texts("hwsec/hwgp/pron"),
        "etymology*": texts("hwsec/etym"),
        "subject label*": re.findall(r"\((<lab>[^()]*</lab>)\)", etree.tostring(entry, encoding="unicode")),
        "source*": texts(".//srce"),
    }


def tagged_entries(text: str) -> Iterator[str]:
    entry = ""
    for paragraph in " ".join(text.split()).split("<p>")[1:]:
        if "<hw>" in paragraph and entry:
            yield entry
            entry = ""
        entry += paragraph if entry or "<hw>" in paragraph else ""
    yield entry


def gather(entries: Iterator[dict[str, list[str]]]) -> Facts:
    facts: Facts = defaultdict(Counter)
    for fields in entries:
        headword = tagged_letters("".join(fields["headword"][:1]))
        for name, values in fields.items():
            facts[name].update((headword, tagged_letters(value)) for value in values)
    return facts


def lost_letters(page: str, root: etree._Element) -> int:
    """How many letters and digits of the page the XML lacks, apart from its header, page numbers and `d` of `2d`."""
    body = re.sub(r"(?s)\A.*<body>|<pre.*?</pre>|&lt;!.*?!>|<[^>]*>|(?<=\d)(?:st|n?d|rd|th)(?=\s+[A-Z])", "", page)
    kept = [*map(str, root.itertext()), *(sense.get("lit", "") for sense in root.iter("sen"))]
    return (Counter(letters(html.unescape(body))) - Counter(letters("".join(kept)))).total()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("page")
    parser.add_argument("tagged")
    parser.add_argument("--show", metavar="FIELD", action="append", default=[], help="list this field's disagreements")
    options = parser.parse_args()
    converted = subprocess.run(["retag", "convert", "--from", "webster", options.page], stdout=subprocess.PIPE).stdout
    root = etree.fromstring(converted)
    found = gather(map(converted_fields, root.iter("entry")))
    wanted = gather(map(tagged_fields, tagged_entries(read_text(options.tagged))))
    print("| Field | Tagged | Precision | Recall | F1 |\n|---|---|---|---|---|")
    for name, facts in wanted.items():
        hits, ours, theirs = (found[name] & facts).total(), max(1, found[name].total()), max(1, facts.total())
        print(f"| {name} | {theirs:,} | {hits / ours:.3f} | {hits / theirs:.3f} | {2 * hits / (ours + theirs):.3f} |")
    print(f"\n{len(root):,} entries, {len(root.findall('.//unparsed'))} unparsed passages")
    print(f"letters of the page that the XML lacks: {lost_letters(read_text(options.page), root)}")
    for name in (name for name in wanted if name.rstrip("*") in options.show):
        for title, facts in (("missed", wanted[name] - found[name]), ("extra", found[name] - wanted[name])):
            print(f"\n{name}, {title}:", "; ".join(f"{word}: {text[:40]}" for word, text in facts))


if __name__ == "__main__":
    main()
