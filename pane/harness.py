"""Runs the user's file in the page, and catches what it prints and raises."""

import gc
import io
import json
import sys
import traceback
from time import perf_counter
from types import ModuleType
from typing import Any

import numpy as np

# The worker has this one module of the package.
from voronoi_lab._calling import Batch, Detector, Message, Misuse, as_rows

MODULE = "detector"
FILE = "detector.py"
# More than the page shows, so that it can tell when to cut.
MOST_KEPT = 10_000


class Output(io.TextIOBase):
    """The start of what the latest call has printed. Each call ends by adding to `results`."""

    def __init__(self) -> None:
        self.begin([])

    def begin(self, results: list[object]) -> None:
        self.results, self.call, self.text = results, 0, ""

    def of(self, call: int) -> str:
        return self.text if call == self.call else ""

    def write(self, text: str) -> int:
        before, self.call = self.of(len(self.results)), len(self.results)
        self.text = before + text[: MOST_KEPT - len(before)]
        return len(text)


def load(source: str) -> Detector:
    module = sys.modules[MODULE] = ModuleType(MODULE)
    exec(compile(source, FILE, "exec"), vars(module))
    name = "detect" if hasattr(module, "detect") else "detect_all"
    function = getattr(module, name, None)
    if not callable(function):
        raise Misuse("The file needs a function named detect, such as: def detect(y, points)")
    return Detector(function, name)


def fault_of(error: BaseException) -> Message:
    if isinstance(error, Misuse):
        return {"cause": str(error), "line": error.line}
    lines = [
        line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == FILE
    ]
    # What the frames hold may be all the memory that there is.
    traceback.clear_frames(error.__traceback__)
    words = str(error)
    if isinstance(error, SyntaxError) and error.filename == FILE:
        lines, words = [error.lineno or 1], error.msg
    elif isinstance(error, ModuleNotFoundError):
        words = f"there is no {error.name} here, only NumPy and the standard library."
    elif isinstance(error, MemoryError):
        words = f"Python has run out of its memory. {words}"
    # NumPy's kinds of error have private names.
    kind = next(own.__name__ for own in type(error).__mro__ if not own.__name__.startswith("_"))
    return {"cause": f"{kind}: {words}".strip(": ")[:MOST_KEPT], "line": lines[-1] if lines else None}


output = Output()
detector: Detector | None = None
# A list of numbers then prints without the name of their type.
np.set_printoptions(legacy="1.25")
# The collector need not look through NumPy again and again.
gc.freeze()


def unload() -> None:
    global detector
    detector = None
    sys.modules.pop(MODULE, None)
    gc.collect()


def answer(header: str, numbers: Any) -> tuple[str, bytes]:
    """Loads a file, or decides a batch. `numbers` is JavaScript's Float64Array."""
    global detector
    request = json.loads(header)
    batch = None if "source" in request else Batch(request, np.frombuffer(numbers.to_bytes()))
    results: list[object] = []
    reply: Message = {}
    sys.stdin, sys.stdout, sys.stderr = io.StringIO(), output, output
    output.begin(results)
    start = perf_counter()
    try:
        if batch is None:
            unload()
            detector = load(request["source"])
        elif detector is not None:
            detector.decide(batch, results)
    except BaseException as error:
        reply["fault"] = fault_of(error)
        if batch is not None and not isinstance(error, Misuse):
            reply["fault"]["given"] = batch.describe(len(results))
            if isinstance(error, NameError) and error.name in batch.names:
                reply["fault"]["cause"] += ". To be given it, add it to the function's parameters."
    reply["seconds"] = perf_counter() - start
    # With one draw, or with an exception, that is of the draw that matters.
    reply["printed"] = output.of(len(results) if "fault" in reply else 0)
    reply["rows"], entries = as_rows(results, request.get("length", 0))
    # A lone surrogate has no place in JSON that Rust reads.
    return json.dumps(reply, ensure_ascii=False).encode(errors="replace").decode(), entries.tobytes()
