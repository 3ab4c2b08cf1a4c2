"""Words are compared in lower case, and an answer is given the case of the word that it replaces."""

import unicodedata

_DOUBLED_CAPITALS = ("VV", "UU", "FF")


def fold(word: str) -> str:
    """Lower case, composed accents and the plain apostrophe. The long s and sharp s stay: they are evidence."""
    if word.isascii():
        return word.lower()
    return unicodedata.normalize("NFC", word.lower()).replace("’", "'")


def is_capitalised(word: str) -> bool:
    return next(filter(str.isalpha, word), "").isupper()


def recase(original: str, standard: str) -> str:
    """`standard`, which is folded, in the case of `original`. A word that needs no change comes back as it was."""
    if standard == original or standard == fold(original):
        return original
    if "’" in original:
        standard = standard.replace("'", "’")
    if original.islower():
        return standard
    letters = [letter for letter in original if letter.isalpha() and letter not in "ßſ"]
    if len(letters) > 1 and all(map(str.isupper, letters)):
        return standard.upper()
    if original.startswith(_DOUBLED_CAPITALS):
        original = original[0] + original[1].lower() + original[2:]
    cased = list(standard)
    if is_capitalised(original):
        first = next((index for index, letter in enumerate(standard) if letter.isalpha()), None)
        if first is not None:
            cased[first] = standard[first].title()
    for index in _inner_capitals(original, standard):
        cased[index] = standard[index].upper()
    return "".join(cased)


def _inner_capitals(original: str, standard: str) -> list[int]:
    """Where the capitals of `th'Emperour` or `MacDuffe` fall in the standard spelling."""
    if not any(map(str.isupper, original[1:])):
        return []
    from rapidfuzz.distance import Levenshtein

    lowered = "".join(letter.lower()[0] for letter in original)
    return [
        new
        for block in Levenshtein.opcodes(lowered, standard)
        for old, new in zip(
            range(block.src_start, block.src_end), range(block.dest_start, block.dest_end), strict=False
        )
        if old and original[old].isupper()
    ]
