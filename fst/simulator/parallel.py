"""One pass on several cores, with exactly the results of one.

The input is cut into segments. A job guesses the state at the start of its segment and runs on from there, noting its
signature at a few early places. The true run goes on into the segment only until it has the same signature at one of
them; from there the job's run is the true one. If they never agree, the true run does the whole segment, so a wrong
guess costs time and nothing else.
"""

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from fst.simulator.kernel import Simulator
from fst.simulator.passes import Engine, Pass, Write
from fst.simulator.settings import Counts, Options, Position, Progress

# Most guesses are proved at the first place; the later ones are for long lookahead and for text full of errors.
OPENING_STEPS = (2, 1, 3, 18, 35)
HEAD_SIZE = 1 << 12


class Segment(NamedTuple):
    openings: list[memoryview]  # Each ends at a place where the job may take over.
    rest: list[memoryview]


class ParallelPass(Pass):
    def __init__(self, engine: Engine, options: Options, write: Write, name: str, jobs: int) -> None:
        super().__init__(engine, options, write, name)
        self.jobs = jobs
        self.wrong_guesses = 0
        self._threads = ThreadPoolExecutor(jobs - 1)
        self._running: deque[tuple[Segment, Simulator, Future[list[Progress]]]] = deque()
        self._head = b""
        self._gathered: list[memoryview] = []
        self._gathered_from = self._position = Position(0, 1, 1)

    def feed(self, text: bytes | memoryview) -> None:
        self._refuse_if_finished()
        whole, size = memoryview(bytes(text)), self.engine.tuning.segment_size
        for start in range(0, len(whole), size):
            self._add(whole[start : start + size])

    def finish(self) -> None:
        self._refuse_if_finished()
        if self._gathered:
            self._start_job()
        while self._running:
            self._join_job()
        self._threads.shutdown()
        super().finish()

    def _add(self, piece: memoryview) -> None:
        size = self.engine.tuning.segment_size
        start, self._position = self._position, self.engine.automaton.position_after(self._position, piece)
        if start.offset < size // 4:
            # The state at the start needs no guessing, and a short input needs no threads.
            self._head += piece[: HEAD_SIZE - len(self._head)]
            self._gathered_from = self._position
            super().feed(piece)
            return
        self.bytes_in += len(piece)
        self._gathered.append(piece)
        if self._position.offset - self._gathered_from.offset >= size:
            self._start_job()
        while self._running and (len(self._running) > 2 * self.jobs or self._running[0][2].done()):
            self._join_job()

    def _start_job(self) -> None:
        segment = _cut(self._gathered, self.engine.tuning.handover_step)
        most = self.options.max_errors
        if most is not None:
            # Faults before the handover are thrown away, and there is at most one of each kind to a byte.
            most = most - self._faults_kept + 2 * sum(map(len, segment.openings)) if self._faults_kept < most else 0
        simulator = self.engine.borrow(self.options._replace(max_errors=most))
        arguments = (self._gathered_from, self._head, self.engine.tuning.warm_up, [*segment.openings, *segment.rest])
        if sum(not job.done() for _, _, job in self._running) < 2 * (self.jobs - 1):
            job = self._threads.submit(simulator.run_from_guess, *arguments)
        else:
            # The others have enough to do, so this thread, which has the text in its cache, takes a turn.
            job = Future()
            job.set_result(simulator.run_from_guess(*arguments))
        self._running.append((segment, simulator, job))
        self._gathered, self._gathered_from = [], self._position

    def _join_job(self) -> None:
        segment, guessed, job = self._running.popleft()
        for piece, handover in zip(segment.openings, job.result(), strict=False):
            self._feed_true_run(piece)
            if handover.signature is not None and handover.signature == self.simulator.progress.signature:
                self._take_over(guessed, handover)
                return
        self.wrong_guesses += 1
        self.engine.give_back(guessed, self.options)
        for piece in segment.rest:
            self._feed_true_run(piece)

    def _feed_true_run(self, piece: memoryview) -> None:
        self.simulator.feed(piece, self.write)
        self._collect()

    def _take_over(self, guessed: Simulator, handover: Progress) -> None:
        self._counts = Counts(*map(int.__sub__, self._counts_so_far(), handover.counts))
        self.engine.give_back(self.simulator, self.options)
        self.simulator = guessed
        guessed.hand_over(self.write, skip=handover.counts.bytes_out)
        self._collect(skip=handover.faults_ready)


def _cut(pieces: list[memoryview], step: int) -> Segment:
    queue, openings = deque(pieces), []
    for size in (step * steps for steps in OPENING_STEPS):
        if not queue:
            break
        piece = queue.popleft()
        openings.append(piece[:size])
        if len(piece) > size:
            queue.appendleft(piece[size:])
    return Segment(openings, list(queue))
