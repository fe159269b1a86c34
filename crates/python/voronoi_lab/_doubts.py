"""Signs that a user's arrays are not in our conventions. The answer to such arrays is sound, and useless."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The draws that tell a power well enough, and the samples past which looking would only take time.
FEWEST, MOST = 200, 5000


def of_samples(y: NDArray[Any]) -> Iterator[str]:
    if y.size >= 16 and set(y.flat[:FEWEST].tolist()) == {0, 1}:
        yield "y holds only 0 and 1. If those are coded bits, give 1 - 2 * y: a 0 is sent as +1."


def of_gains(y: NDArray[Any], h: NDArray[Any], points: NDArray[Any], assumes_snr: bool) -> Iterator[str]:
    """`y` and `h` have a row for each draw, or `h` one for all."""
    draws = max(MOST // y.shape[1], 1)
    with np.errstate(all="ignore"):
        received, gain, energy = (np.mean(abs(own) ** 2) for own in [y[:draws], h[:draws], points])
        # A sample hears each sender, and noise only adds to it.
        share = received / (gain * energy * max(h.shape[1] // y.shape[1], 1))
    if len(y) >= FEWEST and share < 0.65:
        yield (
            f"y has only {share:.2g} of the power that h and lab.points would give it. The points have a "
            f"mean energy of {energy:.4g}, so for symbols of unit energy, divide h by the root of that."
        )
    if assumes_snr and not 0.01 < gain < 100:
        yield f"h has a mean power of {gain:.2g}, but snr sets the noise for a power of 1. Give n0."
