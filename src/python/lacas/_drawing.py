"""Pictures, with matplotlib. Beyond the plane they show the first two axes."""
from __future__ import annotations

import weakref
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import ListedColormap
from matplotlib.path import Path

from ._ends import Ends
from ._native import Floats
from ._scene import Arrays, Scene
from ._shapes import wound

SOLID, WALL, LOCATION, TREE = "#c9ced6", "#4b5563", "#9ca3af", "#a5c8ec"

# The worlds that are drawn, by an artist of each, so that a second path adds only itself.
_backdrops: weakref.WeakKeyDictionary[Any, Arrays] = weakref.WeakKeyDictionary()


def draw(ax: Axes | None, scene: Scene, ends: Ends | None, paths: list[Floats], tree: Floats | None,
         style: dict[str, Any]) -> Axes:
    ax = plt.gca() if ax is None else ax
    if not any(_backdrops.get(artist) is scene.obstacles for artist in ax.collections):
        _backdrops[_draw_world(ax, scene)] = scene.obstacles
    if tree is not None:
        ax.add_collection(LineCollection(list(tree[:, :, :2]), colors=TREE, linewidths=0.5))
    if ends is not None:
        # A row of NaN lifts the pen, so that any number of paths are one line.
        gap = np.full((1, 2), np.nan)
        line = np.concatenate([part for path in paths for part in (gap, path[:, :2])])[1:]
        colour = ax.plot(*line.T, **{"zorder": 3, **style})[0].get_color()
        places = np.concatenate([scene.points[:, :2], ends.added[:, :2]])
        for indices, marker, size in ((ends.starts, "o", 36), (ends.goals, "*", 90)):
            ax.scatter(places[indices, 0], places[indices, 1], marker=marker, color=colour,
                       s=size if len(paths) < 20 else size / 4, zorder=4)
    ax.autoscale_view()
    return ax


def _draw_world(ax: Axes, scene: Scene) -> Any:
    """Returns an artist that is there for as long as the world is."""
    obstacles, dimensions = scene.obstacles, scene.points.shape[1]
    if "cells" in obstacles:
        height, width = obstacles["cells"].shape
        ax.imshow(obstacles["cells"], ListedColormap(["white", SOLID]), vmin=0, vmax=1,
                  origin="upper", extent=(0, width, height, 0))
    if "vertices" in obstacles:
        _draw_polygons(ax, scene)
    if "boxes" in obstacles:
        x, y = obstacles["boxes"][:, [0, dimensions]], obstacles["boxes"][:, [1, dimensions + 1]]
        corners = np.stack([x[:, [0, 1, 1, 0]], y[:, [0, 0, 1, 1]]], axis=-1)
        ax.add_collection(PolyCollection(list(corners), facecolors=SOLID, edgecolors=WALL,
                                         linewidths=0.5, alpha=1 if dimensions == 2 else 0.4))
    if "segments" in obstacles:
        walls = list(obstacles["segments"].reshape(-1, 2, 2))
        ax.add_collection(LineCollection(walls, colors=WALL))
    if dimensions > 2:
        ax.set(xlabel=f"axis 0 of {dimensions}", ylabel=f"axis 1 of {dimensions}")
    ax.set_aspect("equal")
    shown = scene.points[:0] if scene.has_corners else scene.points
    return ax.scatter(shown[:, 0], shown[:, 1], s=4, color=LOCATION, linewidths=0,
                      rasterized=len(shown) > 25_000)


def _draw_polygons(ax: Axes, scene: Scene) -> None:
    vertices, offsets = scene.obstacles["vertices"], scene.obstacles["polygon_offsets"]
    if not len(vertices):
        return
    rings = np.split(vertices, scene.obstacles["ring_offsets"][1:-1])
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    (left, bottom), (right, top) = low - 100 * (high - low), high + 100 * (high - low)
    plane = np.array([[left, bottom], [right, bottom], [right, top], [left, top]])
    outlines = []
    for first, end in zip(offsets, offsets[1:]):
        own = rings[first:end]
        if own and not len(own[0]):
            own[0] = plane
        else:
            own = [wound(ring, anticlockwise=index == 0) for index, ring in enumerate(own)]
        outlines.append(Path.make_compound_path(
            *(Path(np.vstack([ring, ring[:1]]), closed=True) for ring in own)))
    ax.add_collection(PathCollection(outlines, facecolors=SOLID, edgecolors=WALL, linewidths=0.5),
                      autolim=False)
    ax.update_datalim([low, high])
