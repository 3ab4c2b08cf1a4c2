# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""Runs a compiled grammar on a word while walking a trie with its output, so that only real words are ever spelt.

Optional rules give a word thousands of readings. Here a reading is dropped at the first letter with which no word
goes on. The arrays may come from a file, so they are copied and checked once, and trusted afterwards.
"""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, uint32_t, uint64_t

from spelling_rules.letters.edits cimport Word, mix, read_word
from spelling_rules.letters.trie cimport MAX_LETTERS, Trie, first_at_least

from fst.machine.program import Kind

import numpy as np

cdef enum:
    MAX_DEPTH = 1000
    MAX_VISITS = 1 << 15
    SLOTS = 2 * MAX_VISITS

cdef uint32_t READ = Kind.READ, COPY = Kind.COPY, WRITE = Kind.WRITE, ECHO = Kind.ECHO, NOECHO = Kind.NOECHO

cdef struct Step:
    uint32_t state
    int32_t node
    int read, written, depth
    bint echo
    uint64_t spelt


def _check_runs(starts, size):
    if not len(starts) or starts.max() > size or (starts[1:] < starts[:len(starts) - 1]).any():
        raise ValueError("a run of the rules' tables is out of range")


@cython.final
cdef class Rewriter:
    cdef const uint32_t[::1] first_arc, kinds, values, targets, finals, first_range, lows, highs, first_letter, letters
    cdef unsigned char[:, ::1] has_latin
    cdef uint64_t[::1] visited
    cdef uint32_t[::1] visited_in
    cdef readonly dict arrays
    # The run under way. Nothing in it releases the GIL, so threads cannot meet here.
    cdef uint32_t run
    cdef int visits, limit
    cdef Word word
    cdef uint32_t output[2 * MAX_LETTERS]

    def __init__(self, dict arrays not None):
        a = self.arrays = {name: np.array(array, np.uint32).ravel() for name, array in arrays.items()}
        states, arcs, kinds = len(a["finals"]), len(a["kinds"]), a["kinds"]
        _check_runs(a["first_arc"], arcs)
        _check_runs(a["first_range"], min(len(a["lows"]), len(a["highs"])))
        _check_runs(a["first_letter"], len(a["letters"]))
        if not states or len(a["first_arc"]) != states + 1 or not len(a["values"]) == len(a["targets"]) == arcs:
            raise ValueError("the rules' tables differ in size")
        if (
            (a["targets"] >= states).any()
            or (a["values"][(kinds == READ) | (kinds == COPY)] >= len(a["first_range"]) - 1).any()
            or (a["values"][kinds == WRITE] >= len(a["first_letter"]) - 1).any()
            or (a["letters"] > 0x10FFFF).any()
        ):
            raise ValueError("an arc of the rules is out of range")
        for array in a.values():
            array.flags.writeable = False
        self.first_arc, self.kinds, self.values, self.targets = a["first_arc"], kinds, a["values"], a["targets"]
        self.finals, self.first_range, self.lows, self.highs = a["finals"], a["first_range"], a["lows"], a["highs"]
        self.first_letter, self.letters = a["first_letter"], a["letters"]
        self.visited, self.visited_in = np.zeros(SLOTS, np.uint64), np.zeros(SLOTS, np.uint32)
        self.has_latin = np.zeros((256, len(a["first_range"])), np.uint8)
        cdef uint32_t charset, letter
        for charset in range(len(a["first_range"]) - 1):
            for letter in range(256):
                self.has_latin[letter, charset] = self.in_ranges(charset, letter)

    cdef inline bint in_ranges(self, uint32_t charset, uint32_t letter) noexcept:
        cdef int32_t end = self.first_range[charset + 1]
        cdef int32_t found = first_at_least(&self.highs[0], self.first_range[charset], end, letter)
        return found < end and self.lows[found] <= letter

    cdef inline bint write(self, Step* step, uint32_t letter, Trie trie) noexcept:
        if step.written == 2 * MAX_LETTERS:
            return False
        self.output[step.written] = letter
        step.written += 1
        step.spelt = mix(step.spelt, letter)
        if trie is not None:
            step.node = trie.child(step.node, letter)
        return step.node >= 0

    cdef inline bint is_new(self, const Step* step) noexcept:
        cdef uint64_t key = mix(mix(step.spelt, step.state), 2 * step.read + step.echo), slot = key % SLOTS
        while self.visited_in[slot] == self.run:
            if self.visited[slot] == key:
                return False
            slot = (slot + 1) % SLOTS
        self.visited[slot], self.visited_in[slot] = key, self.run
        self.visits += 1
        return True

    cdef int walk(self, const Step* here, Trie trie, list found) except -1:
        cdef Step step
        cdef uint32_t arc, kind, value, letter, index
        cdef bint alive
        if here.depth == MAX_DEPTH or self.visits == MAX_VISITS or len(found) >= self.limit or not self.is_new(here):
            return 0
        if here.read == self.word.length and self.finals[here.state] and (trie is None or trie.word_at[here.node] >= 0):
            reading = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, self.output, here.written)
            if reading not in found:
                found.append(reading)
        for arc in range(self.first_arc[here.state], self.first_arc[here.state + 1]):
            kind, value, alive = self.kinds[arc], self.values[arc], True
            if kind == READ or kind == COPY:
                if here.read == self.word.length:
                    continue
                letter = self.word.letters[here.read]
                if not (self.has_latin[letter, value] if letter < 256 else self.in_ranges(value, letter)):
                    continue
                step = here[0]
                step.read += 1
                for index in range(<uint32_t>((kind == COPY) + here.echo)):
                    alive = alive and self.write(&step, letter, trie)
            elif kind == WRITE:
                step = here[0]
                for index in range(self.first_letter[value], self.first_letter[value + 1]):
                    alive = alive and self.write(&step, self.letters[index], trie)
            else:
                step = here[0]
                step.echo = kind == ECHO or here.echo and kind != NOECHO
            if alive:
                step.state, step.depth = self.targets[arc], here.depth + 1
                self.walk(&step, trie, found)
        return 0

    def readings(self, str word not None, Trie within, int limit):
        cdef list found = []
        cdef Step start = Step(0, 0, 0, 0, 0, False, 0)
        if read_word(word, &self.word):
            self.run, self.visits, self.limit = self.run + 1, 0, limit
            if self.run == 0:
                self.visited_in[:] = 0
                self.run = 1
            self.walk(&start, within, found)
        return found
