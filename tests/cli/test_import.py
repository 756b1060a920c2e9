"""Tables and maps as people save them."""
import gzip
from pathlib import Path

import numpy as np
import pytest

from support import NO_SOLUTION, OPTIMAL, ROOT, files_here, lacas, read, refused, solved

POINTS = [[0.5, -1.25], [1234.5, 2], [3, 0.125]]
PLAIN = "x,y\n0.5,-1.25\n1234.5,2\n3,0.125\n"


def save(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def imported(*flags):
    lacas("import -o in.h5 --force", *flags)
    return read("in.h5")


def points_of(content, *flags):
    return imported("--points", save("p.csv", content), "--start=0", "--goal=1", *flags)["points"]


@pytest.mark.parametrize("content", [
    PLAIN, PLAIN[4:], PLAIN.strip(), PLAIN.replace(",", "\t"), PLAIN.replace(",", " , "),
    PLAIN.replace(",", "   "), PLAIN.replace("\n", "\r\n"), PLAIN.replace("\n", "\r"),
    PLAIN.replace("\n", ",\n"), PLAIN.replace("\n", "\n\n , \n"), "\ufeff" + PLAIN,
    PLAIN.encode("utf-16"), PLAIN.encode("utf-16-be"), gzip.compress(PLAIN.encode()),
    gzip.compress(PLAIN.encode("utf-16")), PLAIN.replace(",", ";").replace(".", ","),
    PLAIN[4:].replace(",", ";").replace(".", ","), PLAIN[4:].replace(",", " ").replace(".", ","),
    "sep=;\n" + PLAIN.replace(",", ";"), "Survey of 2024, x and y\n\n" + PLAIN,
    "Landing sites\n" + PLAIN[4:], "# by hand\n" + PLAIN + "# end, at last\n#9,9\n",
    'Note,"Y (m)",X [m]\n"a, ""b""\nc",-1.25,0.5\n,2,1234.5\n5" pipe,0.125,3\n',
    ",x,y\n0,0.5,-1.25\n1,1234.5,2.0\n2,3.0,0.125\n", ",0,1\n0,0.5,-1.25\n1,1234.5,2\n2,3,0.125\n",
    '"","V1","V2"\n"1",0.5,-1.25\n"2",1234.5,2\n"3",3,0.125\n',
    '"y" "x"\n"1" -1.25 0.5\n"2" 2 1234.5\n"3" 0.125 3\n', "0,0.5,-1.25\n1,1234.5,2\n2,3,0.125\n",
    "# y x\n-1.25e+00 5.0e-01\n2.0e+00 1.2345e+03\n1.25e-01 3.0e+00\n",
    "# y,x\n-1.25 0.5\n2 1234.5\n0.125 3\n", 'x,y\n.5,\u22121.25\n"1,234.5",+2.\n3,0.125\n',
    "# y (m) x (m)\n-1.25 0.5\n2 1234.5\n0.125 3\n", "# y_m,x_m\n-1.25,0.5\n2,1234.5\n0.125,3\n",
    "x;y\n0,5;-1,25\n1.234,5;2\n3;0,125\n", "lat,lon\n-1.25,0.5\n2,1234.5\n0.125,3\n"])
def test_every_spelling_gives_the_same_points(content):
    assert points_of(content).tolist() == POINTS


@pytest.mark.parametrize("content, flag, expected", [
    ("x;y\n1.234;2\n3;4\n", "--decimal=comma", [[1234, 2], [3, 4]]),
    ("x\ty\n1,234\t2\n3\t4\n", "--decimal=comma", [[1.234, 2], [3, 4]]),
    ("0,1\n0.5,1.5\n2.5,3.5\n", "--header=yes", [[0.5, 1.5], [2.5, 3.5]]),
    ("0,1\n0.5,1.5\n", "--header=no", [[0, 1], [0.5, 1.5]]),
    ("0,1\n5,2\n15,21\n", "--header=yes", [[5, 2], [15, 21]]),
    ("# lat height\n1 2\n3 4\n", "--point-columns=2,1", [[2, 1], [4, 3]]),
    ("row,col\n1,2\n3,4\n", "--point-columns=col,row", [[2, 1], [4, 3]]),
    ("7,2,9\n3,4,9\n", "--point-columns=1,2", [[7, 2], [3, 4]]),
    ("x,y,x\n1,2,3\n4,5,6\n", "--point-columns=3,2", [[3, 2], [6, 5]])])
def test_an_ambiguous_table_names_the_flag_that_settles_it(content, flag, expected):
    message = refused("import -o in.h5 --start 0 --goal 1 --points", save("p.csv", content))
    assert flag.split("=")[0] in message and "p.csv:" in message
    assert points_of(content, flag).tolist() == expected


def test_a_later_value_shows_what_an_earlier_one_means():
    assert points_of("x;y\n1.234;2\n3,5;4\n").tolist() == [[1234, 2], [3.5, 4]]


@pytest.mark.parametrize("content, message", [
    (PLAIN + "4,abc\n", "p.csv:5: column 2: 'abc' is not"), ("0.5,abc\n" + PLAIN[4:], "p.csv:1:"),
    (PLAIN + "4\n", "p.csv:5: column 2"), (PLAIN + "0,5,0,25\n", "p.csv:5: column 3"),
    (PLAIN + "nan,1\n", "p.csv:5: column 1"), (PLAIN + "#N/A,1\n", "p.csv:5: column 1: '#N/A'"),
    (PLAIN + "1e999,1\n", "p.csv:5: column 1"), (PLAIN + "1e200,1\n", "range of exact geometry"),
    (PLAIN + ",1\n", "p.csv:5: column 1"), (PLAIN + '"4,5\n6,7\n', "p.csv:5: column 1: the quote"),
    (PLAIN + '"0,5",1\n', "another decimal mark"), ("x,y\n", "no points"), ("", "no points"),
    (gzip.compress(PLAIN.encode())[:-6], "cut short"), (PLAIN.encode("utf-16")[:-1], "UTF-16"),
    ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "p.csv:4: this is a row of totals"),
    (PLAIN + "#N/A,#N/A\n", "p.csv:5: column 1"), ("site,x,y\nA,1,2\n#2,3,4\n", "or a comment"),
    (b"PK\3\4", "spreadsheet"), (PLAIN + "1,\0\n", "zero byte")])
def test_errors_give_the_place_and_write_nothing(content, message):
    assert message in refused("import -o in.h5 --start 0 --goal 1 --points", save("p.csv", content))
    assert files_here() == ["p.csv"]


def test_segments_by_name_in_any_order():
    for header, row in (("X1,x2,y1,Y2", "1,3,2,4"), ("x0,y0,x1,y1", "1,2,3,4"),
                        ("end_x,end_y,start_x,start_y", "3,4,1,2"), ("", "1,2,3,4")):
        file = imported("--points", save("p.csv", PLAIN), "--start=0", "--goal=1", "--segments",
                        save("s.csv", f"{header}\n{row}\n"))
        assert file["segments"].tolist() == [[1, 2, 3, 4]]
    flags = "import -o new.h5 --points p.csv --start 0 --goal 1 --segments"
    assert "s.csv is empty" in refused(flags, save("s.csv", "\n"))
    lacas(flags, save("s.csv", "x1,y1,x2,y2\n"))


def test_queries_as_indices_or_coordinates():
    flags = ["--points", save("p.csv", PLAIN), "--queries", "q.csv"]
    save("q.csv", "Goal,Name,Start\n2,#1,0\n0,=b,1.0\n")
    file = imported(*flags)
    assert (list(file["start"]), list(file["goal"])) == ([0, 1], [2, 0])
    assert list(file["name"]) == [b"#1", b"=b"]
    save("q.csv", "3,0.125,7,7\n7,7,8,-0\n")
    file = imported(*flags)
    assert file["points"].tolist() == POINTS + [[7, 7], [8, 0]]
    assert (list(file["start"]), list(file["goal"])) == ([2, 3], [3, 4])
    save("q.csv", "start,goal\n1,3\n")
    assert "q.csv:2: column 2" in refused("import -o new.h5", *flags)
    assert list(imported(*flags, "--index-base=1")["goal"]) == [2]
    save("q.csv", "name,start,goal\nZürich,0,1\n".encode("cp1252"))
    assert "--encoding" in refused("import -o new.h5", *flags)
    assert imported(*flags, "--encoding=windows-1252")["name"][0].decode() == "Zürich"


@pytest.mark.parametrize("points, queries, note", [
    (PLAIN, "0,1\n1,2\n", "q.csv:1: this line is not taken as a header"),
    ("# up along\n" + PLAIN[4:], "0,2\n", "p.csv:1: this line is not taken as a header"),
    (PLAIN, "0,0,1,2.5\n1,1,2,3.5\n", "--query-columns 2,3"),
    (PLAIN + ",\n7,7\n", "0,2\n", "p.csv:6: the empty row")])
def test_a_likely_reading_of_a_doubtful_table_gets_a_note(points, queries, note):
    assert note in lacas("import -o in.h5 --points", save("p.csv", points), "--queries",
                         save("q.csv", queries)).stderr


def test_ids_that_are_not_positions_need_a_decision():
    flags = ["--points", save("p.csv", "id,x,y\n2,0,0\n0,1,1\n1,2,2\n"), "--start=0", "--goal=2"]
    assert "--by-id" in refused("import -o in.h5", *flags)
    assert list(imported(*flags, "--by-id")["start"]) == [1]
    assert list(imported(*flags, "--index-base=0")["start"]) == [0]


def test_the_sample_files():
    data = ROOT / "data"
    imported("--points", data / "points.csv", "--segments", data / "segments.csv", "--queries",
             data / "queries.csv")
    assert list(solved("in.h5")["status"]) == [OPTIMAL] * 3
    imported("--map", data / "rooms.map", "--scen", data / "rooms.map.scen")
    lengths = np.loadtxt(data / "rooms.map.scen", skiprows=1, usecols=8)
    np.testing.assert_allclose(solved("in.h5")["cost"], lengths, atol=1e-8)


def map_flags(rows, queries):
    size = f"{len(rows[0])}\t{len(rows)}"
    save("m.map", f"type octile\nheight {len(rows)}\nwidth {len(rows[0])}\nmap\n" + "\n".join(rows))
    save("m.scen", "version 1\n" + "".join(f"0\tmy m.map\t{size}\t{q}\t1\n" for q in queries))
    return ["--map", "m.map", "--scen", "m.scen"]


def test_diagonal_gaps_are_closed_and_belong_to_their_own_cell():
    file = imported(*map_flags(["S...", "..@.", ".T.G", "...."],
                               ["1 1 3 3", "2 2 3 3", "2 2 1 1", "1 1 2 2", "2 2 2 2"]))
    assert file["points"].tolist() == [[2, 1], [3, 1], [1, 2], [3, 2], [1, 3], [2, 3],
                                       [1, 1], [3, 3], [2, 2]]
    for algorithm in ("auto", "astar", "lacat-star"):
        np.testing.assert_allclose(solved("in.h5", "--algorithm", algorithm)["cost"],
                                   [4, 2 ** 0.5, 4, 4, 0])
        lacas("verify in.h5 solved.h5")
    imported(*map_flags([".@", "@."], ["0 0 2 2", "1 1 0 0", "1 1 2 2"]))
    assert list(solved("in.h5")["status"]) == [NO_SOLUTION, NO_SOLUTION, OPTIMAL]


@pytest.mark.parametrize("size, goal, rows, cost", [
    ("6\t4", "6 0", ["..@@..", "..@@..", "......", "......"], 2 + 2 * 8 ** 0.5),
    ("4\t3", "4 0", ["..@.", "..@.", "...."], 8 ** 0.5 + 1 + 5 ** 0.5),
    ("2\t1", "1 0", [".@"], 1)])
def test_a_map_is_scaled_to_the_size_that_its_queries_state(size, goal, rows, cost):
    flags = map_flags([".@.", "..."], [f"0 0 {goal}"])
    save("m.scen", Path("m.scen").read_text().replace("3\t2", size))
    assert "m.map is scaled from 3 by 2" in lacas("import -o in.h5", *flags).stderr
    assert list(read("in.h5")["grids"].flat) == [cell == "@" for cell in "".join(rows)]
    assert solved("in.h5")["cost"] == pytest.approx([cost])


@pytest.mark.parametrize("file, old, new, message", [
    ("m.map", "height 2", "height 3", "m.map:7: the map has fewer rows"),
    ("m.map", "height 2", "height 1", "m.map:6: the map has more rows"),
    ("m.map", "..@", "..", "m.map:6: the row has 2 cells"), ("m.map", "..@", ". @", ":6: column 2"),
    ("m.map", "width 3", "width 99999999999", "m.map:3"),
    ("m.scen", "3\t2\t0 0 2", "4\t2\t0 0 2", "m.scen:3: column 3"),
    ("m.scen", "3\t2", "0\t2", "m.scen:2: column 3"), ("m.scen", "3\t2", "1e6\t1e6", "m.scen:2"),
    ("m.scen", "0 0 1 1", "0 9 1 1", "column 6"),
    ("m.scen", "my m.map\t3\t2\t0 0 1", "other\t3\t2\t0 0 1", "m.scen:3: column 2")])
def test_bad_maps_are_refused(file, old, new, message):
    flags = map_flags(["...", "..@"], ["0 0 1 1", "0 0 2 1"])
    save(file, Path(file).read_text().replace(old, new))
    assert message in refused("import -o in.h5", *flags)


def test_a_map_takes_tables_in_place_of_a_scenario():
    Path("m.map").write_text("height 3\nwidth 5\nmap\n.....\n..@..\n..@..\n")
    lacas("import -o in.h5 --map m.map --start 0.5,3 --goal 4.5,3")
    assert solved("in.h5")["cost"] == [6]
    Path("p.csv").write_text("id,x,y\na,0.25,3\nb,4.75,3\nc,2.5,0\n")
    lacas("import -o in.h5 --force --map m.map --points p.csv --by-id --start a --goal b")
    assert len(read("in.h5")["points"]) == 3 and solved("in.h5")["cost"] == [7.5]
