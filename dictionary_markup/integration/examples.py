"""A Supplement's quotations, filed by date among a sense's own."""

from lxml import etree

from dictionary_markup.entries.content import content, is_punctuation, set_content, tag_of
from dictionary_markup.entries.dates import quotation_date
from dictionary_markup.entries.numbering import number_key, split_numbers
from dictionary_markup.entries.parts import Element, own_texts, plain_text


def add_examples(sense: Element, bank: Element) -> int:
    """Move a bank's quotations into the sense's bank of the same label, and say how many were new."""
    home = next((each for each in _banks(sense) if own_texts(each, "qlab") == own_texts(bank, "qlab")), None)
    for quotation in bank.iter("quot"):
        quotation.set("from", "supplement")
    if home is None:
        return len(_add_bank(sense, bank).findall("quot"))
    items = content(home)
    dates = {item: quotation_date(item) for item in home.findall("quot")}
    known = set(map(plain_text, dates))
    added, at = 0, len(items)
    for item in content(bank):
        if isinstance(item, str) or item.tag != "quot":
            # Whatever stands between quotations stays after the one it followed.
            if not is_punctuation(item) and tag_of(item) != "qlab":
                items.insert(at, item)
                at += 1
        elif plain_text(item) not in known:
            if date := quotation_date(item):
                later = {each for each, its in dates.items() if its and its[:2] > date[:2]}
                at = next((place for place, each in enumerate(items) if each in later), len(items))
            dates[item] = date
            items.insert(at, item)
            added, at = added + 1, at + 1
    set_content(home, items)
    _keep_apart(home)
    return added


def _banks(sense: Element) -> list[Element]:
    """A sense's own banks, or else the one it shares with the senses in its paragraph."""
    key = number_key(sense.get("lit", ""))
    later = [
        bank for each in sense.itersiblings() for bank in ([each] if each.tag == "qbank" else each.findall("qbank"))
    ]
    shared = [bank for bank in later if key in map(number_key, split_numbers(bank.get("senses", "")))]
    return sense.findall("qbank") or shared[:1]


def _add_bank(sense: Element, bank: Element) -> Element:
    items = content(sense)
    at = next((place for place, item in enumerate(items) if tag_of(item) == "sen"), len(items))
    fresh = etree.Element("qbank", {"from": "supplement"})
    set_content(fresh, content(bank))
    set_content(sense, [*items[:at], fresh, *items[at:]])
    return fresh


def _keep_apart(bank: Element) -> None:
    for quotation in list(bank)[:-1]:
        if not quotation.tail and not "".join(map(str, quotation.itertext()))[-1:].isspace():
            quotation.tail = " "
