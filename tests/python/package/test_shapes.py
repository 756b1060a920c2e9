"""Geometries in all their forms, and pictures of them."""
import geopandas
import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from shapely.geometry import (GeometryCollection, LineString, MultiLineString, MultiPoint,
                              MultiPolygon, Point, Polygon, box, mapping)

import lacas
from plain import POINTS, WALL

SPIKE = [(4, 3), (3, -5), (5, -5)]
OUTER, HOLE = [(0, 0), (9, 0), (9, 9), (0, 9)], [(2, 2), (7, 2), (7, 7), (2, 7)]


class Foreign:
    def __init__(self, shape):
        self.__geo_interface__ = mapping(shape)


def cost(start=(0, 0), goal=(8, 0), **world):
    return lacas.solve(start=start, goal=goal, **world).cost


def test_a_polygon_in_every_form():
    spike, far = Polygon(SPIKE), box(20, 20, 21, 21)
    frame = geopandas.GeoDataFrame({"name": list("abcd")}, geometry=[far, None, Polygon(), spike],
                                   crs=32635).rename_geometry("shape")
    for form in (SPIKE, [SPIKE], [[SPIKE]], [[SPIKE, []], []], np.array(SPIKE), np.array([SPIKE]),
                 [np.array(SPIKE), OUTER + np.array(50)], spike, [far, spike], [None, SPIKE, far],
                 (shape for shape in [spike]), MultiPolygon([far, spike]), mapping(spike),
                 GeometryCollection([MultiPolygon([spike]), far]), Foreign(spike), [Foreign(spike)],
                 mapping(MultiPolygon([far, spike])), Polygon([(*at, 7) for at in SPIKE]), frame,
                 frame.geometry, frame.geometry.values, frame.geometry.to_numpy(),
                 frame.__geo_interface__, spike.exterior.coords):
        assert cost(polygons=form) == 10
    assert cost(polygons=[]) == cost(polygons=Polygon()) == cost(polygons=frame[:0]) == 8


def test_holes_and_overlaps():
    for form in (Polygon(OUTER, [HOLE]), [[OUTER, HOLE]], mapping(Polygon(OUTER, [HOLE]))):
        assert cost((3, 3), (6, 3), polygons=form) == 3
        assert np.isnan(cost((3, 3), (20, 3), polygons=form))
    for form in ([OUTER, HOLE], MultiPolygon([Polygon(OUTER), Polygon(HOLE)])):
        assert lacas.solve(None, (3, 3), (6, 3), polygons=form).reason == "start_blocked"


def test_lines_are_walls():
    line, wall = LineString([(4, -5), (4, 0), (4, 3)]), LineString([(4, -4), (4, 2)])
    for world in (dict(polygons=line), dict(polygons=MultiLineString([line])),
                  dict(polygons=[], segments=[line]), dict(polygons=[], segments=[[4, -5, 4, 3]]),
                  dict(points=POINTS, segments=geopandas.GeoSeries([wall]))):
        assert cost(**world) == 10
    with pytest.raises(ValueError, match="segments must be lines"):
        cost(points=POINTS, segments=box(0, 0, 1, 1))
    with pytest.raises(ValueError, match="polygons has a point"):
        cost(polygons=[Point(1, 1)])


def test_a_boundary_is_the_union_of_its_polygons():
    bend = [(0, 0), (4, 3), (8, 0), (4, 9)]
    for form in (bend, Polygon(bend), Polygon(bend).exterior):
        assert cost(boundary=form) == 10
    for rooms in ([box(0, 0, 4, 1), box(4, 0, 8, 1)], [box(0, 0, 5, 1), box(3, 0, 8, 1)]):
        assert cost((0, 0.5), (8, 0.5), boundary=rooms) == 8
    assert lacas.solve(None, (1, 1), (3, 3), boundary=[[OUTER, HOLE]]).reason == "goal_blocked"
    with pytest.raises(ValueError, match="boundary must be"):
        cost(boundary=LineString(bend))


def test_points_and_ends_as_geometries():
    series = geopandas.GeoSeries([Point(at) for at in POINTS], index=[7, 5, 3, 1], crs=32635)
    for points in (series, series.to_frame("geometry"), list(series), MultiPoint(POINTS),
                   series.__geo_interface__):
        world = lacas.World(points, segments=WALL)
        assert world.solve(Point(0, 0), series[5]).path.tolist() == [0, 2, 1]
        assert world.distance_matrix(series.iloc[:1], points)[0, :3].tolist() == [0, 10, 5]
    assert lacas.World(geopandas.GeoSeries([Point(0, 0, 0), Point(0, 0, 2)])).solve(0, 1).cost == 2
    for bad in ([Point(0, 0), None], [Point(0, 0), Point()], [Point(0, 0), box(0, 0, 1, 1)]):
        for points in (bad, geopandas.GeoSeries(bad)):
            with pytest.raises(ValueError, match="points must all be Points, and row 1"):
                lacas.World(points)


@pytest.mark.filterwarnings("ignore:The array interface")
def test_geometries_in_a_plain_series_or_an_iterator():
    for form in (pd.Series, iter):
        wall = LineString([(4, -4), (4, 2)])
        world = lacas.World(form([Point(at) for at in POINTS]), segments=form([wall]))
        assert world.solve_many(form([Point(0, 0), Point(4, 3)]), 1).cost.tolist() == [10, 5]
    with pytest.raises(ValueError, match="starts must all be Points, and row 1"):
        world.solve_many([Point(0, 0), (1, 1)], 0)


def test_degrees_and_mixed_systems_are_refused():
    spike, ends = geopandas.GeoSeries([Polygon(SPIKE)]), geopandas.GeoSeries([Point(0, 0)])
    degrees = spike.set_crs(4326)
    for form in (degrees, geopandas.GeoDataFrame(geometry=degrees), degrees.values, [degrees]):
        with pytest.raises(ValueError, match="polygons is in degrees"):
            cost(polygons=form)
    world = lacas.World(polygons=spike.set_crs(32635))
    assert world.solve(ends.set_crs(32635), (8, 0)).cost == 10
    for system, words in ((4326, "starts is in degrees"), (32634, "starts has another")):
        with pytest.raises(ValueError, match=words):
            world.solve_many(ends.set_crs(system), (8, 0))


def picture(drawable, **style):
    """Its axes, and a function that gives the colour at a point: white, grey or red."""
    canvas = FigureCanvasAgg(Figure())
    ax = drawable.plot(canvas.figure.subplots(), **style)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())

    def colour(*at):
        x, y = ax.transData.transform(at)
        red, green, _, _ = pixels[int(len(pixels) - y), int(x)]
        return "white" if green == 255 else "red" if red > 250 else "grey"
    return ax, colour


def test_pictures_show_what_is_solid_and_where_the_path_goes():
    style = dict(color="red", linewidth=5)
    _, colour = picture(lacas.solve(None, (3, 3), (6, 3), polygons=[[OUTER, HOLE]]), **style)
    assert [colour(1, 1), colour(4, 5), colour(4.5, 3)] == ["grey", "white", "red"]
    _, colour = picture(lacas.World(boundary=[Polygon(OUTER, [HOLE]), box(11, 0, 13, 9)]))
    assert [colour(x, 4) for x in (1, 4, 10, 12)] == ["white", "grey", "grey", "white"]
    _, colour = picture(lacas.solve(None, (0.5, 0.5), (1.5, 0.5), grid=[[0, 1, 0], [0, 0, 0]]))
    assert [colour(1.2, 0.2), colour(1.2, 1.5)] == ["grey", "white"]
    world = lacas.World(np.pad(POINTS, ((0, 0), (0, 1))), boxes=[[3, -4, -1, 5, 1, 1]])
    ax, colour = picture(world.solve_many(0, [1, 3]), **style)
    assert [colour(4, -1), colour(6, 1.5), colour(7, -3)] == ["grey", "red", "white"]
    assert ax.get_xlabel() == "axis 0 of 3"
    drawn = len(ax.collections)
    world.solve(0, (1, 1, 1)).plot(ax)
    assert len(ax.collections) == drawn + 2
    for drawable in (lacas.solve(POINTS, 0, 1, segments=WALL, algorithm="astar", record_tree=True),
                     world.solve_many([], [])):
        assert len(picture(drawable)[0].lines) == 1
