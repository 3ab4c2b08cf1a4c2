"""The inflected forms of an English word, with the -eth and -est that no modern word list has."""

_VOWELS = "aeiou"


def with_suffix(word: str, suffix: str) -> str:
    """`love`, `cry` and `sit` with `eth` are `loveth`, `crieth` and `sitteth`."""
    if suffix == "s":
        if _ends_in_consonant_y(word):
            return word[:-1] + "ies"
        return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")
    if _ends_in_consonant_y(word) and suffix[0] != "i":
        return word[:-1] + "i" + suffix
    if suffix == "ly" and word.endswith("le") and word[-3:-2] not in _VOWELS:
        return word[:-1] + "y"
    if suffix[0] not in _VOWELS:
        return word + suffix
    if suffix[0] == "i" and word.endswith(("ie", "ee", "oe", "ye")):
        return word[:-2] + "y" + suffix if word.endswith("ie") else word + suffix
    if word.endswith("e"):
        return word[:-1] + suffix
    return word + word[-1] * _doubles(word) + suffix


def _ends_in_consonant_y(word: str) -> bool:
    return word.endswith("y") and word[-2:-1] not in _VOWELS


def _doubles(word: str) -> bool:
    """A last consonant is doubled after one vowel, in a word of one syllable or, as in Britain, if it is l."""
    word = word.replace("qu", "q")
    if len(word) < 3 or word[-1] in "aeiouwxy" or word[-2] not in _VOWELS or word[-3] in _VOWELS:
        return False
    return word[-1] == "l" or not any(letter in "aeiouy" for letter in word[1:-2] + word[0].strip("y"))
