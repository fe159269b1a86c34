"""`check` and `simulate`, with the functions that the page takes."""

import functools
import itertools
import signal
import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest
import voronoi_lab as vl

MIMO = "lab=sphere&constellation=qam4&tx=2&snr=8&detectors=brute,zf&sweep=4,10&errors=150"


def likeliest(y, h, points):
    vectors = np.array(list(itertools.product(points, repeat=h.shape[1])))
    return vectors[np.linalg.norm(y - vectors @ h.T, axis=1).argmin()]


def forcing_all(y, h, points):
    return points[abs(np.linalg.solve(h, y[..., None]) - points).argmin(axis=-1)]


def counts(curves, name):
    columns = ["snr_db", "trials", "errors", "rate", "low", "high", "stopped"]
    return [[row[column] for column in columns] for row in curves.rows if row["detector"] == name]


def test_a_run_is_the_command_s(command):
    link = f"{MIMO}&pins=tx:3~detectors:zf~sweep:4~errors:50"
    curves = vl.Lab(link).simulate()
    assert curves.csv == command("simulate", link) and curves.finished
    frame = pd.DataFrame(curves.rows)
    assert list(frame) == curves.csv.splitlines()[0].split(",")
    assert (frame.errors / frame.trials == frame.rate).all() and frame.trials.dtype == int
    assert len(set(frame.detector)) == 3 and frame.patterns.isna().all()


def test_functions_meet_our_draws_and_follow_our_rows():
    def halves(y, h, points):
        x = likeliest(y, h, points)
        return [*x.real, *x.imag]

    curves = vl.Lab(MIMO).simulate(ml=likeliest, linear=functools.partial(forcing_all), parts=halves)
    assert [row["detector"] for row in curves.rows[::2]] == ["brute", "zf", "ml", "linear", "parts"]
    assert counts(curves, "ml") == counts(curves, "parts") == counts(curves, "brute")
    assert counts(curves, "linear") == counts(curves, "zf") != counts(curves, "brute")


def test_a_mark_is_the_command_s_for_a_function_and_for_its_array(command):
    lab = vl.Lab(f"https://example.org/lab/#{MIMO}")
    draws = lab.draws(500)
    x = forcing_all(draws.y, draws.h, lab.points)
    file = "".join(",".join(map(str, row)) + "\n" for row in x.view(float))
    expected = np.flatnonzero((x != lab.detect(draws).x).any(axis=1))
    for report in [lab.check(forcing_all), lab.check(x), lab.check(x.view(float).reshape(500, 2, 2))]:
        assert report.wrong.tolist() == expected.tolist() and report.right == 500 - len(expected) < 490
        assert (
            str(report).split("\n\n")[1:]
            == command("check", lab.link, "-", given=file, status=3).strip().split("\n\n")[1:]
        )
        assert report.link.startswith("https://example.org/lab/#") and vl.Lab(report.link).steps()
    assert (lab.check(likeliest, 1500).right, lab.check(x[:7]).total, lab.check(x[:7], 9).total) == (
        1500,
        7,
        9,
    )


def test_every_lab_s_starter_runs(root):
    for file in root.glob("crates/scenes/src/labs/**/starter.txt"):
        names, (lab, *half) = {}, file.parent.relative_to(root / "crates/scenes/src/labs").parts
        exec(file.read_text("utf-8"), names)
        lab = vl.Lab(lab, **{"scheme": "convolutional"} if half == ["convolutional"] else {})
        report = lab.check(names["detect"], 20)
        assert report.right + len(report.wrong) == 20 and "unreadable" not in str(report), file


def test_an_exception_comes_with_its_draw():
    def fragile(y):
        return 1 // int(y[0] != seventh[0])

    lab = vl.Lab("cells")
    seventh = lab.draws(8).y[7]
    with pytest.raises(ZeroDivisionError) as caught:
        lab.check(fragile)
    assert caught.value.__notes__[0].startswith("fragile was given draw 7:\nn0 = ")
    with pytest.raises(StopIteration):
        lab.simulate(mine=lambda y: next(iter([])), trials=1e14)


def test_misuse_is_named():
    lab = vl.Lab(MIMO)
    for wrong, cause in [
        (lambda: lab.check(lambda y, sent: sent), "asks for sent, and this receiver has only: h, n0, y"),
        (lambda: lab.check(np.ones((5, 3))), r"shape \(5, 3\), and need \(draws, 2\)"),
        (lambda: lab.check([[1, 1], [1, np.nan]]), "draw 1: the decision holds a NaN"),
        (lambda: lab.check(likeliest, 10**6), "from 1 to 100000"),
        (lambda: lab.draws(-1), "whole number"),
        (lambda: lab.simulate(zf=forcing_all), "One of our curves is named zf"),
        (lambda: lab.simulate(mine=np.ones(3)), "no setting “mine”"),
        (lambda: lab.simulate(rx=1), "singular"),
    ]:
        with pytest.raises(ValueError, match=cause):
            wrong()
    with pytest.raises(MemoryError):
        lab.draws(10**15)
    with pytest.warns(UserWarning, match="decisions of mine could not have been sent"):
        assert lab.simulate(lambda y: 100 * y).rows[-1]["rate"] == 1


INTERRUPTED = """
import voronoi_lab as vl
lab = vl.Lab("cells", sweep=[5, 10], trials=1e14)
curves = lab.simulate({})
assert not curves.finished and "<svg" in curves._repr_svg_()
print([(row["detector"], row["stopped"], row["errors"] > 0) for row in curves.rows[::2]])
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send a child Ctrl-C")
@pytest.mark.parametrize(
    "functions, names", [("", ["nearest"]), ("mine=lambda: 1 + 1j", ["nearest", "mine"])]
)
def test_a_long_run_shows_progress_and_stops_at_ctrl_c_with_its_counts(functions, names):
    child = subprocess.Popen(
        [sys.executable, "-c", INTERRUPTED.format(functions)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background ignores the signal, and so would its child.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert child.stderr.read(17) == b"\rSimulating:   0%"
    child.send_signal(signal.SIGINT)
    printed, said = child.communicate()
    assert printed.decode().strip() == str([(name, "running", True) for name in names]), said
    assert b"Stopped by Ctrl-C" in said


def test_ctrl_c_in_a_check_gives_the_mark_so_far():
    def impatient(y, h, points, calls=itertools.count()):
        if next(calls) == 3000:
            raise KeyboardInterrupt
        return likeliest(y, h, points)

    with pytest.warns(UserWarning, match="Ctrl-C"):
        report = vl.Lab(MIMO).check(impatient, 5000)
    assert not report.finished and 2048 <= report.right <= 3000 and not len(report.wrong)


def test_other_threads_run_meanwhile():
    interval, lab = sys.getswitchinterval(), vl.Lab("cells", sweep=10, trials=1e8)
    worker = threading.Thread(target=lab.simulate)
    # Python then leaves the GIL with a thread until that gives it up.
    sys.setswitchinterval(1000)
    try:
        worker.start()
        assert worker.is_alive()
    finally:
        sys.setswitchinterval(interval)
        worker.join()
