"""Reads geometries: shapely's, geopandas', any with `__geo_interface__`, and plain rings."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ._arrays import doubles, numbers
from ._native import Floats

# A point, a line or a polygon by GeoJSON's name, with its lists of vertices.
Part = tuple[str, list[Floats]]


def is_geometry(value: Any) -> bool:
    """Asking the value itself for its `__geo_interface__` would compute that."""
    return (hasattr(type(value), "__geo_interface__") or isinstance(value, Mapping)
            or "__geo_interface__" in getattr(value, "__dict__", ()))


def has_geometries(value: Any) -> bool:
    """Whether it is a geometry, or a list of them."""
    if isinstance(value, (list, tuple)):
        return len(value) > 0 and is_geometry(value[0])
    if isinstance(value, np.ndarray):
        return value.dtype.kind == "O" and value.size > 0 and is_geometry(value.flat[0])
    if hasattr(value, "iloc") and not is_geometry(value):
        return value.ndim == 1 and has_geometries(value.values)
    return is_geometry(value) or getattr(getattr(value, "dtype", None), "name", "") == "geometry"


def common_crs(crs: Any, name: str, value: Any) -> Any:
    """The coordinate system of the arguments so far, with that of one more."""
    for member in value if isinstance(value, (list, tuple)) else ():
        if hasattr(member, "crs"):
            crs = common_crs(crs, name, member)
    own = getattr(value, "crs", None)
    if not hasattr(own, "is_geographic"):
        return crs
    if own is not None and own.is_geographic:
        raise ValueError(f"{name} is in degrees, in which lengths mean nothing; project it first, "
                         f"as with .to_crs({name}.estimate_utm_crs())")
    if crs is not None and own != crs:
        raise ValueError(f"{name} has another coordinate system than the rest; use .to_crs")
    return own


def vertices_of(name: str, coordinates: Any, may_have_z: bool = True) -> Floats:
    array = numbers(name, coordinates)
    if array.size == 0:
        return np.empty((0, 2))
    if array.ndim != 2 or not 2 <= array.shape[1] <= (4 if may_have_z else 2):
        raise ValueError(f"{name} must have rings and lines of shape (n, 2), not {array.shape}")
    return doubles(name, array[:, :2])


def parts_of(name: str, value: Any) -> Iterator[Part]:
    """Missing geometries have none."""
    if hasattr(value, "geom_type") and hasattr(value, "iloc"):
        value = value.geometry.values
    if isinstance(getattr(value, "geom_type", None), str):
        yield from _shapely_parts(name, value)
    elif isinstance(value, Mapping):
        yield from _geojson_parts(name, value)
    elif is_geometry(value):
        yield from _geojson_parts(name, value.__geo_interface__)
    elif value is not None:
        yield from _listed_parts(name, value)


def _shapely_parts(name: str, shape: Any) -> Iterator[Part]:
    kind = shape.geom_type
    if shape.is_empty:
        return
    if kind == "Polygon":
        yield kind, [vertices_of(name, ring.coords) for ring in (shape.exterior, *shape.interiors)]
    elif kind in ("LineString", "LinearRing"):
        yield "LineString", [vertices_of(name, shape.coords)]
    elif kind == "Point":
        yield kind, [np.array(shape.coords, np.float64)]
    else:
        for member in shape.geoms:
            yield from _shapely_parts(name, member)


def _geojson_parts(name: str, shape: Mapping[str, Any]) -> Iterator[Part]:
    kind = str(shape.get("type"))
    nested = {"FeatureCollection": "features", "GeometryCollection": "geometries",
              "Feature": "geometry"}.get(kind)
    single = kind.removeprefix("Multi").replace("LinearRing", "LineString")
    if nested is not None:
        yield from parts_of(name, shape.get(nested))
    elif single not in ("Point", "LineString", "Polygon") or "coordinates" not in shape:
        raise ValueError(f"{name} has a mapping that is no GeoJSON geometry")
    else:
        for member in shape["coordinates"] if "Multi" in kind else [shape["coordinates"]]:
            if len(member) and single == "Point":
                yield single, [doubles(name, numbers(name, [member]))]
            elif len(member):
                yield single, [vertices_of(name, line)
                               for line in (member if single == "Polygon" else [member])]


def _is_ring(value: Any) -> bool:
    """Whether its first item is a pair of numbers. A table's rows are its items."""
    if hasattr(value, "columns") or getattr(value, "dtype", object) != object:
        return getattr(value, "ndim", 0) == 2
    return (_is_list(value) and len(value) > 0 and _is_list(first := next(iter(value)))
            and len(first) > 0 and np.isscalar(next(iter(first))))


def _is_list(value: Any) -> bool:
    return (hasattr(value, "__len__") and not isinstance(value, (str, bytes))
            and not is_geometry(value) and getattr(value, "ndim", 1) > 0)


def _listed_parts(name: str, value: Any) -> Iterator[Part]:
    """One ring, or a list whose items are geometries, rings, or lists of a polygon's rings."""
    if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
        raise ValueError(f"{name} must be geometries or rings, not {type(value).__name__}")
    for item in [value] if _is_ring(value) else value:
        if item is None or has_geometries(item):
            yield from parts_of(name, item)
        elif not _is_list(item):
            raise ValueError(f"{name} must be geometries or rings of the shape (n, 2)")
        else:
            rings = [item] if _is_ring(item) else item
            yield "Polygon", [vertices_of(name, ring, may_have_z=False) for ring in rings]


def points_of(name: str, value: Any) -> Floats:
    """A row for each point. None may be missing, since the indices would shift."""
    if hasattr(value, "iloc"):
        value = value.geometry.values if hasattr(value, "geom_type") else value.values
    if hasattr(value, "geom_type") and not isinstance(value.geom_type, str):
        _check_points(name, (value.geom_type == "Point") & ~value.is_empty)
        axes = [value.x, value.y, value.z] if value.has_z.any() else [value.x, value.y]
        return np.column_stack(axes)
    if isinstance(value, Mapping) and "features" in value:
        value = value["features"]
    items = [value] if is_geometry(value) else value
    members = [list(parts_of(name, item)) if is_geometry(item) else [] for item in items]
    _check_points(name, [{kind for kind, _ in parts} == {"Point"} for parts in members])
    return doubles(name, numbers(name, [rows[0][0] for parts in members for _, rows in parts]))


def _check_points(name: str, is_point: Any) -> None:
    if not np.all(is_point):
        raise ValueError(f"{name} must all be Points, and row {np.argmin(is_point)} is not")


def walls_along(lines: list[Floats]) -> Floats:
    return np.concatenate([np.empty((0, 4))] + [np.hstack([line[:-1], line[1:]]) for line in lines])


def segments_of(name: str, value: Any) -> Floats:
    parts = list(parts_of(name, value))
    if any(kind != "LineString" for kind, _ in parts):
        raise ValueError(f"{name} must be lines; pass solid shapes as polygons")
    return walls_along([lines[0] for _, lines in parts])


def obstacles_of(value: Any) -> tuple[list[list[Floats]], Floats]:
    """Polygons and walls. To the solver, an empty ring would be the whole plane."""
    polygons, lines = [], []
    for kind, rings in parts_of("polygons", value):
        if kind == "Point":
            raise ValueError("polygons has a point, which would block nothing; buffer or drop it")
        if kind == "Polygon":
            polygons.append([ring for ring in rings if len(ring)])
        else:
            lines += rings
    return polygons, walls_along(lines)


def outside_of(value: Any) -> list[Floats]:
    """The rings of one polygon that holds all but the boundary's inside."""
    parts = [(kind, rings) for kind, rings in parts_of("boundary", value) if any(map(len, rings))]
    if not parts or any(kind == "Point" or kind == "LineString" and
                        not np.array_equal(rings[0][0], rings[0][-1]) for kind, rings in parts):
        raise ValueError("boundary must be one or more polygons or closed rings")
    rooms = [[ring for ring in rings if len(ring)] for _, rings in parts]
    if len(rooms) > 1:
        rooms = _united(rooms)
    return [np.empty((0, 2))] + [wound(ring, anticlockwise=index > 0)
                                 for rings in rooms for index, ring in enumerate(rings)]


def _united(rooms: list[list[Floats]]) -> list[list[Floats]]:
    """Or else a shared edge would be a wall, and an overlap solid."""
    from shapely.geometry import Polygon
    from shapely.ops import unary_union

    shapes = [Polygon(rings[0], rings[1:]) for rings in rooms]
    if not all(shape.is_valid for shape in shapes):
        raise ValueError("boundary has several polygons, and one is not valid; see make_valid")
    return [rings for _, rings in _shapely_parts("boundary", unary_union(shapes))]


def wound(ring: Floats, anticlockwise: bool) -> Floats:
    """The solver does not mind, but pictures tell holes by it."""
    with np.errstate(all="ignore"):
        x, y = (ring - ring[0]).T
        area = np.sum(x[:-1] * y[1:] - x[1:] * y[:-1])
    return ring if (area > 0) == anticlockwise else ring[::-1]
