"""The ids of points and the labels of queries."""
from pathlib import Path

import h5py
import pytest

from support import lacas, read, refused

FLAGS = "import -o in.h5 --force --points p.csv --queries q.csv"


def save_tables(points, queries, encoding="utf-8"):
    Path("p.csv").write_text(points, encoding)
    Path("q.csv").write_text(queries, encoding)


def table(header, *ids):
    return f"{header},x,y\n" + "".join(f"{id},{row}.5,{row * row}\n" for row, id in enumerate(ids))


def ends():
    file = read("in.h5")
    return list(zip(file["start"], file["goal"]))


def texts(name):
    return [text.decode() for text in read("in.h5")[name]]


def test_an_id_column_that_is_passed_over_is_noted():
    save_tables(table(",site_id", "0,1", "1,2", "2,3"), "from,to\n1,2\n")
    said = lacas(FLAGS).stderr
    assert "note: p.csv" in said and "'site_id'" in said and "--id-column 2" in said
    assert ends() == [(1, 2)] and texts("point_ids") == ["1", "2", "3"]
    assert "note" not in lacas(FLAGS, "--id-column=2").stderr and ends() == [(0, 1)]


@pytest.mark.parametrize("name", ["site_id", "Site ID", "busId", "SITEID", "station", "code", "nr"])
def test_an_id_column_beats_the_index_of_pandas(name):
    save_tables(table("," + name, "0,1", "1,2", "2,3"), "from,to\n1,2\n")
    said = lacas(FLAGS, "--by-id").stderr
    assert f"use the ids in column '{name}'" in said and "note" not in said
    assert ends() == [(0, 1)]


def test_a_column_of_any_name_is_noted_but_not_taken():
    save_tables(table("Haltestelle", 1, 2, 3), "1,2\n")
    assert "'Haltestelle'" in lacas(FLAGS).stderr and "point_ids" not in read("in.h5")
    assert "--id-column" in refused(FLAGS, "--by-id")


@pytest.mark.parametrize("points, flags", [
    (table("site_id", 0, 1, 2), ""), (table("site_id", "a", "b", "c"), ""),
    (table("site_id", 101, 102, 103), ""), (table("zone_id", 1, 2, 1, 2), ""),
    (table("site_id", 1, 2, 3), "--index-base 0"), (table("", 0, 1, 2), "--by-id"),
    (table(",zone_id", "0,1", "1,1", "2,2", "3,2"), "--by-id")])
def test_no_note_where_ids_could_change_nothing(points, flags):
    save_tables(points, "1,2\n")
    assert "note" not in lacas(f"{FLAGS} {flags}").stderr and ends() == [(1, 2)]


@pytest.mark.parametrize("points, found, note", [
    (table("fid,site_id", "1,2", "2,3", "3,1"), (0, 1), "not by column 'site_id'"),
    (table(",label", "0,1", "1,2", "2,3"), (1, 2), "not by column 'label'"),
    (table(",site_id", "0,70", "1,80", "2,90"), (1, 2), "'site_id' has none of their ends")])
def test_a_choice_between_id_columns_is_noted(points, found, note):
    save_tables(points, "1,2\n")
    assert note in lacas(FLAGS, "--by-id").stderr and ends() == [found]


IDS = ["007", "7", "1", "1.1", "1.10", "9007199254740992", "9007199254740993", "Old Mill", '"#3"',
       "S1", "S2", "start", "goal"]


@pytest.mark.parametrize("queries, expected", [
    ("from,to\n007,7\n", [(0, 1)]), ("1.0,7.000000000000000000e+00\n", [(2, 1)]),
    ("from;to\n1,0;7\n", [(2, 1)]), ("1.10,1.1\n", [(4, 3)]),
    ("9007199254740993,9007199254740992\n", [(6, 5)]), ("S1,S2\nOld Mill,S1\n", [(9, 10), (7, 9)]),
    ("S1 S2\n", [(9, 10)]), ("from,to\n#3,S1\n#S1,S2\n", [(8, 9)]),
    ("to_stop_id\tfrom_stop_id\nS1\tS2\n", [(10, 9)]), ("from,to\nstart,goal\n", [(11, 12)])])
def test_ids_are_text(queries, expected):
    save_tables(table("id", *IDS), queries)
    assert "note" not in lacas(FLAGS, "--by-id").stderr and ends() == expected
    assert texts("point_ids") == [id.strip('"') for id in IDS]


@pytest.mark.parametrize("ids, queries, message", [
    (["007", "8"], "7,8", "q.csv:1: column 1: no point in p.csv has the id '7' in column 'id'"),
    (["7", "8"], "8,007", "the id '007'"), (["1.1", "1.10"], "1.1,1.100", "several points"),
    (["a", "b", "a"], "a,b", "p.csv:4: column 'id': the id 'a' is also on line 2"),
    (["a", "b", ""], "from,to\n,a", "the id ''"), (["s", "t"], "s,t\nt,s", "--header")])
def test_an_id_must_find_one_point(ids, queries, message):
    save_tables(table("id", *ids), queries)
    assert message in refused(FLAGS, "--by-id")


def test_ids_without_their_flag_are_refused_with_it():
    save_tables(table("code", "a", "b", 70), "from,to\na,b\n")
    assert "--by-id" in refused(FLAGS)
    assert "no column 'key'" in refused(FLAGS, "--id-column=key")
    single = "import -o in.h5 --points p.csv --start 70 --goal"
    assert "column 'code', use --id-column 1" in refused(single, 0)
    assert "--by-id" in refused(single, "b", code=2)
    lacas(single, "b", "--by-id")
    assert ends() == [(2, 1)]


@pytest.mark.parametrize("points, flags", [
    ("a,1,2\nb,3,4\n", "--id-column 1"), ("1,2,a\n3,4,b\n", "--id-column 3"),
    ("name,u,v\na,1,2\nb,3,4\n", "--by-id --point-columns 2,3"),
    ('"id" "x" "y"\n"1" "a" 1 2\n"2" "b" 3 4\n', "--by-id"),
    ("# x y stop\n1 2 a\n3 4 b\n", "--id-column Stop")])
def test_ids_under_any_header(points, flags):
    save_tables(points, "b,a\n")
    lacas(f"{FLAGS} {flags}")
    assert ends() == [(1, 0)] and read("in.h5")["points"].tolist() == [[1, 2], [3, 4]]


def test_locations_from_queries_have_no_id():
    save_tables(table("name", "a", "b"), "x1,y1,x2,y2\n1.5,1,9,9\n")
    lacas(FLAGS)
    assert ends() == [(1, 2)] and texts("point_ids") == ["a", "b", ""]


def test_ids_in_a_legacy_code_page():
    save_tables(table("id", "Köln", "Zürich"), "from,to\nZürich,Köln\n", "cp1252")
    assert "--encoding" in refused(FLAGS, "--by-id")
    lacas(FLAGS, "--by-id", "--encoding=cp1252")
    assert ends() == [(1, 0)] and texts("point_ids") == ["Köln", "Zürich"]
    Path("q.csv").write_text("trip,from,to\né,1,0\n", "cp1252")
    assert lacas(FLAGS).stderr.count("--encoding") == 2
    assert not {"name", "point_ids"} & read("in.h5").keys()


@pytest.mark.parametrize("header, flags, label", [
    ("trip_id,weight", "", "007"), ("vehicle_id,Query ID", "", "b"), ("id,name", "", "b"),
    ("from_zone_id,id", "", "b"), ("name,who", "--name-column who", "b"), (",valid", "", None)])
def test_a_query_keeps_its_label(header, flags, label):
    save_tables("1,2\n3,4\n", f"{header},start,goal\n007,b,0,1\n")
    lacas(f"{FLAGS} {flags}")
    assert texts("name") == [label] if label else "name" not in read("in.h5")


@pytest.mark.parametrize("header", [
    "start_lat,start_lon,goal_lat,goal_lon", "LatFrom,LngFrom,LatTo,LngTo", "y_o,x_o,y_d,x_d",
    "pickup_latitude,pickup_longitude,dropoff_latitude,dropoff_longitude", "lat0,lon0,lat1,lon1",
    "Origin Northing (m),Origin Easting (m),Destination Northing (m),Destination Easting (m)"])
def test_the_ends_of_a_query_by_any_axis(header):
    save_tables("1,2\n", header + "\n60,10,61,12\n")
    lacas(FLAGS)
    assert read("in.h5")["points"].tolist() == [[1, 2], [10, 60], [12, 61]]


def test_groups_keep_their_ids():
    with h5py.File("groups.h5", "w") as file:
        for name in "abc":
            file.create_group(name).update(points=[[0, 0], [1, 2], [3, 4]], start=0, goal=1)
        file["a/point_ids"], file["c/point_ids"] = ["p", "q", "r"], ["s", "t", "u"]
    lacas("import -o in.h5 --groups groups.h5")
    assert texts("point_ids") == ["p", "q", "r", "", "", "", "s", "t", "u"]
    with h5py.File("groups.h5", "a") as file:
        del file["a/point_ids"]
    assert "'point_ids' is left out" in lacas("import -o new.h5 --groups groups.h5").stderr


def test_a_new_kind_of_label_moves_no_exported_column():
    save_tables("0,0\n3,4\n", "trip_id,start,goal\nt7,0,1\n")
    lacas(FLAGS)
    lacas("solve in.h5 -o out.h5")
    header, row = (line.split(",") for line in lacas("export out.h5").stdout.splitlines())
    assert (header[1], header[-1], row[3], row[-1]) == ("status", "name", "5", '"t7"')
