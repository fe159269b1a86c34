"""The detectors, draws and pictures of Voronoi Lab, for NumPy and notebooks.

>>> import voronoi_lab as vl
>>> lab = vl.Lab("sphere", constellation="qam16", tx=4, snr=18)
>>> draws = lab.draws(1000)
>>> found = lab.detect(y=draws.y, h=draws.h)
>>> found.x.shape
(1000, 4)
>>> lab.check(found.x).right
1000
"""

from ._core import VERSION as __version__
from ._curves import Curves
from ._lab import Lab
from ._results import Draws, Found, Report

__all__ = ["Curves", "Draws", "Found", "Lab", "Report", "__version__"]
