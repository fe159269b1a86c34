"""Links, pictures, the manual's examples and the notebook."""

import doctest
import pickle
import re
import subprocess
import sys
from importlib import metadata, resources
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest
import voronoi_lab as vl
from matplotlib.figure import Figure
from nbclient import NotebookClient


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_the_wheel_is_typed_and_needs_only_numpy(root, command):
    files = resources.files(vl)
    assert root not in files.parents and (files / "py.typed").is_file() and (files / "_core.pyi").is_file()
    assert metadata.requires("voronoi-lab") == ["numpy>=1.24"]
    assert "-abi3-" in metadata.distribution("voronoi-lab").read_text("WHEEL")
    assert command("--version").split() == ["voronoi-lab", vl.__version__]
    without = "import sys; sys.modules.update(matplotlib=None, pandas=None); import voronoi_lab as vl"
    subprocess.run([sys.executable, "-c", f"{without}; vl.Lab('line').simulate(trials=9)"], check=True)


def test_keywords_are_written_as_a_link_writes_them():
    lab = vl.Lab("sphere", tx=np.int8(3), snr=np.float32(2.5), sweep=np.arange(0, 11.0, 5), seed=2**64 - 1)
    assert lab.link == f"lab=sphere&tx=3&snr=2.5&sweep=0,5,10&seed={2**64 - 1}"
    assert vl.Lab(lab.link, tx=None, snr=None, sweep=None, seed=None).link == "lab=sphere"
    assert pickle.loads(pickle.dumps(lab)).link == lab.link
    assert vl.Lab("sequence", generators=(171, 133), tailbiting=True).link.endswith("171,133&tailbiting=yes")
    assert vl.Lab("cells", points=[-2, 0, 5], priors=[1, 2, 1]).points.tolist() == [-2, 0, 5]
    assert vl.Lab("figure=ryan-fig4", errors=7).link.endswith("errors=7")
    assert (
        vl.Lab("sphere", h=[[1j, 2]], y=[3]).link
        == "lab=sphere&constellation=qam16&tx=2&rx=1&h=0,1,2,0&y=3,0"
    )
    assert vl.Lab("sphere", y=[1, 2], h=1j * np.eye(2)).link.endswith("&y=1,0,2,0")


@pytest.mark.parametrize(
    "link, keys, cause",
    [
        ("spheres", {}, "lab must be one of"),
        ("sphere", dict(txx=2), "no setting “txx”. Its own keys are: constellation, tx"),
        ("sphere", dict(tx=99), "tx must be"),
        ("sphere", dict(snr=np.nan), "snr must be"),
        ("sphere", dict(snr="1&tx=4"), "snr must be"),
        ("sphere", dict(snr={}), "snr must hold"),
        ("sphere", dict(tx=3, h=np.eye(2)), "h needs tx=2, but this lab has tx=3"),
        ("sphere", dict(h=[[np.nan]]), "h: Some of those numbers are missing"),
        ("sphere", dict(h=np.ones((2, 2, 2))), "h has 3 axes"),
        ("sphere", dict(h=[]), "h: It is empty"),
        ("paper=2", {}, "several figures"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(link, keys, cause):
    with pytest.raises(ValueError, match=cause):
        vl.Lab(link, **keys)


def test_every_lab_has_its_picture_and_its_steps(command):
    for key in command("labs").split():
        lab = vl.Lab(key)
        assert texts(lab._repr_svg_()), key
        assert lab.steps()[0]["step"] == 0 and all(row["sentence"] for row in lab.steps()), key
    lab = vl.Lab("sphere", tx=3, draw=4)
    nodes = [row for row in lab.steps() if "the metric is" in row["sentence"]]
    assert len(nodes) == lab.detect(lab.draws(5)).work[4]


def test_a_report_shows_its_first_wrong_draw():
    lab = vl.Lab("sphere")
    report = lab.check(lambda: [3, 3])
    assert "yours" in texts(report._repr_svg_()) and f"&draw={report.wrong[0]}&" in report.link
    assert "&amp;yours=" in report._repr_html_() and report._repr_html_().count("<img") == 1
    html = vl.Lab('https://example.org/"<b>#lab=sphere&tx=3').check(lambda: [3, 3, 3])._repr_html_()
    assert html.count("<img") == 2 and '<a href="https://example.org/&quot;&lt;b&gt;#lab=sphere' in html
    assert lab.check(lab.detect(lab.draws(9)).x)._repr_svg_() is None


def test_a_chart_is_drawn_as_svg_and_on_axes():
    curves = vl.Lab("cells", sweep=[0, 10, 40], trials=5000).simulate(**{"$<b>_": lambda: 1 + 1j})
    assert "$<b>_" in texts(curves._repr_svg_())
    ax = Figure().subplots()
    assert curves.plot(ax) is ax
    ax.figure.draw_without_rendering()
    lines = {line.get_label(): line for line in ax.lines}
    assert lines["nearest point"].get_ydata().tolist() == [row["rate"] for row in curves.rows[:2]]
    # The closed form falls far lower.
    assert ax.get_yscale() == "log" and 1e-5 < ax.get_ylim()[0] < curves.rows[2]["high"]


def test_the_manual_s_examples_run(root):
    names, runner = {}, doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for kind, code in re.findall(
        r"```(python|pycon)\n(.*?)```", (root / "docs/python.md").read_text("utf-8"), re.S
    ):
        if kind == "python":
            exec(code, names)
        else:
            code = code.replace("\n\n", "\n<BLANKLINE>\n")
            test = doctest.DocTestParser().get_doctest(code, names, "python.md", None, 0)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs
    assert runner.tries > 5


def test_the_notebook_runs_and_shows_its_pictures(root, tmp_path):
    notebook = nbformat.read(root / "docs/new-detector.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        kind for cell in notebook.cells for own in cell.get("outputs", []) for kind in own.get("data", [])
    ]
    assert shown.count("image/svg+xml") == 3 and "image/png" in shown
