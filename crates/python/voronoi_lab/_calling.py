"""Calls a user's function on batches of draws. crates/marking/src/code is at the other end.

The page runs this file too, so it imports nothing else of the package.
"""

import inspect
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import islice, repeat
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

Message = dict[str, Any]
# A decision's entries, or why there are none.
Row = NDArray[np.complex128] | str


class Misuse(ValueError):
    """A fault of the function that is no exception of its own code."""

    def __init__(self, cause: str, function: Callable[..., object] | None = None) -> None:
        super().__init__(cause)
        self.line: int | None = getattr(getattr(function, "__code__", None), "co_firstlineno", None)


def typed(numbers: NDArray[np.float64], dtype: str) -> NDArray[Any]:
    """Numbers as they come from Rust, where a complex one takes two places."""
    return numbers.view(complex) if dtype == "complex" else numbers.astype(dtype, copy=False)


class Batch:
    """The arguments of some draws."""

    def __init__(self, request: Message, numbers: NDArray[np.float64]) -> None:
        self.request = request
        self.numbers = numbers
        self.count: int = request["draws"]
        self.names: list[str] = sorted(request["arrays"], key=self.is_shared) + list(request["words"])

    def is_shared(self, name: str) -> bool:
        return name in self.request["words"] or bool(self.request["arrays"][name]["shared"])

    def whole(self, name: str) -> Any:
        """Its value, with the draws along a first axis unless they share it."""
        if name in self.request["words"]:
            return self.request["words"][name]
        array = self.request["arrays"][name]
        flat = typed(self.numbers[slice(*array["span"])].copy(), array["dtype"])
        shaped = flat.reshape(array["shape"] if array["shared"] else [self.count, *array["shape"]])
        return shaped if shaped.ndim else shaped.item()

    def each(self, name: str) -> Iterable[Any]:
        """Its value for each draw. No draw sees what the function has done to another's."""
        value = self.whole(name)
        if not isinstance(value, np.ndarray):
            return repeat(value, self.count)
        if self.is_shared(name):
            return np.repeat(value[None], self.count, axis=0)
        return value if value.ndim > 1 else list(value.tolist())

    def describe(self, draw: int) -> str:
        own = (name for name in self.names if not self.is_shared(name))
        with np.printoptions(threshold=20, precision=6):
            return "\n".join(f"{name} = {self.whole(name)[draw]}" for name in own)


class Detector:
    """A user's function. If its name ends with `_all`, it takes many draws at once."""

    def __init__(self, function: Callable[..., object], name: str) -> None:
        self.function, self.name, self.takes_all = function, name, name.endswith("_all")
        self.parameters = inspect.signature(function).parameters.values()

    def wants(self, offered: list[str]) -> list[str]:
        for own in self.parameters:
            is_needed = own.default is own.empty and own.kind not in (own.VAR_POSITIONAL, own.VAR_KEYWORD)
            if is_needed and own.name not in offered:
                cause = f"{self.name} asks for {own.name}, and this receiver has only: {', '.join(offered)}."
                raise Misuse(cause, self.function)
        if any(own.kind == own.VAR_KEYWORD for own in self.parameters):
            return offered
        return [own.name for own in self.parameters if own.name in offered]

    def positional(self, names: list[str]) -> Callable[..., object]:
        """The function, with these arguments in turn. A call by keywords is slow."""
        leading = [own.name for own in self.parameters if own.kind <= own.POSITIONAL_OR_KEYWORD]
        if leading[: len(names)] == names:
            return self.function
        return lambda *values: self.function(**dict(zip(names, values)))

    def decide(self, batch: Batch, results: list[object]) -> None:
        """Adds a result for each draw, for as long as there is time."""
        names = self.wants(batch.names)
        if self.takes_all:
            results.extend(self.all_at_once(batch, names))
            return
        function, deadline = self.positional(names), perf_counter() + batch.request["seconds"]
        draws = zip(*map(batch.each, names)) if names else repeat(())
        array, keep = np.ndarray, results.append
        while len(results) < batch.count and not (results and perf_counter() > deadline):
            # The clock is slow to read.
            for values in islice(draws, min(1 + batch.count // 32, batch.count - len(results))):
                # Under `map`, a StopIteration of the user's would pass for the end of the draws.
                result = function(*values)
                # The function may write its next decision over this one.
                keep(
                    result.tolist()
                    if type(result) is array
                    else result[:]
                    if type(result) is list
                    else result
                )

    def all_at_once(self, batch: Batch, names: list[str]) -> Any:
        results: Any = self.function(**{name: batch.whole(name) for name in names})
        count = len(results) if isinstance(results, list | tuple) or np.ndim(results) else None
        if count != batch.count:
            cause = (
                f"{self.name} must return a decision for each draw along a first axis, here of {batch.count}"
            )
            raise Misuse(f"{cause}." if count is None else f"{cause}, and not of {count}.", self.function)
        return results.tolist() if isinstance(results, np.ndarray) else results


def as_row(result: object, length: int) -> Row:
    if result is None:
        return "it returned None, so a return may be missing"
    try:
        row = np.array(result, complex)
    except (TypeError, ValueError, OverflowError):
        return f"it returned a {type(result).__name__} that is no array of numbers"
    # A complex entry may be given as its two parts.
    if row.size == length or (row.size == 2 * length and not row.imag.any()):
        return row
    return f"it returned {row.size} {'number' if row.size == 1 else 'numbers'}, and a decision has {length}"


def as_rows(results: list[object], length: int) -> tuple[list[int | str], NDArray[np.complex128]]:
    """The size of each row or why it has none, and all their entries."""
    with suppress(TypeError, ValueError, OverflowError):
        entries = np.array(results, complex)
        # NumPy takes None for NaN.
        if entries.size == len(results) * length and not np.isnan(entries).any():
            return [length] * len(results), entries
    rows = [as_row(result, length) for result in results]
    arrays = [row for row in rows if not isinstance(row, str)]
    sizes = [row if isinstance(row, str) else row.size for row in rows]
    return sizes, np.concatenate([np.empty(0, complex), *arrays], axis=None)
