"""How many cores a job may use by default."""

import os


def core_count() -> int:
    """Those that this process is allowed, which in a container or a cluster job are fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
