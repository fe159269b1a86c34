"""What `draws`, `detect` and `check` give."""

from base64 import b64encode
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Draws:
    """A lab's first draws, along the first axis of each array.

    What the receiver does not know is None.

    >>> from voronoi_lab import Lab
    >>> draws = Lab("plane", block=5).draws(100)
    >>> draws.y.shape, draws.x.shape, draws.h
    ((100, 5), (100, 5), None)
    """

    x: NDArray[Any]
    """What was sent, written as a decision is."""
    y: NDArray[Any]
    """The samples. Behind a quantizer, they are its outputs."""
    n0: NDArray[np.float64]
    """The variance of a complex noise sample. A real sample has half of it."""
    h: NDArray[Any] | None
    """The gain or the channel matrix."""
    rho: NDArray[np.float64] | None
    """In Quantizer, the ratio that the decoder believes."""
    known: NDArray[np.int64] | None
    """The first inputs of a frame of unknown phase."""
    link: str
    """It opens the lab in the page. Add `&draw=7` for the picture of draw 7."""

    def __len__(self) -> int:
        return len(self.y)


@dataclass(frozen=True, eq=False)
class Found:
    """Our answers, along the first axis of each array.

    What the lab does not have is None.

    >>> from voronoi_lab import Lab
    >>> found = Lab("line", constellation="pam4").detect(y=[[0.5, -1.5]])
    >>> found.x.tolist(), found.metric.tolist(), found.llr
    ([[1.0, -3.0]], [2.5], None)
    """

    x: NDArray[Any]
    """The decisions, as entries of `Lab.points`."""
    metric: NDArray[np.float64]
    """What `voronoi-lab detect` gives under that name."""
    work: NDArray[np.int64] | None
    """The blocks, nodes or branches that the search scored."""
    capped: NDArray[np.bool_] | None
    """Where it hit its work cap, so that `x` and `llr` are only the best that it found."""
    llr: NDArray[np.float64] | None
    """With `soft`, log P(0) − log P(1) for each entry of `x`. The last axis has the bits of `Lab.labels`."""
    detector: str
    """The value of `search` that has decided."""
    link: str
    """It opens the lab in the page."""


@dataclass(frozen=True, eq=False)
class Report:
    """The mark of some decisions. It prints as `voronoi-lab check` does.

    In a notebook it also shows the first wrong draw.

    >>> from voronoi_lab import Lab
    >>> report = Lab("cells", constellation="pam2", count=8).check(lambda y: 1)
    >>> report.right + len(report.wrong) == report.total
    True
    """

    right: int
    """How many are our decision, or tie with it."""
    total: int
    """How many draws were to be answered."""
    wrong: NDArray[np.int64]
    """The numbers of the draws whose decision is wrong."""
    finished: bool
    """False after Ctrl-C. What was not yet marked is neither right nor wrong."""
    link: str
    """It opens the first wrong draw in the page, with both decisions; or else the lab."""
    _text: str = field(repr=False)
    _pictures: list[str] = field(repr=False)

    def __repr__(self) -> str:
        return self._text

    def _repr_svg_(self) -> str | None:
        return self._pictures[0] if self._pictures else None

    def _repr_html_(self) -> str:
        remarks, _, draws = self._text.partition("\n\n")
        words = [f"<p>{escape(line)}</p>" for line in remarks.splitlines()]
        # As images, two pictures cannot share their ids.
        sources = (b64encode(svg.encode()).decode() for svg in self._pictures)
        images = [
            f'<img alt="The first wrong draw" src="data:image/svg+xml;base64,{own}">' for own in sources
        ]
        listing = escape(draws.partition("\n\n")[0])
        if self.link.startswith(("https://", "http://")):
            listing = listing.replace(
                escape(self.link), f'<a href="{escape(self.link)}">Open it in the page</a>'
            )
        return "".join([*words, f"<pre>{listing}</pre>" if listing else "", *images])
