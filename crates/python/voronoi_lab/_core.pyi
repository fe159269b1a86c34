from collections.abc import Callable
from typing import Any, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "VERSION",
    "Link",
    "check",
    "command",
    "detect",
    "draws",
    "labels",
    "pictures",
    "points",
    "read_link",
    "simulate",
    "trace",
]

_Progress: TypeAlias = Callable[[float], None]
# Real numbers, with the shape and the type that they stand for.
_Packed: TypeAlias = tuple[NDArray[np.float64], tuple[list[int], str]]
_Reply: TypeAlias = tuple[str, NDArray[np.float64]]
_Function: TypeAlias = Callable[[str, NDArray[np.float64], int | None], _Reply]

VERSION: str

@final
class Link:
    @property
    def text(self) -> str: ...
    def given(self, key: str) -> str | None: ...

@type_check_only
class Draws(TypedDict):
    given: list[tuple[str, _Packed]]
    sent: NDArray[np.uint8]
    length: int

@type_check_only
class Answers(TypedDict):
    x: tuple[NDArray[np.float64], str]
    metric: NDArray[np.float64]
    work: NDArray[np.int64]
    capped: NDArray[np.bool_]
    llr: NDArray[np.float64]
    detector: str
    weighs_noise: bool

@type_check_only
class Mark(TypedDict):
    right: int
    total: int
    wrong: list[int]
    text: str
    link: str
    pictures: list[str]
    finished: bool

@type_check_only
class Line(TypedDict):
    label: str
    is_theory: bool
    colour: tuple[str, float]
    width: float
    dashes: list[float]
    shape: int
    points: list[list[float]]
    bounds: list[list[float]]

@type_check_only
class Figure(TypedDict):
    svg: str
    x_name: str
    y_name: str
    channel: str
    logarithmic: bool
    lines: list[Line]

@type_check_only
class Curves(TypedDict):
    csv: str
    figure: Figure
    notices: list[str]
    finished: bool

def command(words: list[str]) -> int: ...
def read_link(link: str, keywords: list[tuple[str, str | None, NDArray[Any] | None]]) -> Link: ...
def points(link: Link) -> tuple[NDArray[np.float64], str]: ...
def labels(link: Link) -> list[list[bool]] | None: ...
def draws(link: Link, count: int, progress: _Progress) -> Draws: ...
def detect(link: Link, arrays: dict[str, NDArray[Any]], progress: _Progress) -> Answers: ...
def check(link: Link, count: int | None, detector: _Function | _Reply, progress: _Progress) -> Mark: ...
def simulate(link: Link, functions: list[tuple[str, _Function]], progress: _Progress) -> Curves: ...
def pictures(link: Link) -> list[tuple[str, str]]: ...
def trace(link: Link) -> tuple[str, list[str]]: ...
