"""One line of progress, for work that takes a while."""

import sys
from time import monotonic

PATIENCE_SECONDS = 1.0


class Progress:
    """It is called with the share that is done. The line is wiped at the end."""

    def __init__(self, verb: str) -> None:
        self.verb, self.line, self.start = verb, "", monotonic()

    def __enter__(self) -> "Progress":
        return self

    def __call__(self, share: float) -> None:
        line = f"{self.verb}: {int(100 * share):3}%"
        if line != self.line and monotonic() > self.start + PATIENCE_SECONDS:
            self.line = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def __exit__(self, *_: object) -> None:
        if self.line:
            print(f"\r{' ' * len(self.line)}\r", end="", file=sys.stderr, flush=True)
