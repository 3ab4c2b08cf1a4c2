"""What kind of thing a label or a part of speech says, in the terms of TEI Lex-0 and Universal Dependencies.

The lists are model-labelled. A label that is in none of them is a `hint`, Lex-0's word for "unclassified".
"""

from functools import lru_cache

from dictionary_markup.entries.parts import pos_words, unaccented

_KINDS = {
    "temporal": "obs obsolete obsoles obsolescent archaic hist historical disused",
    "frequency": "rare r nonce nonce-wd nonce-word nonce-use",
    "geographic": "dial dialect local prov north south sc scot scotch irish anglo-irish anglo-indian india us amer "
    "austral nz canad eng brit afr",
    "socioCultural": "colloq colloquial slang vulgar cant low familiar nursery",
    "attitude": "humorous joc jocular ironical ironically derog contemptuous euphem",
    "normativity": "erron erroneous improper catachr nonstandard",
    "meaningType": "fig figurative lit transf concr spec gen ellipt",
    "textType": "poet poetic poetry literary techn",
    "domain": "aeronaut agric alch alg anat anthrop antiq arch archaeol archit arith art arts astrol astron bacteriol "
    "biochem biol bot carp ch chem com comm computers conch cookery cricket cryst crystallog eccl ecol econ "
    "elec electr electronics embryol engin ent entom ethnol falconry far finance firearms football fort "
    "founding geog geography geol geom golf gram gun gunnery her horol hort ichth law linguistics logic "
    "mach masonry math mech med metal metaph meteor meteorol mil min mining mus myth mythol naut naval "
    "navigation opt optics ornith paint palaeont paleon path pharm philol philos phonetics photog phys "
    "physics physiol politics print printing pros psychol railroad rhet sculp shipbuilding sporting surg "
    "surv teleg tennis theol typog weaving zool",
}
_KIND_OF_WORD = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_STOPS = str.maketrans(".,;()", "     ")
_GRAMMATICAL = {"trans": "valency", "intr": "valency", "refl": "valency", "absol": "valency", "pl": "number"}
_UNIVERSAL = {
    "n": "NOUN",
    "v": "VERB",
    "a": "ADJ",
    "adv": "ADV",
    "prep": "ADP",
    "pron": "PRON",
    "int": "INTJ",
}


@lru_cache(maxsize=4096)
def label_kind(label: str) -> str:
    """A Lex-0 usage type. The last known word decides, so `Eng. Law` is a domain. `Arch.` is architecture."""
    if label.strip(". ,") == "arch":
        return "temporal"
    if label.rstrip(". ,").endswith(" Hist"):
        return "domain"
    words = unaccented(label).replace("u. s", "us").replace("u.s", "us").replace("n.z", "nz").translate(_STOPS).split()
    return next(filter(None, map(_KIND_OF_WORD.get, reversed(words))), "hint")


def grammatical_kind(label: str) -> str | None:
    """The Lex-0 `gram` type of a label that is about grammar and not usage, such as `trans.`."""
    return _GRAMMATICAL.get(label.strip(".,; ").lower())


def universal_pos(printed: str) -> str | None:
    """None where the printed form names no class, or several."""
    words = pos_words(printed)
    classes = [_UNIVERSAL[word] for word in words if word in _UNIVERSAL]
    if classes == ["NOUN"] and "prop" in words:
        return "PROPN"
    return classes[0] if len(classes) == 1 else None
