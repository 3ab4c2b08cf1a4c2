"""Count what `retag xrefs` makes of a dictionary's references, and check it without any of its code.

python -m tools.evaluate_xrefs LETTER.icc... [--from webster]

The files are converted together. A reference whose headword is present must be resolved or listed as ambiguous, every
link must lead to an id that exists under the headword cited, and the report must list what the XML marks.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def spelling(element: ElementTree.Element) -> str:
    """Letters, digits and hyphens, in lower case. Other dots and ticks mark stress."""
    text = unicodedata.normalize("NFC", "".join(element.itertext())).lower()
    return "".join(each for each in text if each == "-" or (each.isalnum() and unicodedata.category(each) != "Lm"))


def letters(word: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", word.replace("æ", "ae").replace("œ", "oe"))))


def retag(*arguments: str | Path) -> None:
    run = subprocess.run([Path(sys.executable).with_name("retag"), *arguments], capture_output=True, check=False)
    if run.returncode > 1:
        raise SystemExit(run.stderr.decode())


def check(root: ElementTree.Element, listed: Counter[str]) -> bool:
    present = {spelling(word) for word in root.iter("hwlem")}
    words_under = {
        element.get("id"): words
        for entry in root
        for words in [{letters(spelling(word)) for tag in ("hwlem", "lem") for word in entry.iter(tag)}]
        for element in entry.iter()
        if element.get("id")
    }
    counts: Counter[tuple[str, str]] = Counter()
    astray = 0
    for reference in [*root.iter("xra"), *root.iter("rxra")]:
        cited = next(map(spelling, reference.iter("xlem")), None)
        kind = "relative" if cited is None else "headword present" if cited in present else "headword absent"
        counts[kind, "resolved" if reference.get("ref") else reference.get("link", "unmarked")] += 1
        for target in reference.get("ref", "").split():
            words = words_under.get(target)
            if words is None or (cited and not any(word.endswith(letters(cited)) for word in words)):
                print(f"astray: {cited} → {target}")
                astray += 1
    outcomes = ("resolved", "ambiguous", "dangling", "unmarked")
    print(
        f"{len(root):,} entries, {counts.total():,} references\n{'':18}" + "".join(f"{each:>11}" for each in outcomes)
    )
    for kind in ("headword present", "headword absent", "relative"):
        print(f"{kind:18}" + "".join(f"{counts[kind, outcome]:>11,}" for outcome in outcomes))
    missed = counts["headword present", "dangling"] + counts["headword present", "unmarked"]
    marked = Counter(outcome for _, outcome in counts.elements() if outcome != "resolved")
    unlisted = ((marked - listed) + (listed - marked)).total()
    print(
        f"present but neither resolved nor ambiguous: {missed}; links astray: {astray}; report differs by: {unlisted}"
    )
    return not (missed or astray or unlisted)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("inputs", nargs="+")
    parser.add_argument("--from", dest="source", default="icc")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        plain, linked, report = (Path(folder, name) for name in ("plain.xml", "linked.xml", "report.json"))
        retag("convert", *arguments.inputs, "--from", arguments.source, "-o", plain)
        retag("xrefs", plain, "-o", linked, "--report", report)
        listed = Counter(finding["outcome"] for finding in json.loads(report.read_bytes())["references"])
        raise SystemExit(0 if check(ElementTree.parse(linked).getroot(), listed) else 1)


if __name__ == "__main__":
    main()
