"""A lab with its settings, and all that can be asked of it."""

import warnings
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _doubts, _inputs, _rows
from ._calling import typed
from ._curves import Curves
from ._progress import Progress
from ._results import Draws, Found, Report

# What a receiver may know of a draw beside its samples, and whether `detect` needs it where it does.
KNOWLEDGE = {"h": True, "rho": True, "known": False, "n0": False}
INTERRUPTED = "Stopped by Ctrl-C. These are the counts so far."
OWN_CHANNEL = "The link's h sets its picture and its curves. These draws each have a random h of their own."


def _warn(notices: Iterable[str]) -> None:
    for notice in notices:
        warnings.warn(notice, stacklevel=3)


class Lab:
    """One lab with its settings. In a notebook it shows its picture.

    `link` is a lab's key, a whole URL, or the part after `#`. Keywords are keys of a link, and win over it;
    None is a key's default. A wrong key or value raises ValueError.

    >>> Lab("sphere", constellation="qam16", tx=4, snr=18)
    Lab('lab=sphere&constellation=qam16&tx=4&snr=18')
    >>> Lab("lab=plane&block=3", block=7, detectors=["exact", "coherent"]).link
    'lab=plane&block=7&detectors=exact,coherent'

    An array of `points`, `h` or `y` is read as the page's Import reads it.

    >>> Lab("sphere", h=[[1, 0.8], [0.2, 0.7], [0, 1]]).link
    'lab=sphere&tx=2&rx=3&h=1,0.8,0.2,0.7,0,1'
    """

    def __init__(self, link: str, /, **keys: object) -> None:
        self._link = _core.read_link(link, [_inputs.keyword(*pair) for pair in keys.items()])

    def __repr__(self) -> str:
        return f"Lab({self.link!r})"

    def __reduce__(self) -> tuple[type["Lab"], tuple[str]]:
        return type(self), (self.link,)

    def _repr_svg_(self) -> str:
        return next(iter(self.pictures().values()))

    @property
    def link(self) -> str:
        """What opens it in the page: a whole URL if it was made from one, or else the part after `#`."""
        return self._link.text

    @property
    def points(self) -> NDArray[Any]:
        """The values that an entry of a decision can take.

        >>> Lab("line", constellation="pam4").points.tolist()
        [-3.0, -1.0, 1.0, 3.0]
        """
        return typed(*_core.points(self._link))

    @property
    def labels(self) -> NDArray[np.uint8] | None:
        """The bits of each of the `points`, in the order of soft bits; or None, where points have no bits.

        >>> Lab("sphere", constellation="pam4").labels.tolist()
        [[0, 0], [0, 1], [1, 1], [1, 0]]
        """
        labels = _core.labels(self._link)
        return None if labels is None else np.array(labels, np.uint8)

    @cached_property
    def _first(self) -> Draws:
        """One draw, which shows what the receiver is given, and in what shape."""
        return self._draw(1)

    def _draw(self, count: int) -> Draws:
        with Progress("Drawing") as progress:
            made = _core.draws(self._link, count, progress)
        given = {
            name: typed(flat, dtype).reshape(count, *shape) for name, (flat, (shape, dtype)) in made["given"]
        }
        x = self.points.take(made["sent"]).reshape(count, made["length"])
        h, rho, known = map(given.get, ["h", "rho", "known"])
        return Draws(x, given["y"], given["n0"], h, rho, known, self.link)

    def draws(self, count: int) -> Draws:
        """The first draws at the link's `snr` and `seed`, which are those of `voronoi-lab vectors`.

        What was placed in the picture, such as `h`, has no say in them.

        >>> draws = Lab("sphere", constellation="qam4", tx=2, rx=3).draws(1000)
        >>> noise = draws.y - np.einsum("kmn,kn->km", draws.h, draws.x)
        >>> round(float(np.var(noise) / draws.n0[0]), 1)
        1.0
        """
        _warn([OWN_CHANNEL] if self._link.given("h") else [])
        return self._draw(_inputs.whole("count", count, 0))

    def detect(
        self, y: ArrayLike | Draws, h: ArrayLike | None = None, **knowledge: ArrayLike | None
    ) -> Found:
        """Decides our draws or your own arrays, with the detector that `search` names.

        `y` has a row for each draw, or is one draw. In Cells, a vector is a draw for each sample.
        `h`, `rho`, `known` and `n0` are as in `Draws`, and each may be one for all draws. Without `n0`, the
        noise is that of the link's `snr`. A `Draws` in place of `y` brings all of these.

        >>> lab = Lab("sphere", constellation="pam2", soft="max-log")
        >>> found = lab.detect(y=[0.5, -1.0], h=[[1, 0], [0, 1]], n0=2)
        >>> found.x.tolist(), found.llr.tolist()
        ([1.0, -1.0], [[-1.0], [2.0]])
        """
        knowledge = {name: own for name, own in {"h": h, **knowledge}.items() if own is not None}
        if isinstance(y, Draws):
            y, knowledge = y.y, {name: getattr(y, name) for name in self._takes()} | knowledge
        samples = _inputs.numbers("y", y)
        if samples.ndim not in (1, 2) or not samples.size:
            raise ValueError(f"y has the shape {samples.shape}, and needs (draws, samples) or (samples,).")
        is_stream = samples.ndim == 1 and self._first.y.shape == (1, 1) and self._first.h is None
        rows = samples[:, None] if is_stream else np.atleast_2d(samples)
        arrays = self._arrays(knowledge, rows)
        with Progress("Detecting") as progress:
            found = _core.detect(self._link, {"y": rows, **arrays}, progress)
        _warn(_doubts.of_samples(rows))
        if "h" in arrays:
            assumes_snr = found["weighs_noise"] and "n0" not in arrays
            _warn(_doubts.of_gains(rows, arrays["h"], self.points, assumes_snr))
        # The answers have the axes that y has.
        draws = () if samples.ndim == 1 and not is_stream else (len(rows),)
        x = typed(*found["x"]).reshape(samples.shape if is_stream else (*draws, -1))
        return Found(
            x,
            metric=found["metric"].reshape(draws),
            work=found["work"].reshape(draws) if found["work"].size else None,
            capped=found["capped"].reshape(draws) if found["capped"].size else None,
            llr=found["llr"].reshape(*x.shape, -1) if found["llr"].size else None,
            detector=found["detector"],
            link=self.link,
        )

    def _takes(self) -> dict[str, int]:
        """The names that this receiver knows, each with its number of axes in one draw."""
        arrays = {name: getattr(self._first, name) for name in KNOWLEDGE}
        return {name: array.ndim - 1 for name, array in arrays.items() if array is not None}

    def _arrays(self, given: dict[str, Any], samples: _inputs.Complex) -> dict[str, _inputs.Complex]:
        takes = self._takes()
        for name in given:
            if name not in takes:
                raise ValueError(f"This receiver takes no {name}. It takes: {', '.join(['y', *takes])}.")
        for name in takes:
            if KNOWLEDGE[name] and name not in given:
                raise ValueError(f"This receiver needs {name}.")
        return {name: _inputs.rows(name, own, samples, takes[name]) for name, own in given.items()}

    def check(self, detector: Callable[..., object] | ArrayLike | Found, count: int | None = None) -> Report:
        """Marks a function as the page does, or an array of decisions on `draws`.

        `count` is by default the link's. Without that, it is 500 for a function, and an array's own length.

        >>> def detect(y, points):
        ...     return points[abs(y[:, None] - points).argmin(axis=1)]
        >>> Lab("cells").check(detect)
        500 of 500 decisions are right, for the detector nearest.
        """
        count = None if count is None else _inputs.whole("count", count, 1)
        answers: _inputs.Caller | _inputs.Reply
        if callable(detector):
            _warn([OWN_CHANNEL] if self._link.given("h") else [])
            answers = _inputs.Caller(detector)
        else:
            decided = detector.x if isinstance(detector, Found) else detector
            length, answers = _inputs.decisions(decided, self._first.x.shape[1])
            count = count or (None if self._link.given("count") else length)
        with Progress("Checking") as progress:
            mark = _core.check(self._link, count, answers, progress)
        _warn([] if mark["finished"] else [INTERRUPTED])
        wrong = np.array(mark["wrong"], np.int64)
        return Report(
            mark["right"],
            mark["total"],
            wrong,
            mark["finished"],
            mark["link"],
            mark["text"],
            mark["pictures"],
        )

    def simulate(self, mine: Callable[..., object] | None = None, /, **more: object) -> Curves:
        """Runs the link's curves, and one for each function, which is named by its keyword.

        A function with no keyword is `mine`. Any other keyword is a key of the link. Ctrl-C ends the run,
        and gives the counts so far.

        >>> def detect(y, points):
        ...     return points[abs(y[:, None] - points).argmin(axis=1)]
        >>> ours, mine = Lab("cells").simulate(mine=detect, sweep=10, trials=1e4).rows
        >>> mine["detector"], mine["errors"] == ours["errors"]
        ('mine', True)
        """
        more = more if mine is None else dict(mine=mine, **more)
        lab = Lab(self.link, **{key: value for key, value in more.items() if not callable(value)})
        functions = {name: _inputs.Caller(value) for name, value in more.items() if callable(value)}
        with Progress("Simulating") as progress:
            run = _core.simulate(lab._link, list(functions.items()), progress)
        _warn(run["notices"] + ([] if run["finished"] else [INTERRUPTED]))
        rows = _rows.read(run["csv"], words=["detector"])
        return Curves(rows, run["csv"], run["finished"], lab.link, run["figure"])

    def pictures(self) -> dict[str, str]:
        """The SVG of each of the page's pictures, by its title. The first is the main one.

        >>> list(Lab("sphere").pictures())
        ['The skewed constellation', 'The search tree']
        """
        return dict(_core.pictures(self._link))

    def steps(self) -> list[_rows.Row]:
        """The search in the picture: the rows of the page's “Download trace”, each with its `sentence`.

        >>> first = Lab("sphere").steps()[0]
        >>> first["step"], first["sentence"]
        (0, 'The search decides one dimension at a time. Each adds to the squared distance.')
        """
        table, sentences = _core.trace(self._link)
        return [row | {"sentence": sentences[row["step"]]} for row in _rows.read(table, words=["lines"])]
