"""An entry as a JSON object of plain text. Every key is always there, so a consumer need not test for any."""

from itertools import islice
from typing import Any

from dictionary_markup.entries.dates import quotation_date
from dictionary_markup.entries.parts import (
    Element,
    bare_word,
    definition,
    heading_parts,
    headwords,
    own,
    own_texts,
    plain_text,
    statuses,
)

Record = dict[str, Any]


def entry_record(entry: Element) -> Record:
    """The object that stands for an entry in JSON Lines. Ids and links are there if the entry has them."""
    words = headwords(entry)
    parts_of_speech, homonym = heading_parts(entry)
    return {
        "id": entry.get("id"),
        "serial": entry.get("serial"),
        "headword": words[0] if words else None,
        "headwords": words,
        "homonym": homonym or None,
        "pos": list(parts_of_speech),
        "pronunciations": own_texts(entry, "pron"),
        "status": statuses(entry),
        "cross_reference": bool(entry.get("xref")),
        "labels": own_texts(entry, "lab"),
        "variants": _variants(entry),
        "etymology": " ".join(own_texts(entry, "etym")) or None,
        "heading": plain_text(entry, ("signif", "sen", "quot")),
        "senses": _senses(entry),
        "references": [_reference(reference) for reference in entry.iter("xra", "rxra")],
        "unparsed": [plain_text(unparsed) for unparsed in entry.iter("unparsed")],
    }


def quotation_record(quotation: Element) -> Record:
    date = quotation_date(quotation)
    bank = quotation.getparent()
    label = bank[0] if bank is not None and bank[0].tag == "qlab" else None
    titles = [plain_text(title) for title in quotation.iterfind("srce/I")]
    return {
        "date": " ".join(own_texts(quotation, "qdat")) or None,
        "year": date.first if date else None,
        "author": "; ".join(own_texts(quotation, "auth")) or None,
        "title": titles[0] if titles else None,
        "source": plain_text(quotation, ("qdat", "qtxt")) or None,
        "text": " ".join(own_texts(quotation, "qtxt")) or None,
        "label": None if label is None else plain_text(label),
    }


def _senses(entry: Element) -> list[Record]:
    senses = [_sense(sense) for sense in own(entry, "sen")]
    # Words and quotations that stand outside every sense make an unnumbered sense of their own.
    holders = entry.findall("signif") or [entry]
    for holder in reversed(holders):
        loose = _sense(holder, with_senses=False)
        if holder is entry:
            loose.update(id=None, status=[], labels=[], definition="", lemmas=[], notes=[], instructions=[])
        if any(loose[key] for key in ("definition", "notes", "instructions", "quotations")):
            senses.insert(0, loose)
    return senses


def _sense(sense: Element, *, with_senses: bool = True) -> Record:
    between_quotations = map(_between_quotations, own(sense, "qbank"))
    return {
        "id": sense.get("id"),
        "number": sense.get("lit"),
        "status": statuses(sense),
        "labels": own_texts(sense, "lab"),
        "definition": definition(sense),
        "lemmas": [bare_word(lemma) for lemma in own_texts(sense, "lem")],
        "notes": [*own_texts(sense, "snote"), *filter(None, between_quotations)],
        "instructions": own_texts(sense, "com"),
        "quotations": [quotation_record(quotation) for quotation in own(sense, "quot")],
        "senses": [_sense(child) for child in own(sense, "sen")] if with_senses else [],
    }


def _between_quotations(bank: Element) -> str:
    is_labelled = [child.tag for child in islice(bank, 2)] == ["qlab", "quot"] and len(bank.findall("qlab")) == 1
    return plain_text(bank, ("quot", "qlab") if is_labelled else ("quot",))


def _variants(entry: Element) -> list[Record]:
    variants = []
    for variant_list in entry.iter("vfl"):
        centuries = None
        for part in variant_list.iter("vd", "vf"):
            if part.tag == "vd":
                centuries = plain_text(part)
            else:
                variants.append({"form": plain_text(part), "centuries": centuries})
    return variants


def _reference(reference: Element) -> Record:
    sense = next(reference.iterancestors("sen"), None)
    return {
        "text": plain_text(reference),
        "headword": next(map(bare_word, own_texts(reference, "xlem")), None),
        "sense": None if sense is None else sense.get("id"),
        "link": "resolved" if reference.get("ref") else reference.get("link"),
        "targets": reference.get("ref", "").split(),
        "candidates": reference.get("candidates", "").split(),
    }
