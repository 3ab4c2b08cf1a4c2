"""Gives each candidate of a word its probability, from the word alone.

Gaps and proper names are settled after the trained ranking. Pairs seldom hold enough of either to learn from, and
a list of names may be given long after training.
"""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from spelling_rules.candidates import sources
from spelling_rules.candidates.gaps import fill_gaps
from spelling_rules.candidates.names import Names
from spelling_rules.candidates.proposer import Proposer
from spelling_rules.candidates.vocabulary import Variants
from spelling_rules.letters.trie import LONGEST_WORD
from spelling_rules.ranking.features import Proposal, Table, describe, trusting_variant_list
from spelling_rules.ranking.network import Network, softmax
from spelling_rules.words.casing import fold, is_capitalised
from spelling_rules.words.marks import divide, has_gap, has_letter

SHORTEST_PART = 3  # Shorter parts of a compound are clitics, and stay.
SURE_OF_PART = 0.5

Ranked = list[tuple[float, str, int]]
"""Probability, standard spelling and sources of each candidate, best first. What is missing from 1 is "none"."""


class Word(NamedTuple):
    folded: str
    capitalised: bool

    @staticmethod
    def of(token: str) -> "Word":
        return Word(fold(token), is_capitalised(token))


@dataclass(frozen=True)
class Ranker:
    proposer: Proposer
    network: Network
    names: Names
    corrections: Variants = field(default_factory=dict)  # a user's own answers, which overrule all others

    def rank(self, words: Sequence[Word]) -> list[Ranked]:
        if not words:
            return []
        proposals = self.propose(words)
        ranked = rank_table(proposals, self.describe(proposals), self.network)
        for index, proposal in enumerate(proposals):
            if corrected := self.corrections.get(proposal.word) or self.corrections.get(proposal.mended):
                ranked[index] = _by_shares(proposal.word, corrected)
                continue
            if self.proposer.vocabulary.entry(proposal.word, proposal.mended):
                continue
            if not has_letter(proposal.word) and len(proposal.found) == 1:
                ranked[index] = [(1.0, proposal.word, sources.KEPT)]
                continue
            if has_gap(proposal.word):
                ranked[index] = self._with_gaps_filled(proposal)
            if proposal.capitalised and self.names.words:
                ranked[index] = self._with_name(proposal, ranked[index])
        return ranked

    def likeliest(self, folded: str) -> str:
        return self.rank([Word(folded, False)])[0][0][1]

    def propose(self, words: Sequence[Word]) -> list[Proposal]:
        proposals = [Proposal(word, capitalised, *self.proposer.propose(word)) for word, capitalised in words]
        self._add_compounds(proposals)
        return proposals

    def describe(self, proposals: Sequence[Proposal]) -> Table:
        return describe(proposals, self.proposer.vocabulary, self.proposer.channel)

    def _add_compounds(self, proposals: Sequence[Proposal]) -> None:
        """Standardise `ouer-throwne` and `Loue's` part by part, by the weighted sum, which needs no training."""
        vocabulary = self.proposer.vocabulary
        compounds = [
            (proposal, pieces)
            for proposal in proposals
            if not proposal.word.isalpha() and not vocabulary.entry(proposal.word, proposal.mended)
            if len(proposal.word) <= LONGEST_WORD and len(pieces := divide(proposal.word)) > 1
        ]
        parts = list(
            dict.fromkeys(
                Word(part, proposal.capitalised)
                for proposal, pieces in compounds
                for part in pieces[::2]
                if len(part) >= SHORTEST_PART
            )
        )
        ranked = replace(self, network=Network(self.network.weights)).rank(parts)
        best = {part: found[0][1] for part, found in zip(parts, ranked, strict=True) if found[0][0] >= SURE_OF_PART}
        for proposal, pieces in compounds:
            pieces = [
                best.get(Word(piece, proposal.capitalised)) or self.proposer.rules.mend(piece) for piece in pieces
            ]
            apart, together = "".join(pieces), "".join(pieces[::2])
            proposal.found[apart] = proposal.found.get(apart, 0) | sources.PARTS
            if together in vocabulary and "'" not in pieces:
                proposal.found[together] = proposal.found.get(together, 0) | sources.PARTS | sources.JOIN

    def _with_gaps_filled(self, proposal: Proposal) -> Ranked:
        def standardise(words: Sequence[str]) -> list[tuple[float, str]]:
            return [ranked[0][:2] for ranked in self.rank([Word(word, False) for word in words])]

        fillings = fill_gaps(proposal.mended, self.proposer.vocabulary, standardise)
        ranked = [(probability, standard, sources.GAP) for standard, probability in fillings.items()]
        return [*ranked, (0.0, proposal.word, sources.KEPT)]

    def _with_name(self, proposal: Proposal, ranked: Ranked) -> Ranked:
        """The name takes the share of probability that its similarity gives it, but none from known words that
        were reached by more than a guess."""
        vocabulary = self.proposer.vocabulary
        nearest = None if proposal.word in vocabulary else self.names.nearest(proposal.mended)
        if proposal.word in self.names.words:
            nearest = proposal.word, 1.0
        if nearest is None:
            return ranked
        name, similarity = nearest
        reasoned = sources.VARIANT | sources.EDITS | sum(sources.RULE_LEVELS) if similarity < 1 else 0
        safe = {standard for _, standard, source in ranked if source & reasoned and standard in vocabulary}
        taken = similarity * (1 - sum(probability for probability, standard, _ in ranked if standard in safe))
        if all(standard != name for _, standard, _ in ranked):
            ranked = [*ranked, (0.0, name, 0)]
        revised = []
        for probability, standard, source in ranked:
            probability *= 1 if standard in safe else 1 - similarity
            revised.append(
                (probability + taken, name, source | sources.NAME)
                if standard == name
                else (probability, standard, source)
            )
        return sorted(revised, key=itemgetter(0), reverse=True)


def _by_shares(word: str, counts: Mapping[str, float]) -> Ranked:
    total = sum(counts.values())
    ranked = [(count / total, new, sources.VARIANT | sources.KEPT * (new == word)) for new, count in counts.items()]
    return sorted(ranked, key=itemgetter(0), reverse=True)


def rank_table(proposals: Sequence[Proposal], table: Table, network: Network) -> list[Ranked]:
    """Of equally likely candidates the one proposed first wins, so the word itself before any other."""
    rows = table.rows if network.layers else trusting_variant_list(table.rows)
    probabilities = softmax(network.scores(rows), table.starts).astype(np.float64).tolist()
    return [
        sorted(
            zip(
                probabilities[start : start + len(proposal.found)], proposal.found, proposal.found.values(), strict=True
            ),
            key=itemgetter(0),
            reverse=True,
        )
        for start, proposal in zip(table.starts.tolist(), proposals, strict=False)
    ]


def is_strange(word: Word, ranked: Ranked, known: Container[str]) -> bool:
    """Whether a word seems to belong to another language: it is no name, and likeliest as no word that we know."""
    return not word.capitalised and word.folded.isalpha() and ranked[0][1] not in known
