"""The user's keywords, arrays and functions, in the shapes that the compiled part takes."""

import json
from collections.abc import Callable
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from ._calling import Batch, Detector, Misuse, as_rows

Complex = NDArray[np.complex128]
Reply = tuple[str, NDArray[np.float64]]


def numbers(name: str, value: object) -> Complex:
    """Any array of numbers, copied only if it is not complex and contiguous already."""
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked entries. Fill them, or leave those draws out.")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is no array: {error}") from None
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} must hold real or complex numbers, not {array.dtype.name}.")
    return np.require(array, complex, ["C_CONTIGUOUS", "ALIGNED"])


def whole(name: str, value: object, least: int) -> int:
    """A count, which may be written as 1e5."""
    if not (isinstance(value, Real) and float(value).is_integer() and least <= float(value) < 2**53):
        raise ValueError(f"{name} must be a whole number from {least} up to 2⁵³, not {value!r}.")
    return int(float(value))


def written(value: object) -> str:
    """A value as a link writes it."""
    if isinstance(value, np.ndarray | np.generic):
        return written(value.tolist())
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, complex):
        return written([value.real, value.imag])
    if isinstance(value, list | tuple | range):
        return ",".join(map(written, value))
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def keyword(key: str, value: object) -> tuple[str, str | None, Complex | None]:
    if value is None or isinstance(value, str):
        return key, value, None
    if isinstance(value, list | tuple) and any(isinstance(item, str) for item in value):
        return key, written(value), None
    array = numbers(key, value)
    return key, written(value if isinstance(value, int) else np.asarray(value)), array


def rows(name: str, value: object, samples: Complex, rank: int) -> Complex:
    """A row for each draw of `samples`, or one row for all. One draw's has `rank` axes."""
    array, (count, length) = numbers(name, value), samples.shape
    # A matrix has a row for each sample.
    wanted = [[], ["n"], [str(length), "columns"]][rank]
    each = array if array.ndim == rank + 1 else array[None]
    if each.ndim != rank + 1 or len(each) not in (1, count) or (rank == 2 and each.shape[1] != length):
        one = f"the shape ({', '.join(wanted)})" if rank else "one number"
        hint = " Is y transposed?" if rank == 2 and each.shape[1:2] == (count,) else ""
        raise ValueError(
            f"{name} has the shape {array.shape}. With y of {count} draws, each of {length} samples, it "
            f"needs ({', '.join([str(count), *wanted])}), or {one} for all.{hint}"
        )
    if not each.size:
        raise ValueError(f"{name} is empty.")
    return each.reshape(len(each), -1)


def reply(sizes: list[int | str], entries: Complex) -> Reply:
    return json.dumps({"rows": sizes, "seconds": 0}), entries.ravel().view(float)


def decisions(value: object, length: int) -> tuple[int, Reply]:
    """The number of an array's decisions, and those as a function would answer."""
    array = numbers("The array of decisions", value)
    sizes, entries = as_rows(list(np.atleast_1d(array)), length)
    if not sizes or any(isinstance(size, str) for size in sizes):
        raise ValueError(f"The decisions have the shape {array.shape}, and need (draws, {length}).")
    if (bad := np.argwhere(~np.isfinite(np.atleast_1d(array)))).size:
        raise ValueError(f"In draw {bad[0, 0]}: the decision holds a NaN or an infinity.")
    return len(sizes), reply(sizes, entries)


class Caller:
    """Answers the requests for one function. Its exceptions pass, with a note on their draw."""

    def __init__(self, function: Callable[..., object]) -> None:
        # functools.partial has no name of its own.
        name = getattr(getattr(function, "func", function), "__name__", "The function")
        self.detector = Detector(function, name)

    def __call__(self, header: str, numbers: NDArray[np.float64], first: int | None) -> Reply:
        batch = Batch(json.loads(header), numbers)
        results: list[object] = []
        try:
            self.detector.decide(batch, results)
        except Exception as error:
            # Only then is it a fault of one draw.
            if not (self.detector.takes_all or isinstance(error, Misuse)):
                draw = "a draw of its curve" if first is None else f"draw {first + len(results)}"
                note = f"{self.detector.name} was given {draw}:\n{batch.describe(len(results))}"
                # Python 3.10 has no add_note.
                vars(error).setdefault("__notes__", []).append(note)
            raise
        return reply(*as_rows(results, batch.request["length"]))
