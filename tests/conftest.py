import pytest
from hypothesis import settings
from textbook import ROOT

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def results():
    """What `make` built. `make test` builds it first."""
    if not (ROOT / "results" / "summary.txt").exists():
        pytest.fail("results/ has not been built. Run `make` first, or `make test`.")
    return ROOT / "results"
