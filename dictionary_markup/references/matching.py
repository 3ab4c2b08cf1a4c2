"""Narrowing a headword's entries by part of speech and homonym number, and an entry's senses by their numbers."""

from collections.abc import Callable, Sequence

from dictionary_markup.entries.numbering import readings
from dictionary_markup.entries.parts import pos_words
from dictionary_markup.references.index import ListedSense, Listing


def match_entries(listings: Sequence[Listing], pos: str, homonym: str) -> list[Listing]:
    """As in the OED, an entry that prints no part of speech is a noun, and one that prints no number is homonym 1."""
    found = list(listings)
    if pos:
        wanted = pos_words(pos)
        tests: list[Callable[[frozenset[str]], bool]] = [wanted.__eq__, wanted.__le__, wanted.__ge__]
        tiers = [[each for each in found if any(map(test, _parts_of_speech(each)))] for test in tests]
        # "a." means the adjective rather than the "ppl. a.", unless only the latter has the homonym number.
        tiers = [match_entries(tier, "", homonym) for tier in tiers]
        return next(filter(None, tiers), [])
    if not homonym:
        return found
    if any(listing.homonym for listing in found):
        numbered = [listing for listing in found if listing.homonym == homonym]
        return numbered or [listing for listing in found if homonym == "1" and not listing.homonym]
    # Where no entry prints a number, as in Webster, "2d Mate" counts them.
    return [listing for place, listing in enumerate(found, 1) if str(place) == homonym]


def _parts_of_speech(listing: Listing) -> list[frozenset[str]]:
    each = [pos_words(part) for part in listing.pos] or [pos_words("sb.")]
    return [*each, frozenset().union(*each)]


def match_senses(
    senses: Sequence[ListedSense], path: tuple[str, ...], *, pos: str = "", near: tuple[str, ...] = ()
) -> list[ListedSense]:
    """The senses that a path can mean. It may leave out upper levels, as `19 d` does for `III. 19. d`.

    Of several, those in the branch for `pos` win, then those that share most of their path with `near`.
    """
    found = [sense for sense in senses if sense.numbered and _fits(path, sense.path)]
    if not found:
        return _unprinted_first(senses, path, pos, near)
    if len(found) > 1 and pos:
        branches = {sense.path for sense in senses if sense.pos and pos_words(sense.pos) == pos_words(pos)}
        found = [sense for sense in found if sense.path[:1] in branches] or found
    closest = max(_shared_steps(sense.path[:-1], near) for sense in found)
    found = [sense for sense in found if _shared_steps(sense.path[:-1], near) == closest]
    return [sense for sense in found if sense.path == path] or found


def _unprinted_first(
    senses: Sequence[ListedSense], path: tuple[str, ...], pos: str, near: tuple[str, ...]
) -> list[ListedSense]:
    """The first of a series often goes unnumbered: `2 a` is then sense 2 itself, and `1` the opening definition."""
    for at in reversed(range(len(path))):
        if path[at] in ("1", "a", "(a)"):
            if rest := path[:at] + path[at + 1 :]:
                # "1 b" can mean a bare "b.", but not the "b." of sense 2.
                level = readings(path[at])[0].level
                found = match_senses(senses, rest, pos=pos, near=near)
                return [sense for sense in found if all(readings(key)[0].level != level for key in sense.path)]
            return [sense for sense in senses[:1] if not sense.path]
    return []


def _fits(wanted: tuple[str, ...], path: tuple[str, ...]) -> bool:
    steps = iter(path)
    return wanted[-1:] == path[-1:] and all(key in steps for key in wanted)


def _shared_steps(first: tuple[str, ...], second: tuple[str, ...]) -> int:
    differs = (at for at, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1])
    return next(differs, min(len(first), len(second)))
