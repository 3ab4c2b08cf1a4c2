# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""Beam search for the likeliest standard spellings of a word, under an n-gram model of whole edits.

One step reads one old letter. The search is either free or held to the paths of a trie, which it may enter afresh
after a blank, so that one word can become two. Of two guesses that have spelt the same, only the cheaper goes on.
"""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.math cimport INFINITY, logf
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memcmp

from spelling_rules.letters.backoff cimport NGrams
from spelling_rules.letters.edits cimport MAX_OUTPUT, Alignment, Edits, Word, mix, read_word
from spelling_rules.letters.trie cimport MAX_LETTERS, Trie, first_at_least
from spelling_rules.letters.window cimport MAX_CHOICES, Window, Written, remember

import numpy as np

cdef enum:
    MAX_BEAM = 32
    MAX_EDITS_OF_LETTER = 4096
    REMEMBERED = 8

cdef float IMPOSSIBLE = 200
cdef float RARE_EDIT = 1e-5

cdef struct Guess:
    float cost
    int32_t state, node, parent, edit  # edit 0 copies a letter that training never saw
    uint64_t spelt

cdef struct Beam:
    Guess guesses[MAX_BEAM]
    int count, room
    float margin, limit


cdef struct Memo:
    # The network's answers at one position. Rival spellings mostly agree on what was written just before it.
    Written asked[REMEMBERED]
    float odds[REMEMBERED][MAX_CHOICES + 1]
    int count


cdef inline void offer(Beam* beam, const Guess* guess) noexcept nogil:
    """Put a guess in its place in a beam that is sorted by cost."""
    cdef int place = 0
    while place < beam.count and beam.guesses[place].spelt != guess.spelt:
        place += 1
    if place == beam.count and beam.count < beam.room:
        beam.count += 1
    else:
        place = min(place, beam.count - 1)
        if beam.guesses[place].cost <= guess.cost:
            return
    while place and beam.guesses[place - 1].cost > guess.cost:
        beam.guesses[place] = beam.guesses[place - 1]
        place -= 1
    beam.guesses[place] = guess[0]
    beam.limit = beam.guesses[0].cost + beam.margin
    if beam.count == beam.room:
        beam.limit = min(beam.limit, beam.guesses[beam.count - 1].cost)


@cython.final
cdef class Search:
    cdef readonly Edits edits
    cdef readonly NGrams forward, backward
    cdef readonly Window window
    cdef unsigned char[::1] is_blank

    def __init__(self, Edits edits not None, NGrams forward not None, NGrams backward not None, Window window not None,
                 str blanks not None):
        if window.edits is not edits:
            raise ValueError("the letter network belongs to other edits")
        self.edits, self.forward, self.backward, self.window = edits, forward, backward, window
        self.is_blank = np.zeros(256, np.uint8)
        for blank in blanks.encode("latin-1"):
            self.is_blank[blank] = True

    cdef inline bint spell(self, Guess* guess, const uint32_t* letters, int size, Trie trie) noexcept:
        cdef int index
        for index in range(size):
            guess.spelt = mix(guess.spelt, letters[index])
            if trie is None:
                continue
            if letters[index] < 256 and self.is_blank[letters[index]] and trie.word_at[guess.node] >= 0:
                guess.node = 0
                continue
            guess.node = trie.child(guess.node, letters[index])
            if guess.node < 0:
                return False
        return True

    cdef void extend(self, const Beam* before, Beam* after, uint32_t letter, Trie trie, bint last) noexcept:
        cdef unsigned char tried_from[MAX_EDITS_OF_LETTER]
        cdef NGrams model = self.forward
        cdef int32_t low, high, parent, node, child, edit, end
        cdef float cost
        cdef Guess guess
        self.edits.edits_of(letter, &low, &high)
        high = min(high, low + MAX_EDITS_OF_LETTER)
        for edit in range(high - low):
            tried_from[edit] = MAX_BEAM
        for parent in range(before.count):
            node, cost = before.guesses[parent].state, before.guesses[parent].cost
            if low == high:
                guess = before.guesses[parent]
                guess.parent, guess.edit, guess.state = parent, 0, 0
                if self.spell(&guess, &letter, 1, trie):
                    self.finish(after, &guess, trie, last)
                continue
            # An edit takes its cost from the longest history that has it.
            while cost < after.limit:
                end = model.first[node + 1]
                for child in range(first_at_least(&model.symbols[0], model.first[node], end, low), end):
                    edit = model.symbols[child]
                    if not low <= edit < high:
                        break
                    if tried_from[edit - low] == parent:
                        continue
                    tried_from[edit - low] = parent
                    if cost + model.costs[child] < after.limit:
                        guess = before.guesses[parent]
                        guess.parent, guess.edit, guess.state = parent, edit, child
                        guess.cost = cost + model.costs[child]
                        if self.spell(&guess, &self.edits.new_letters[edit, 0], self.edits.sizes[edit], trie):
                            self.finish(after, &guess, trie, last)
                if node == 0:
                    break
                cost += model.backoffs[node]
                node = model.shorter[node]

    cdef inline void finish(self, Beam* beam, Guess* guess, Trie trie, bint last) noexcept:
        if last:
            if trie is not None and trie.word_at[guess.node] < 0:
                return
            guess.cost += self.forward.step(&guess.state, 0)
        if guess.cost < beam.limit:
            offer(beam, guess)

    def best(self, str old not None, Trie within, int count, int width, float margin):
        cdef Beam beams[MAX_LETTERS + 1]
        cdef uint32_t letters[MAX_LETTERS * MAX_OUTPUT]
        cdef const Guess* guess
        cdef Word word
        cdef int position, rank, place, start, index
        if not 0 < count <= width <= MAX_BEAM:
            raise ValueError(f"the beam must hold the answers and at most {MAX_BEAM} guesses")
        if not read_word(old, &word):
            return []
        beams[0].count = 1
        beams[0].guesses[0] = Guess(0, self.forward.start, 0, 0, 0, 0)
        for position in range(1, word.length + 1):
            beams[position].count, beams[position].room = 0, count if position == word.length else width
            beams[position].margin, beams[position].limit = margin, INFINITY
            self.extend(&beams[position - 1], &beams[position], word.letters[position - 1], within,
                        position == word.length)
        found = []
        for rank in range(beams[word.length].count):
            if beams[word.length].guesses[rank].cost > beams[word.length].guesses[0].cost + margin:
                break
            place, start = rank, MAX_LETTERS * MAX_OUTPUT
            for position in range(word.length, 0, -1):
                guess = &beams[position].guesses[place]
                place = guess.parent
                if guess.edit == 0:
                    start -= 1
                    letters[start] = word.letters[position - 1]
                for index in range(self.edits.sizes[guess.edit] - 1, -1, -1):
                    start -= 1
                    letters[start] = self.edits.new_letters[guess.edit, index]
            if start < MAX_LETTERS * MAX_OUTPUT:
                found.append(
                    PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, &letters[start], MAX_LETTERS * MAX_OUTPUT - start)
                )
        return found

    cdef float network_cost(self, Memo* memo, const Word* old, int position, const Written* written,
                            uint32_t edit) noexcept:
        cdef int slot = 0
        while slot < memo.count and memcmp(&memo.asked[slot], written, sizeof(Written)):
            slot += 1
        if slot == memo.count:
            memo.count = min(memo.count + 1, <int>REMEMBERED)
            slot = memo.count - 1
            memo.asked[slot] = written[0]
            self.window.odds_of(old, position, written, memo.odds[slot])
        return -logf(memo.odds[slot][self.window.choice_of[edit]] + RARE_EDIT)

    def costs(self, list olds not None, list news not None):
        if len(olds) != len(news):
            raise ValueError("each old word needs one new word")
        result = np.full((len(olds), 5), IMPOSSIBLE, np.float32)
        cdef float[:, ::1] rows = result
        cdef Memo memos[MAX_LETTERS]
        cdef Written written
        cdef float cost
        cdef Word old, new
        cdef Alignment path
        cdef Py_ssize_t row
        cdef int position, made
        old.length = 0
        for row in range(len(olds)):
            if row == 0 or olds[row] is not olds[row - 1]:
                read_word(olds[row], &old)
                for position in range(old.length):
                    memos[position].count = 0
            if not (old.length and read_word(news[row], &new) and self.edits.best_path(&old, &new, &path)):
                continue
            rows[row, 0] = self.forward.sequence_cost(path.edits, old.length, 1)
            rows[row, 1] = self.backward.sequence_cost(&path.edits[old.length - 1], old.length, -1)
            rows[row, 2], rows[row, 3], rows[row, 4] = path.cost, 0, 0
            written, made = Written(0, [0, 0, 0]), 0
            for position in range(old.length):
                cost = self.network_cost(&memos[position], &old, position, &written, path.edits[position])
                remember(&written, path.edits[position], &new.letters[made], path.sizes[position])
                made += path.sizes[position]
                rows[row, 3] += cost
                rows[row, 4] = max(rows[row, 4], cost)
        return result
