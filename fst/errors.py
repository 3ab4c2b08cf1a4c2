"""The errors that mean "the job could not run". Commands print them as they are and exit with status 2."""


class InrkitError(Exception):
    """Base of every error that is the input's fault and not ours. The message names file, place and cause."""


class FileError(InrkitError):
    """A file is missing, unreadable, damaged or not of the kind asked for."""


class GrammarError(InrkitError):
    """A grammar cannot be compiled or cannot be run."""


class LimitError(InrkitError):
    """A stated limit was passed. The message names the limit and the option that raises it."""
