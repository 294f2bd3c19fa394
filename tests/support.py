"""Places and prerequisites that many tests share."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not (SHARED / "cases").is_dir(), reason="../shared is absent")


def require(present, what):
    """Skip a test whose prerequisite is absent. CI installs them all, so there it fails instead."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not available")
