# cython: boundscheck=False, wraparound=False, auto_pickle=False
"""The native kernel's face to Python. The simulator itself is in native/, starting at run.h."""

from array import array
from itertools import accumulate

from cpython.buffer cimport PyBUF_READ
from cpython.memoryview cimport PyMemoryView_FromMemory

from fst.simulator import settings

# Text is fed in pieces that fit the processor's cache, and Ctrl-C is noticed between them.
cdef size_t PIECE_SIZE = 1 << 18

cdef extern from "Python.h":
    int PyErr_CheckSignals() except -1


def instruction_sets():
    names = []
    while vector_ops(len(names)):
        names.append(vector_ops(len(names)).name.decode())
    return names


cdef class Automaton:
    cdef Nfa nfa

    def __cinit__(self, program):
        cdef const u32[::1] first_arc = program.first_arc, kinds = program.arc_kinds
        cdef const u32[::1] values = program.arc_values, targets = program.arc_targets
        cdef bytes finals = bytes(program.finals)
        if not (len(first_arc) == len(finals) + 1 and len(kinds) == len(values) == len(targets)):
            raise ValueError("its arrays differ in length")
        strings = [string.encode("latin-1" if program.byte_mode else "utf-8") for string in program.strings]
        cdef bytes string_pool = b"".join(strings)
        cdef const u32[::1] string_starts = array("I", accumulate(map(len, strings), initial=0))
        cdef const u32[::1] first_range = array("I", accumulate(map(len, program.charsets), initial=0))
        bounds = array("I")
        for charset in program.charsets:
            for first, last in charset:
                bounds.append(first)
                bounds.append(last)
        cdef const u32[::1] ranges = bounds
        if first_range[len(first_range) - 1] * 2 != len(ranges):
            raise ValueError("its character sets do not add up")
        cdef ProgramArrays arrays = ProgramArrays(
            len(finals), len(kinds), len(first_range) - 1, len(strings), len(program.restarts),
            &first_arc[0], &kinds[0], &values[0], &targets[0], &first_range[0], &ranges[0], &string_starts[0],
            finals, string_pool, program.byte_mode,
        )
        cdef const char *fault = nfa_build(&self.nfa, &arrays)
        if fault:
            raise ValueError(fault.decode())

    def __dealloc__(self):
        nfa_free(&self.nfa)

    def position_after(self, start, const u8[::1] text):
        cdef Position position = Position(start.offset, start.line, start.column)
        with nogil:
            position = position_after(&self.nfa.alphabet, vector_ops(0), position, &text[0], len(text))
        return as_position(position)


cdef object as_position(Position position):
    return settings.Position(position.offset, position.line, position.column)


cdef struct Progress:
    bint scanning
    Root root
    u64 written, skipped, failures, ambiguities, faults

cdef struct Piece:
    const u8 *text
    size_t size
    Progress after


cdef Progress progress_of(const Run *run) noexcept nogil:
    cdef const Faults *faults = &run.faults
    return Progress(
        run.phase == RUN_SCANNING, run.writer.root, run.writer.taken + run.writer.out.count,
        faults.bytes_skipped, faults.failures, faults.ambiguities, faults_ready(faults),
    )


cdef object as_progress(Progress progress):
    return settings.Progress(
        (progress.root.offset, progress.root.config) if progress.scanning else None,
        settings.Counts(progress.written, progress.skipped, progress.failures, progress.ambiguities),
        progress.faults,
    )


cdef void feed_whole(Run *run, const u8 *text, size_t size) noexcept nogil:
    cdef size_t done = 0
    while done < size:
        run_feed(run, text + done, min(PIECE_SIZE, size - done))
        done += PIECE_SIZE


cdef class Simulator:
    cdef Run *run
    cdef Automaton automaton
    cdef bytes before_skipped, after_skipped
    cdef bint busy

    def __cinit__(self, Automaton automaton not None, bint lines, tuning):
        if not vector_ops(tuning.vector_rank):
            raise ValueError("this processor has no such instruction set")
        self.automaton = automaton
        cdef Tuning sizes = Tuning(lines, tuning.narrow_lanes, tuning.cache_size, tuning.vector_rank, tuning.context)
        self.run = run_new(&automaton.nfa, sizes)
        if not self.run:
            raise MemoryError

    def __dealloc__(self):
        run_free(self.run)

    cdef int check(self) except -1:
        if self.busy:
            raise RuntimeError("a run is in use already; each thread needs its own")
        if self.run.phase == RUN_OUT_OF_MEMORY:
            raise MemoryError
        return 0

    def begin(self, options):
        self.check()
        self.before_skipped, self.after_skipped = options.wrap_skipped[0].encode(), options.wrap_skipped[1].encode()
        run_begin(self.run, Options(
            settings.ON_ERROR.index(options.on_error), options.aligning,
            (1 << 63) if options.max_errors is None else options.max_errors, options.max_stretch,
            self.before_skipped, self.after_skipped, len(self.before_skipped), len(self.after_skipped),
        ))
        self.check()

    def run_from_guess(self, start, bytes head, u32 warm_up, pieces):
        self.check()
        cdef Position position = Position(start.offset, start.line, start.column)
        cdef const u8 *head_text = head
        cdef size_t head_size = len(head), count = len(pieces), number
        cdef const u8[::1] view
        cdef Piece *piece
        cdef bytearray storage = bytearray(count * sizeof(Piece))
        cdef Piece *all_pieces = <Piece *><char *>storage
        # These keep the texts in place while the GIL is released.
        views = [memoryview(text) for text in pieces]
        for number in range(count):
            view = views[number]
            all_pieces[number].text, all_pieces[number].size = &view[0], len(view)
        self.busy = True
        with nogil:
            run_guess(self.run, position, head_text, head_size, warm_up)
            for number in range(count):
                piece = &all_pieces[number]
                feed_whole(self.run, piece.text, piece.size)
                piece.after = progress_of(self.run)
        self.busy = False
        self.check()
        return [as_progress(all_pieces[number].after) for number in range(count)]

    def feed(self, const u8[::1] text, write=None):
        cdef size_t done = 0, size
        self.check()
        while done < <size_t>len(text) and self.run.phase < RUN_DONE:
            size = min(PIECE_SIZE, len(text) - done)
            self.busy = True
            with nogil:
                run_feed(self.run, &text[done], size)
            self.busy = False
            self.check()
            done += size
            if write is not None:
                self.hand_over(write)
            PyErr_CheckSignals()

    def finish(self):
        self.check()
        self.busy = True
        with nogil:
            run_finish(self.run)
        self.busy = False
        self.check()

    def hand_over(self, write, size_t skip=0):
        self.check()
        cdef Bytes *out = &self.run.writer.out
        if skip < out.count:
            view = PyMemoryView_FromMemory(<char *>out.at + skip, out.count - skip, PyBUF_READ)
            self.busy = True
            try:
                write(view)
            finally:
                self.busy = False
                view.release()
        self.run.writer.taken += out.count
        out.count = 0

    def take_faults(self):
        self.check()
        faults = [self.fault(&self.run.faults.found.at[number]) for number in range(faults_ready(&self.run.faults))]
        faults_drop_ready(&self.run.faults)
        return faults

    cdef bytes excerpt(self, Excerpt excerpt):
        return self.run.faults.pool.at[excerpt.start : excerpt.start + excerpt.size]

    cdef object fault(self, const Fault *fault):
        return settings.RawFault(
            settings.FAULT_KINDS[fault.kind], as_position(fault.position),
            self.excerpt(fault.before), self.excerpt(fault.after),
            tuple(array("I", self.excerpt(fault.states))), fault.can_end,
            (fault.span_start, fault.span_end) if fault.has_span else None, self.excerpt(fault.span),
            (self.excerpt(fault.readings[0]), self.excerpt(fault.readings[1])) if fault.kind == FAULT_AMBIGUOUS else (),
            None if fault.resume_arc == NONE else fault.resume_arc,
            as_position(fault.resumed) if fault.resumed.line else None, self.excerpt(fault.resumed_text),
        )

    def marks(self):
        self.check()
        cdef size_t size = self.run.writer.marks.count * sizeof(Mark)
        return array("Q", (<char *>self.run.writer.marks.at)[:size] if size else b"")

    @property
    def progress(self):
        self.check()
        return as_progress(progress_of(self.run))

    @property
    def faults_ready(self):
        return faults_ready(&self.run.faults)

    @property
    def overlong_from(self):
        return self.run.writer.root.offset if self.run.phase == RUN_STRETCH_TOO_LONG else None

    @property
    def cache_flushes(self):
        return self.run.dfa.flushes

    @property
    def work(self):
        return self.run.dfa.work
