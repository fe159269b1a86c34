"""The Python package on one core: `package.py SEARCH PEER` prints the benchmark's rows as JSON."""

import json
import resource
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median
from time import perf_counter
from typing import Any

import voronoi_lab as vl

LINK = "lab=sphere&constellation=qam16&tx=4&snr=20&workers=1"
ROUNDS = 7
SIZES = [10**5, 10**6]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = perf_counter()
    result = work()
    return perf_counter() - start, result


def row(what: str, ratios: list[float], target: str = "") -> dict[str, str]:
    ratio = median(ratios)
    return {"what": what, "measured": f"{ratio:.2f}×" if ratio < 100 else f"{ratio:,.0f}×", "target": target}


def against_native(search: str, peer: str, count: int) -> list[dict[str, str]]:
    lab, rust, itpp = vl.Lab(LINK), [], []
    draws = lab.draws(count)
    for _ in range(ROUNDS):
        seconds, found = timed(lambda: lab.detect(y=draws.y, h=draws.h))
        their_seconds, errors = subprocess.check_output([search, LINK, str(count)]).split()
        if int(errors) != (found.x != draws.x).sum():
            sys.exit("Rust and Python have made different decisions.")
        rust.append(seconds / float(their_seconds))
        itpp.append(
            count / seconds / json.loads(subprocess.check_output([peer, "sphere4", "0.6"]))["per_cpu_second"]
        )
    return [
        row(f"speed on {count:,} draws, against IT++", itpp, "4×"),
        row(f"time on {count:,} draws, against the search in Rust", rust, "at most 1.2×"),
    ]


def against_commpy() -> list[dict[str, str]]:
    from commpy.modulation import kbest, mimo_ml

    def compare(name: str, lab: vl.Lab, theirs: Callable[..., Any], count: int) -> dict[str, str]:
        draws, ratios = lab.draws(SIZES[0]), []
        for _ in range(ROUNDS):
            seconds, found = timed(lambda: lab.detect(y=draws.y, h=draws.h))
            pairs = zip(draws.y[:count], draws.h)
            their_seconds, x = timed(lambda: [theirs(y, h, points) for y, h in pairs])
            ratios.append((their_seconds / count) / (seconds / len(draws)))
        same = (found.x[:count] == x).all(axis=1).sum()
        return row(f"speed against CommPy's {name}; {same} of {count} decisions are the same", ratios)

    points = vl.Lab(LINK).points
    return [
        compare("mimo_ml", vl.Lab(LINK), mimo_ml, 100),
        compare(
            "kbest, both with K = 16", vl.Lab(LINK, search="k-best", k=16), lambda *own: kbest(*own, 16), 1000
        ),
    ]


def costs(count: int) -> list[float]:
    """In a new process: the seconds to draw and to detect, and what both add to the peak of memory."""
    lab = vl.Lab(LINK)
    lab.detect(lab.draws(100))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    drawing, draws = timed(lambda: lab.draws(count))
    detecting, _ = timed(lambda: lab.detect(draws))
    return [drawing, detecting, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before]


def growth() -> list[dict[str, str]]:
    def alone(count: int) -> list[float]:
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            return pool.submit(costs, count).result()

    rounds = [[large / small for small, large in zip(*map(alone, SIZES))] for _ in range(ROUNDS)]
    names = ["time to draw", "time to detect", "memory for both"]
    return [
        row(f"{name}, from 10⁵ to 10⁶ draws", list(ratios), "10×")
        for name, ratios in zip(names, zip(*rounds))
    ]


if __name__ == "__main__":
    # A child inherits its parent's peak of memory, so that is measured while this process is small.
    grown = growth()
    native = [own for count in SIZES for own in against_native(sys.argv[1], sys.argv[2], count)]
    print(json.dumps(native + against_commpy() + grown))
