import subprocess
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def command():
    """Runs the `voronoi-lab` that the wheel has installed."""

    def run(*words, given="", status=0):
        program = Path(sysconfig.get_path("scripts"), "voronoi-lab")
        done = subprocess.run([program, *words], input=given, capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return run
