"""summary, export, plot and report."""
import csv
import io
import os
import re
import xml.etree.ElementTree as xml

import h5py
import numpy as np

from support import ROOT, compile_library, lacas, path_of, read, refused, solved, write

SVG = "{http://www.w3.org/2000/svg}"
NAMES = ["=1+1", '<script>alert("x")</script>', "-5", "a,b\nc", "@x", "\x1b[2Jé"]


def named_results():
    write("in.h5", points=[[0, 0], [1 / 3, 0.1], [5, 5], [9, 9]], segments=[[5, 4, 5, 6]],
          start=[0] * 6, goal=[1, 2, 3, 1, 1, 1], name=NAMES, attributes={"scenario": NAMES[5]})
    return solved("in.h5")


def summary(*files):
    """The text, and its table as cells by method and heading."""
    text = lacas("summary", *files).stdout
    head, *rows = (re.split("  +", line) for line in text.split("\n\n")[0].splitlines()[1:]
                   if line[0] not in "* ")
    return text, {row[0]: dict(zip(head, row)) for row in rows}


def quartiles(values):
    # numpy interpolates with infinities into NaN, so a missing value is merely huge here.
    return "{:.4g} [{:.4g}, {:.4g}]".format(
        *np.percentile(np.nan_to_num(values, nan=1e300), [50, 25, 75]))


def solve_all(**methods):
    for name, flags in methods.items():
        lacas(f"solve in.h5 -o {name}.h5 --algorithm {flags}")
    return [read(f"{name}.h5")["cost"] for name in methods]


def test_weak_methods_do_not_choose_the_sample_and_gain_nothing_by_failing():
    lacas("generate scatter-1k -o in.h5 --count 40")
    best, near, weak, _ = solve_all(a="auto", b="astar-r --radius 0.09",
                                    c="lacas --max-iterations 70", d="dfs --max-iterations 1")
    sample, easy = ~np.isnan(best), ~np.isnan(weak)
    assert 0 < easy.sum() < 0.75 * sample.sum() < (~np.isnan(near)).sum() < sample.sum()
    text, table = summary("a.h5", "b.h5", "c.h5", "d.h5")
    assert text.startswith(f"scatter-1k: 40 instances; compared on the {sample.sum()} ")
    assert table["auto"]["cost"] == quartiles(best[sample])
    assert table["astar-r"]["cost"] == quartiles(near[sample])
    assert table["astar-r"]["cost / optimum"] == quartiles((near / best)[sample])
    assert table[f"lacas (on {easy.sum()} only)"]["cost"] == quartiles(weak[easy])
    assert table["dfs"]["cost"] == "-" and "counts as its worst" in text and "easy ones" in text
    lacas("solve in.h5 -o part.h5 --shard 0/2 --algorithm gbfs")
    text, table = summary("a.h5", "part.h5")
    own = read("part.h5")["cost"]
    assert table["gbfs (partial)"]["cost"] == quartiles(own[~np.isnan(own)])
    assert table["auto"]["cost"] == quartiles(best[sample])
    assert "cost /" not in summary("a.h5")[0] and "not a results file" in refused("summary in.h5")


def test_samplers_are_marked_and_measured_against_the_optimum():
    # The way through the locations is a detour, and the last goal has none.
    write("in.h5", points=[[0, 0], [1, 0], [0.5, 1], [0.6, -1], [0.6, 0.1]],
          segments=[[0.5, -0.9, 0.5, 0.2], [0.55, 0.15, 0.7, 0.15], [0.55, 0.05, 0.7, 0.05],
                    [0.7, 0.05, 0.7, 0.15]], start=[0, 0, 0], goal=[1, 1, 4])
    sampled, best, _ = solve_all(a="informed-rrt-star --max-iterations 3000", b="auto", c="gbfs")
    assert all(sampled[:2] < best[:2]) and np.isnan(best[2]) and sampled[2] > 0
    text, table = summary("a.h5", "b.h5")
    assert list(table) == ["auto", "informed-rrt-star (sampler)"] and "on the 2 " in text
    assert [row["cost / optimum"] for row in table.values()] == [
        "1 [1, 1]", quartiles((sampled / best)[:2])]
    assert "solves another problem" in text and "Left out: 1 instance " in text
    text, table = summary("a.h5", "c.h5")
    assert table["gbfs"]["cost / best"] == "1 [1, 1]" and "proved for 0 of the 2" in text
    for command in ("report a.h5 b.h5 -o -", "plot in.h5 a.h5 -o -"):
        assert re.search(r"\(sampler\).*solves another problem", lacas(command).stdout, re.S)


def test_runs_with_different_oracles_have_no_common_optimum():
    plugin = compile_library("examples/drone.c", "drone.so")
    lacas("generate trap -o in.h5 --count 3 --points 100 --obstacles 0")
    solve_all(a="auto", b=f"auto --oracle {plugin} --oracle-arg 0.3")
    text, _ = summary("a.h5", "b.h5")
    assert "different oracles" in text and "optimum" not in text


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
    _, first = picture.iter(SVG + "polyline")
    drawn = np.array([pair.split(",") for pair in first.get("points").split()], float)
    true = results["path_points"][-len(path_of(results, 1)):] * (1, -1)
    scale = (drawn[-1, 0] - drawn[0, 0]) / (true[-1, 0] - true[0, 0])
    np.testing.assert_allclose(drawn - drawn[0], (true - true[0]) * scale, atol=0.3)
    ticks = {text.text: float(text.get("x")) for text in picture.iter(SVG + "text")
             if text.get("text-anchor") == "middle"}
    assert abs(ticks["0.4"] - drawn[0, 0] - (0.4 - true[0, 0]) * scale) < 0.3
    bar = picture.find(f".//{SVG}path[@class='scale']").get("d")
    assert abs(float(re.search("h-(.*)v", bar)[1]) - 0.2 * scale) < 0.3
    legend = [text.text for text in picture.iter(SVG + "text")]
    assert f"auto: optimal, cost {results['cost'][1]:.4g}" in legend and "0.2" in legend
    lacas("plot in.h5 a.h5 b.h5 --instance 1 -o b.svg --tree")
    trees = re.findall(r"(\w+): search tree, (\d+) edges", open("b.svg").read())
    assert [name for name, _ in trees] == ["auto", "rrt"] and "tree" not in open("a.svg").read()
    assert int(trees[1][1]) in [path.get("d").count("M")
                                for path in xml.parse("b.svg").iter(SVG + "path")]
    assert "no instance 2" in refused("plot in.h5 --instance 2 -o c.svg")
    lacas("generate trap -o other.h5 --count 2 --points 100 --seed 1")
    assert "another input" in refused("plot other.h5 a.h5 -o c.svg")


def test_coincident_paths_keep_the_colours_of_the_legend():
    write("in.h5", points=[[0, 0], [6, 0], [3, 0], [6, 6]], segments=[[0, 1, 5.9, 1]], start=0,
          goal=3)
    solve_all(a="astar-r --radius 6", b="astar-r --radius 6.1", c="gbfs")
    with h5py.File("a.h5", "r+") as file:
        file["path_points"][1] = [6, 0]
    with h5py.File("c.h5", "r+") as file:
        file["path_points"][1] = [3, 0]
    text = lacas("plot in.h5 a.h5 b.h5 c.h5 -o -").stdout
    picture = xml.fromstring(text)
    lines = [line.get("stroke") for line in picture.iter(SVG + "polyline")]
    assert len(lines) == 2 and "the same path as astar-r radius=6<" in text
    stripes = picture.findall(f".//{SVG}path[@class='stripes']")
    assert [path.get("stroke") for path in stripes] == lines
    # The two share the first half of a step, and take turns along it.
    pieces = sorted((float(start), float(end), path.get("stroke")) for path in stripes
                    for start, end in re.findall(r"M(\S+) \S+?L(\S+) ", path.get("d")))
    assert all(a[1] == b[0] and a[2] != b[2] for a, b in zip(pieces, pieces[1:]))
    assert round(pieces[-1][1] - pieces[0][0]) == 305
    assert all(item.get("opacity", "1") == "1" for item in picture.iter())


def test_plots_of_huge_worlds_and_grids_stay_small():
    lacas("generate scatter-1k -o in.h5 --count 1 --points 1e6 --obstacles 1e5")
    lacas("plot in.h5 -o large.svg")
    assert os.path.getsize("large.svg") < 1e6 and "sample of the lines" in open("large.svg").read()
    lacas("import -o map.h5 --map", ROOT / "data/rooms.map", "--scen", ROOT / "data/rooms.map.scen")
    lacas("plot map.h5 -o map.svg")
    assert "M1 4h5" in open("map.svg").read() and xml.parse("map.svg")


def test_a_world_too_narrow_for_ticks_is_still_drawn():
    write("in.h5", points=[[1e100, 1e100]] * 2, start=0, goal=1)
    assert "nan" not in lacas("plot in.h5 -o -").stdout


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
