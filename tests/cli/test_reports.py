"""summary, export, plot and report."""
import csv
import io
import os
import re
import xml.etree.ElementTree as xml

import h5py
import numpy as np

from support import FEASIBLE, ROOT, lacas, path_of, read, refused, solved, write

SVG = "{http://www.w3.org/2000/svg}"
NAMES = ["=1+1", '<script>alert("x")</script>', "-5", "a,b\nc", "@x", "\x1b[2Jé"]


def named_results():
    write("in.h5", points=[[0, 0], [1 / 3, 0.1], [5, 5], [9, 9]], segments=[[5, 4, 5, 6]],
          start=[0] * 6, goal=[1, 2, 3, 1, 1, 1], name=NAMES, attributes={"scenario": NAMES[5]})
    return solved("in.h5")


def test_summary_compares_methods_on_what_they_all_solved():
    lacas("generate scatter-1k -o in.h5 --count 40")
    for name, flags in (("a", "--algorithm gbfs"), ("b", "--algorithm lacas --max-iterations 70"),
                        ("c", "--algorithm lacas --max-iterations 1")):
        lacas(f"solve in.h5 -o {name}.h5 {flags}")
    common = read("b.h5")["status"] == FEASIBLE
    lines = lacas("summary a.h5 b.h5 c.h5").stdout.splitlines()
    assert 0 < common.sum() < (read("a.h5")["status"] == FEASIBLE).sum()
    assert f"scatter-1k: 40 instances; compared on the {common.sum()} " in lines[0]
    assert "1 other solved none" in lines[0]
    assert "{:.4g} [{:.4g}, {:.4g}]".format(
        *np.percentile(read("a.h5")["cost"][common], [50, 25, 75])) in lines[2]
    assert lines[4].split()[:3] == ["lacas", "max-iterations=70", str(common.sum())]
    lacas("solve in.h5 -o part.h5 --shard 0/2")
    assert "auto (partial)" in lacas("summary part.h5").stdout
    assert "not a results file" in refused("summary in.h5")


def test_export_keeps_full_precision_and_names_as_text():
    results = named_results()
    rows = list(csv.DictReader(io.StringIO(lacas("export solved.h5").stdout)))
    assert [row["name"] for row in rows] == ["'=1+1", NAMES[1], "'-5", NAMES[3], "'@x", NAMES[5]]
    assert [float(row["time"]) for row in rows] == list(results["time"])
    assert float(rows[0]["cost"]) == results["cost"][0] and rows[0]["path_length"] == "2"
    assert [rows[1][key] for key in ("status", "cost", "lower_bound")] == ["no_solution", "", "Inf"]
    lacas("export solved.h5 -o out.csv")
    assert "--force" in refused("export solved.h5 -o out.csv")
    os.link("in.h5", "in.csv")
    assert "never overwritten" in refused("export solved.h5 -o in.csv --force")


def test_users_text_stays_text_on_terminals_and_pages():
    named_results()
    assert "\x1b" not in lacas("summary solved.h5").stdout + lacas("info solved.h5").stdout
    lacas("plot in.h5 solved.h5 --instance 1 -o a.svg")
    assert NAMES[1] in xml.parse("a.svg").find(SVG + "title").text
    lacas("report solved.h5 -o a.html --title", NAMES[1])
    assert "<script" not in open("a.html").read()


def test_plot_draws_the_path_where_it_is_and_the_tree_on_request():
    lacas("generate trap -o in.h5 --count 2 --points 100")
    lacas("solve in.h5 -o a.h5")
    lacas("solve in.h5 -o b.h5 --algorithm rrt")
    lacas("plot in.h5 a.h5 b.h5 --instance 1 -o a.svg")
    picture, results = xml.parse("a.svg"), read("a.h5")
    first, _ = picture.iter(SVG + "polyline")
    drawn = np.array([pair.split(",") for pair in first.get("points").split()], float)
    true = results["path_points"][-len(path_of(results, 1)):] * (1, -1)
    scale = (drawn[-1, 0] - drawn[0, 0]) / (true[-1, 0] - true[0, 0])
    np.testing.assert_allclose(drawn - drawn[0], (true - true[0]) * scale, atol=0.3)
    legend = [text.text for text in picture.iter(SVG + "text")]
    assert f"auto: optimal, cost {results['cost'][1]:.4g}" in legend
    lacas("plot in.h5 a.h5 b.h5 --instance 1 -o b.svg --tree")
    assert len(list(xml.parse("b.svg").iter())) == len(list(picture.iter())) + 2
    assert "no instance 2" in refused("plot in.h5 --instance 2 -o c.svg")
    lacas("generate trap -o other.h5 --count 2 --points 100 --seed 1")
    assert "another input" in refused("plot other.h5 a.h5 -o c.svg")


def test_plots_of_huge_worlds_and_grids_stay_small():
    lacas("generate scatter-1k -o in.h5 --count 1 --points 1e6 --obstacles 1e5")
    lacas("plot in.h5 -o large.svg")
    assert os.path.getsize("large.svg") < 1e6 and "sample of the lines" in open("large.svg").read()
    lacas("import -o map.h5 --map", ROOT / "data/rooms.map", "--scen", ROOT / "data/rooms.map.scen")
    lacas("plot map.h5 -o map.svg")
    assert "M1 4h5" in open("map.svg").read() and xml.parse("map.svg")


def test_report_has_every_figure_and_does_without_its_input():
    lacas("generate trap -o in.h5 --count 6 --points 100")
    names = [f"b{size}.h5" for size in (1, 10, 100)]
    for name in names:
        lacas("solve in.h5 --algorithm lacas-star -o", name, "--batch-size", name[1:-3])
    lacas("report -o a.html", *names)
    page = open("a.html").read()
    assert re.findall('<figure class="(\\w+)"', page) == ["overview", "anytime", "sweep", "sample"]
    assert not re.search(r"nan|inf\b", "".join(re.findall("<svg.*?</svg>", page, re.S)))
    os.remove("in.h5")
    lacas("report -o b.html", *names)
    assert "not at hand" in open("b.html").read()
    with h5py.File("b1.h5", "r+") as file:
        file["trace_offsets"][2] = 10 ** 9
    assert "'trace_offsets'" in refused("report -o c.html", *names)
