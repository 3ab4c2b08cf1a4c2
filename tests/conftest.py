import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_cache_and_commands(tmp_path_factory):
    """Keep the tests out of the user's cache, and let them call the commands of this environment."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("INRKIT_CACHE", os.environ.get("INRKIT_TEST_CACHE") or str(tmp_path_factory.mktemp("cache")))
        patch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
        yield
