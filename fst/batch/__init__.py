"""Corpora of many files: a mirrored tree of outputs, made on every core or on a cluster, in a run that can resume."""

from fst.batch.corpus import Summary, run_corpus
from fst.batch.job import Job

__all__ = ["Job", "Summary", "run_corpus"]
