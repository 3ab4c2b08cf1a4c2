"""Which headwords a spelling can belong to: `hart` to both `heart` and `hart`, `harte` perhaps to `heart` alone."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from spelling_rules.model.model import Model
from spelling_rules.positions.corpus import plain_form

# A reading less likely than this is no rival. Where the model has no record of the spelling, its small probabilities
# are only near misses (`speake` for `spake`), so more is asked.
_LEAST_SHARE = 0.01
_LEAST_GUESSED_SHARE = 0.15
_MOST_RIVALS = 4


class Spelling(NamedTuple):
    """A spelling and its headwords, with the share of its uses that each is expected to have, context apart.

    Without `shares`, the spelling says nothing and the headwords' own frequencies stand in. A `listed` spelling has
    its headwords from the user, so the standardiser may know nothing of them.
    """

    text: str
    headwords: tuple[str, ...]
    shares: tuple[float, ...] | None = None
    listed: bool = False


class Headwords:
    """A user's (spelling, headword) pairs come first. For other spellings the standardiser's candidates are used."""

    def __init__(self, model: Model, variants: Iterable[tuple[str, str]] = ()) -> None:
        self._model = model
        listed: dict[str, Counter[str]] = defaultdict(Counter)
        for spelling, headword in variants:
            listed[plain_form(spelling)][plain_form(headword)] += 1
        self._known: dict[str, Spelling | None] = {text: _listed(text, counts) for text, counts in listed.items()}
        self._listed = frozenset(listed)

    def among(self, words: Iterable[str]) -> dict[str, Spelling]:
        """Those of these words that are listed or have several headwords. Others are left to the standardiser."""
        # The model has just ranked the words as written. Only the doubtful ones are ranked again in lower case.
        texts = {
            word: text
            for word, priors in self._model.priors(words).items()
            if (text := plain_form(word)) in self._listed or (len(priors) > 1 and priors[1][1] >= _LEAST_SHARE)
        }
        new = [text for text in texts.values() if text not in self._known]
        self._known.update({text: self._proposed(text, priors) for text, priors in self._model.priors(new).items()})
        return {word: spelling for word, text in texts.items() if (spelling := self._known[text])}

    def _proposed(self, text: str, priors: list[tuple[str, float]]) -> Spelling | None:
        least = _LEAST_SHARE if self._model.has_seen(text) else _LEAST_GUESSED_SHARE
        likely = [(standard, chance) for standard, chance in priors if chance >= least]
        # Where the best reading is no word of the lexicon, it is a name or Latin, and near misses are not its rivals.
        if len(likely) < 2 or not self._model.knows(likely[0][0]):
            return None
        rivals = dict([reading for reading in likely if self._model.knows(reading[0])][:_MOST_RIVALS])
        shares = tuple(chance / sum(rivals.values()) for chance in rivals.values())
        return Spelling(text, tuple(rivals), shares) if len(rivals) > 1 else None


def _listed(text: str, counts: Counter[str]) -> Spelling:
    # Pairs harvested from running text repeat, and so give the shares. A plain list does not.
    shares = tuple(count / counts.total() for count in counts.values()) if counts.total() > len(counts) else None
    return Spelling(text, tuple(counts), shares, listed=True)
