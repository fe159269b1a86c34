"""What `simulate` gives."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ._rows import Row

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from . import _core

MARKERS = "osD^P*X<"
POINTS_PER_PIXEL = 0.75


@dataclass(frozen=True, eq=False, repr=False)
class Curves:
    """Error rates. In a notebook they show as the page's chart.

    >>> import pandas as pd
    >>> from voronoi_lab import Lab
    >>> curves = Lab("cells", sweep=[10, 14], trials=25_600).simulate()
    >>> pd.DataFrame(curves.rows)[["detector", "snr_db", "trials"]]
      detector  snr_db  trials
    0  nearest      10   25600
    1  nearest      14   25600
    """

    rows: list[Row]
    """A dict for each row of `csv`, with numbers as numbers and None for an empty cell."""
    csv: str
    """What `voronoi-lab simulate` prints, with your curves after ours."""
    finished: bool
    """False after Ctrl-C. The points that had not stopped are then `running`."""
    link: str
    """It opens our curves in the page, with the same counts."""
    _figure: _core.Figure = field(repr=False)

    def __repr__(self) -> str:
        names = ", ".join(dict.fromkeys(row["detector"] for row in self.rows))
        return f"<Curves of {names}{'' if self.finished else ', unfinished'}: {self.link}>"

    def _repr_svg_(self) -> str:
        return self._figure["svg"]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the chart on Matplotlib's axes, by default the current ones, and returns them.

        A bar is a 95% interval. A triangle that points down is an upper bound, where no error was seen.

        >>> from voronoi_lab import Lab
        >>> Lab("cells", sweep="0:4:12").simulate().plot().get_yscale()
        'log'
        """
        from matplotlib.lines import Line2D

        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.gca()
        figure = self._figure
        for line in figure["lines"]:
            x, y, low, high = np.reshape(line["points"], (-1, 4)).T
            style = _style(line)
            if line["is_theory"]:
                # So added, it does not stretch the axes.
                ax.add_artist(Line2D(x, y, label=line["label"], zorder=1, **style))
                continue
            marker = MARKERS[line["shape"] % len(MARKERS)]
            ax.plot(x, y, label=line["label"], marker=marker, markersize=5, **style)
            ax.vlines(x, low, high, color=style["color"], linewidth=1)
            if line["bounds"]:
                ax.plot(*np.transpose(line["bounds"]), "v", color=style["color"], fillstyle="none")
        ax.set(xlabel=figure["x_name"], ylabel=figure["y_name"], title=figure["channel"])
        ax.set_yscale("log" if figure["logarithmic"] else "linear")
        ax.grid(True, alpha=0.3)
        ax.legend()
        return ax


def _style(line: _core.Line) -> dict[str, Any]:
    (colour, alpha), width = line["colour"], line["width"]
    # Matplotlib measures dashes in widths of the line.
    dashes = (0, [dash / width for dash in line["dashes"]]) if line["dashes"] else "solid"
    return {"color": colour, "alpha": alpha, "linewidth": width * POINTS_PER_PIXEL, "linestyle": dashes}
