"""`draws` and `detect`, against brute force, the reference cases and the command."""

import itertools
import json
import re

import numpy as np
import pytest
import voronoi_lab as vl

LINKS = [
    *("cells", "line", "plane", "pilots", "hex", "quantized", "sphere", "sequence"),
    "cells&constellation=qam4&channel=rayleigh&priors=9,1,2,1&soft=exact",
    "sphere&constellation=qam16&tx=2&rx=3&soft=max-log",
    "sequence&scheme=convolutional&puncture=1110",
    "sequence&scheme=convolutional&tailbiting=yes",
    "sequence&scheme=coded-qpsk",
    "sequence&isi=channel1",
]


def numbers(written, rank):
    """JSON with `rank` axes of numbers, each of which may be a pair."""
    if rank:
        return np.array([numbers(item, rank - 1) for item in written])
    return complex(*written) if isinstance(written, list) else written


def lines(text):
    return [json.loads(line) for line in text.splitlines()]


def detectors(link):
    with pytest.raises(ValueError, match="search must be one of") as refusal:
        vl.Lab(link, search="?")
    return re.search("one of (.*), not", str(refusal.value))[1].split(", ")


@pytest.mark.parametrize("link", LINKS)
def test_every_detector_has_the_draws_and_answers_of_the_command(link, command):
    tried = 0
    for detector in detectors(f"lab={link}"):
        lab = vl.Lab(f"lab={link}", search=detector, snr=9, seed=5)
        try:
            draws = lab.draws(25)
        except ValueError as refusal:
            assert str(refusal) in command("vectors", lab.link, status=2)
            continue
        vectors = command("vectors", lab.link, "--count", "25", "--sent")
        answers, found = lines(command("detect", given=vectors)), lab.detect(draws)
        assert (draws.x == numbers([line["sent"] for line in lines(vectors)], 2)).all()
        assert (found.x == numbers([answer["x"] for answer in answers], 2)).all()
        assert found.x.dtype == draws.x.dtype == lab.points.dtype
        for name in ["metric", "work", "llr"]:
            own = getattr(found, name)
            assert ([None] * 25 if own is None else own.tolist()) == [answer.get(name) for answer in answers]
        tried += 1
    assert tried


@pytest.mark.filterwarnings("ignore:y holds only")
@pytest.mark.parametrize("file", ["block", "sphere", "quantized"])
def test_the_reference_cases_have_their_brute_force_metrics(file, root):
    for case in lines((root / f"reference/{file}-cases.jsonl").read_text("utf-8")):
        keys = {key: case[key] for key in ["constellation", "bits", "angle"] if key in case}
        y, h = numbers(case.get("y", case.get("s")), 1), numbers(case["h"], 2) if "h" in case else None
        found = vl.Lab(case["lab"], search=case["detector"], **keys).detect(y, h=h, rho=case.get("rho"))
        best, size = case["expect"]["metric"], np.vdot(y, y).real + case.get("rho", 0) ** 2 + ("s" in case)
        assert abs(found.metric - best) <= 1e-9 * best + 1e-24 * size, case


def gray_bits(levels, side):
    index = ((levels + side - 1) // 2).astype(int)
    return (index ^ index >> 1)[..., None] >> np.arange(side.bit_length() - 1)[::-1] & 1


@pytest.mark.parametrize(
    "name, side, tx, rx, search",
    [("qam16", 4, 3, 3, "schnorr-euchner"), ("qam64", 8, 2, 1, "nulling"), ("pam8", 8, 3, 5, "zf")],
)
def test_soft_bits_are_those_of_brute_force(name, side, tx, rx, search):
    lab = vl.Lab("sphere", constellation=name, tx=tx, rx=rx, search=search, soft="max-log", snr=12)
    draws, vectors = lab.draws(40), np.array(list(itertools.product(lab.points, repeat=tx)))
    parts = [vectors.real, vectors.imag] if name.startswith("qam") else [vectors]
    bits = np.concatenate([gray_bits(part, side) for part in parts], axis=-1)
    assert (bits[: len(lab.points), -1] == lab.labels).all()
    metrics = (abs(draws.y[:, :, None] - draws.h @ vectors.T) ** 2).sum(axis=1)[:, :, None, None]
    zero, one = (np.where(bits == bit, metrics, np.inf).min(axis=1) for bit in (0, 1))
    n0 = np.linspace(0.5, 3, 40)
    found = lab.detect(draws, n0=n0)
    np.testing.assert_allclose(found.llr, (one - zero) / n0[:, None, None], rtol=1e-9, atol=1e-9)
    assert not found.capped.any()
    assert vl.Lab(lab.link, cap=5).detect(draws).capped.all()


@pytest.mark.filterwarnings("ignore:y has only")
def test_any_layout_and_any_dtype_give_the_same_answer():
    lab, random = vl.Lab("sphere", constellation="qam4"), np.random.default_rng(1)
    y, h = random.integers(0, 9, (300, 3)), random.integers(0, 9, (300, 3, 2))
    expected = lab.detect(y + 0j, h=h + 0j).metric
    dtypes = ["u1", "i8", "f2", "f4", ">f8", np.longdouble, "c8", ">c16", np.clongdouble]
    layouts = [
        np.asfortranarray,
        np.ndarray.tolist,
        lambda array: array[::-1].astype(complex)[::-1],
        lambda array: np.repeat(array + 0j, 2, axis=-1)[..., ::2],
        lambda array: np.frombuffer(b" " + (array + 0j).tobytes(), complex, offset=1).reshape(array.shape),
    ]
    for change in layouts + [lambda array, dtype=dtype: array.astype(dtype) for dtype in dtypes]:
        assert (lab.detect(change(y), h=change(h)).metric == expected).all()


def test_one_channel_serves_all_draws_in_any_units_and_one_draw_has_no_first_axis():
    lab, random = vl.Lab("sphere", constellation="qam16", search="mmse"), np.random.default_rng(2)
    h, x = random.normal(size=(6, 6)).view(complex) * 1e-7, random.choice(lab.points, (50, 3))
    assert (lab.detect(x @ h.T, h=h, n0=1e-20).x == x).all()
    alone = lab.detect(h @ x[0], h=h, n0=1e-20)
    assert alone.x.tolist() == x[0].tolist() and alone.metric.shape == alone.work.shape == ()


def test_a_recording_in_cells_is_a_draw_for_each_sample():
    y = np.random.default_rng(3).normal(size=1000)
    found = vl.Lab("cells", constellation="pam2", soft="exact").detect(y, n0=1 + y * y)
    assert (found.x == np.sign(y)).all() and found.work is None and found.capped is None
    np.testing.assert_allclose(found.llr, (-4 * y / (1 + y * y))[:, None], rtol=1e-12)


def test_the_threads_change_nothing():
    one, many = (vl.Lab("plane", block=4, search="exact", workers=count) for count in (1, 7))
    draws = many.draws(20_001)
    assert (draws.y == one.draws(20_001).y).all() and (draws.y[:10] == many.draws(10).y).all()
    assert (one.detect(draws).x == many.detect(draws).x).all()


def spoiled(shape, place, value):
    array = np.ones(shape) + np.eye(*shape[-2:])
    array[place] = value
    return array


Y, H = np.ones((9000, 2)), np.eye(2)


@pytest.mark.parametrize(
    "link, arrays, cause",
    [
        ("sphere", dict(y=Y), "needs h"),
        (
            "sphere",
            dict(y=Y, h=np.ones((9000, 3, 2))),
            r"h has the shape \(9000, 3, 2\).*\(9000, 2, columns\)",
        ),
        ("sphere", dict(y=Y, h=np.ones((7, 2, 2))), r"h has the shape \(7, 2, 2\)"),
        ("sphere", dict(y=Y.T, h=H), "Is y transposed"),
        ("sphere", dict(y=Y, h=np.ones((2, 0))), "h is empty"),
        ("sphere", dict(y=Y, h=np.ones((2, 33))), "1 to 32"),
        ("sphere", dict(y=Y[None], h=H), r"y has the shape \(1, 9000, 2\)"),
        ("sphere", dict(y=[], h=H), r"y has the shape \(0,\)"),
        ("sphere", dict(y=[[1, 2], [3]], h=H), "y is no array"),
        ("sphere", dict(y=["1", "2"], h=H), "y must hold real or complex numbers"),
        ("sphere", dict(y=np.ma.masked_equal([1, 2], 2), h=H), "masked"),
        ("sphere", dict(y=spoiled((9000, 2), ([8500, 77], 1), np.nan), h=H), "draw 77: y holds a NaN"),
        ("sphere", dict(y=Y, h=spoiled((9000, 2, 2), 5, np.inf)), "draw 5: h holds"),
        ("sphere", dict(y=Y * 1j, h=H), "With PAM"),
        ("sphere", dict(y=Y * 1e200, h=H), "too large"),
        ("sphere", dict(y=Y, h=H, n0=0), "n0 must be a real number above 0"),
        ("sphere", dict(y=Y, h=H, gain=1), "takes no gain. It takes: y, h, n0"),
        ("sphere&tx=3", dict(y=Y, h=H), "needs tx=2, but this lab has tx=3"),
        (
            "sphere&search=zf",
            dict(y=Y, h=spoiled((9000, 2, 2), 8, 1)),
            "draw 8: The columns of h are dependent",
        ),
        ("plane", dict(y=Y, h=1), "takes no h"),
        ("plane&block=3", dict(y=Y), "needs block=2"),
        ("plane&search=coherent", dict(y=Y, h=0), "not 0"),
        ("line", dict(y=Y * 1j), "real samples"),
        ("quantized", dict(y=np.ones(3), rho=1), "two real numbers"),
        ("cells&channel=rayleigh&soft=exact", dict(y=Y), "need n0"),
        ("sequence", dict(y=Y, known=[9]), "inputs from 0 to 3"),
        ("sequence&scheme=convolutional", dict(y=np.ones(5)), "no whole number of inputs"),
    ],
)
def test_bad_arrays_are_refused_with_their_cause(link, arrays, cause):
    with pytest.raises(ValueError, match=cause):
        vl.Lab(f"lab={link}").detect(**arrays)


def test_arrays_in_other_conventions_get_a_warning():
    for constellation, search in [("qam4", "schnorr-euchner"), ("qam64", "mmse")]:
        lab = vl.Lab("sphere", constellation=constellation, search=search, snr=25)
        draws = lab.draws(1000)
        lab.detect(draws.y * 1e-5, draws.h * 1e-5, n0=draws.n0 * 1e-10)
        with pytest.warns(UserWarning, match="for symbols of unit energy, divide h"):
            lab.detect(draws.y / np.mean(abs(lab.points) ** 2) ** 0.5, draws.h)
    with pytest.warns(UserWarning, match="Give n0"):
        lab.detect(draws.y * 1e-5, draws.h * 1e-5)
    assert vl.Lab(lab.link, search=None).detect(draws.y * 1e-5, draws.h * 1e-5).detector == "schnorr-euchner"
    with pytest.warns(UserWarning, match="coded bits"):
        vl.Lab("sequence", scheme="convolutional").detect(np.arange(40) % 3 == 0)
    with pytest.warns(UserWarning, match="random h of their own"):
        vl.Lab("sphere", h=H).draws(1)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("link", LINKS)
def test_wild_arrays_get_a_finite_answer_or_a_cause(link):
    random, sizes = np.random.default_rng(4), [0, 5e-324, 1e-300, 1e-160, 1, 1, 1, 1e90, 1e160, 1.7e308]
    answered = 0

    def wild(array, is_positive):
        scale = random.choice(sizes, array.shape if random.random() < 0.5 else None)
        with np.errstate(all="ignore"):
            return (abs(array) if is_positive else array) * scale

    for detector, _ in itertools.product(detectors(f"lab={link}"), range(25)):
        lab = vl.Lab(f"lab={link}", search=detector, **{"cap": 2000} if "sphere" in link else {})
        try:
            draws = vars(lab.draws(2))
            names = [name for name in ["y", "h", "n0", "rho"] if draws[name] is not None]
            found = lab.detect(**{name: wild(draws[name], name in ["n0", "rho"]) for name in names})
        except ValueError:
            continue
        assert np.isin(found.x, lab.points).all() and np.isfinite(found.metric).all()
        answered += 1
    assert answered
