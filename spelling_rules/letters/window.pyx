# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""A small network that guesses a letter's edit from the old letters on both sides and the last few written.

The n-gram models see one side only and forget whatever they must back off from, so this one makes other mistakes.
Clues (letters at an offset, short runs, distances to the ends) are hashed to rows that add up to one hidden layer.
Each letter chooses among its commonest edits.
"""

cimport cython
from libc.math cimport expf
from libc.stdint cimport uint64_t

from spelling_rules.letters.edits cimport mix, read_word

import numpy as np

cdef float DROPPED = 0.15


cdef inline uint32_t letter_at(const Word* word, int position) noexcept nogil:
    return word.letters[position] if 0 <= position < word.length else 0


cdef void find_clues(const Word* word, int position, const Written* written, uint32_t* clues) noexcept nogil:
    cdef int offset, count = 0
    cdef uint64_t key
    for offset in range(-5, 6):
        clues[count] = mix(mix(0, count), letter_at(word, position + offset)) % ROWS
        count += 1
    for offset in range(-2, 2):
        key = mix(mix(mix(0, count), letter_at(word, position + offset)), letter_at(word, position + offset + 1))
        clues[count] = key % ROWS
        count += 1
    for offset in range(-2, 1):
        key = mix(mix(mix(0, count), letter_at(word, position + offset)), letter_at(word, position + offset + 1))
        clues[count] = mix(key, letter_at(word, position + offset + 2)) % ROWS
        count += 1
    clues[count] = mix(mix(0, count), min(position, 8) * 9 + min(word.length - position, 8)) % ROWS
    key = mix(mix(0, count + 1), letter_at(word, word.length - 1))
    clues[count + 1] = mix(key, letter_at(word, word.length - 2)) % ROWS
    key = mix(0, OLD_CLUES)
    for offset in range(3):
        key = mix(key, written.letters[offset])
        clues[OLD_CLUES + offset] = key % ROWS
    key = mix(mix(0, OLD_CLUES + 1), written.edit)
    clues[OLD_CLUES + 3] = key % ROWS
    clues[OLD_CLUES + 4] = mix(key, word.letters[position]) % ROWS
    clues[OLD_CLUES + 5] = mix(mix(0, OLD_CLUES + 2), written.letters[1]) % ROWS


cdef inline void add_scaled(float* target, const float* source, float scale) noexcept nogil:
    cdef int index
    for index in range(WIDTH):
        target[index] += scale * source[index]


cdef inline float dot(const float* left, const float* right) noexcept nogil:
    # Eight running sums, which the compiler may keep in vector registers without reordering additions.
    cdef float sums[8]
    cdef int block, lane
    for lane in range(8):
        sums[lane] = 0
    for block in range(WIDTH // 8):
        for lane in range(8):
            sums[lane] += left[8 * block + lane] * right[8 * block + lane]
    return sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7]


@cython.final
cdef class Window:
    def __init__(self, Edits edits not None, inputs=None, outputs=None):
        random = np.random.default_rng(0)
        inputs = random.normal(0, 0.03, (ROWS, WIDTH)) if inputs is None else inputs
        outputs = random.normal(0, 0.1, (edits.unknown, WIDTH)) if outputs is None else outputs
        inputs, outputs = np.array(inputs, np.float32, order="C"), np.array(outputs, np.float32, order="C")
        if inputs.shape != (ROWS, WIDTH) or outputs.shape != (edits.unknown, WIDTH):
            raise ValueError("the letter network does not fit the edits")
        self.edits, self.inputs, self.outputs = edits, inputs, outputs
        self.arrays = {"inputs": inputs, "outputs": outputs}
        # A letter's choices are kept under the number of its first edit.
        self.choices = np.zeros((edits.unknown, MAX_CHOICES), np.int32)
        self.choice_counts = np.zeros(edits.unknown, np.int32)
        self.choice_of = np.full(edits.unknown + 1, MAX_CHOICES, np.int32)
        cdef int32_t edit, low, high
        for edit in np.argsort(-edits.counts, kind="stable") + 1:
            edits.edits_of(edits.old_letters[edit], &low, &high)
            if self.choice_counts[low] < MAX_CHOICES:
                self.choice_of[edit] = self.choice_counts[low]
                self.choices[low, self.choice_counts[low]] = edit
                self.choice_counts[low] += 1

    cdef int predict(self, uint32_t letter, const uint32_t* clues, float* hidden, float* odds) noexcept nogil:
        """Fill in the probability of each choice, and return the letter's first edit, or 0 if it has none."""
        cdef int32_t low, high
        cdef int index
        cdef float best = -1e30, total = 0
        self.edits.edits_of(letter, &low, &high)
        if low == high:
            return 0
        for index in range(WIDTH):
            hidden[index] = 0
        for index in range(CLUES):
            if clues[index] < ROWS:
                add_scaled(hidden, &self.inputs[clues[index], 0], 1)
        for index in range(WIDTH):
            hidden[index] = max(hidden[index], 0)
        for index in range(self.choice_counts[low]):
            odds[index] = dot(hidden, &self.outputs[self.choices[low, index], 0])
            best = max(best, odds[index])
        for index in range(self.choice_counts[low]):
            odds[index] = expf(max(odds[index] - best, -30))
            total += odds[index]
        for index in range(self.choice_counts[low]):
            odds[index] /= total
        return low

    cdef void odds_of(self, const Word* word, int position, const Written* written, float* odds) noexcept nogil:
        """The probability of each choice at a position, and at MAX_CHOICES a zero for any other edit."""
        cdef uint32_t clues[CLUES]
        cdef float hidden[WIDTH]
        cdef int index
        for index in range(MAX_CHOICES + 1):
            odds[index] = 0
        find_clues(word, position, written, clues)
        self.predict(word.letters[position], clues, hidden, odds)

    def learn(self, list olds not None, const uint32_t[::1] wanted, int epochs, float rate):
        lengths = np.array([len(old) for old in olds], np.int64)
        if lengths.sum() != len(wanted) or np.max(wanted, initial=0) >= self.edits.unknown:
            raise ValueError("there must be one known edit for each letter")
        cdef long long[::1] starts = np.cumsum(lengths) - lengths
        cdef uint32_t clues[CLUES]
        cdef float hidden[WIDTH]
        cdef float back[WIDTH]
        cdef float odds[MAX_CHOICES]
        cdef float* weights
        cdef float step, error
        cdef Word word
        cdef Written written
        cdef uint32_t edit
        cdef uint64_t noise = 0
        cdef Py_ssize_t row, done = 0, total = epochs * len(olds)
        cdef int position, index, low, right
        random = np.random.default_rng(0)
        for _ in range(epochs):
            for row in random.permutation(len(olds)).tolist():
                step = rate * (1 - <float>done / total)
                done += 1
                read_word(olds[row], &word)
                written = Written(0, [0, 0, 0])
                for position in range(word.length):
                    edit = wanted[starts[row] + position]
                    right = self.choice_of[edit]
                    find_clues(&word, position, &written, clues)
                    remember(&written, edit, &self.edits.new_letters[edit, 0], self.edits.sizes[edit])
                    for index in range(CLUES):
                        noise = mix(noise, done)
                        if noise % 1024 < DROPPED * 1024:
                            clues[index] = ROWS
                    low = self.predict(word.letters[position], clues, hidden, odds)
                    if right >= self.choice_counts[low] or odds[right] > 0.998:
                        continue
                    for index in range(WIDTH):
                        back[index] = 0
                    for index in range(self.choice_counts[low]):
                        error = (index == right) - odds[index]
                        if abs(error) > 1e-4:
                            weights = &self.outputs[self.choices[low, index], 0]
                            add_scaled(back, weights, error)
                            add_scaled(weights, hidden, step * error)
                    for index in range(WIDTH):
                        back[index] = back[index] if hidden[index] > 0 else 0
                    for index in range(CLUES):
                        if clues[index] < ROWS:
                            add_scaled(&self.inputs[clues[index], 0], back, step)
