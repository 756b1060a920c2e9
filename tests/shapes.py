"""Plain geometry for judging worlds of polygons. It shares nothing with the program."""
import heapq
import math
import os
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

needs_gdal = pytest.mark.skipif(not shutil.which(os.environ.get("GDAL_CONFIG", "gdal-config")),
                                reason="the build has no GDAL")
needs_yaml = pytest.mark.skipif(
    not os.environ.get("YAML_DIR") and os.system("echo '#include <yaml.h>' | cc -E - >/dev/null"),
    reason="the build has no libyaml")


def save_map(path, blocked):
    rows = "".join("".join(".@"[int(cell)] for cell in row) + "\n" for row in blocked)
    Path(path).write_text("height {}\nwidth {}\nmap\n".format(*blocked.shape) + rows)


def save_lines(path, lines):
    np.savetxt(path, np.reshape(lines, (-1, 4)), "%.17g", ",", header="x1,y1,x2,y2", comments="")


def edges_of(rings):
    return np.array([(a, b) for ring in rings for a, b in zip(ring, np.roll(ring, -1, 0))], float)


def stored_rings(file):
    return np.split(file["vertices"], file["ring_offsets"][1:-1])


def cell_edges(blocked):
    """Each run of sides that have a free cell on one hand, and a blocked one on the other."""
    def runs(solid):
        bounds = np.argwhere(np.diff(solid[1:] != solid[:-1], axis=1))
        return bounds[:, ::-1].reshape(-1, 2, 2)
    solid = np.pad(blocked, 1, constant_values=True)
    return np.r_[runs(solid), runs(solid.T)[..., ::-1]].astype(float)


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def is_inside(edges, points):
    """By the parity of the edges above each point."""
    a, b, at = edges[:, 0], edges[:, 1], np.asarray(points)[..., None, :]
    spans = (a[:, 0] > at[..., 0]) != (b[:, 0] > at[..., 0])
    return (spans & (cross(b - a, at - a) * (b - a)[:, 0] < 0)).sum(-1) % 2 == 1


def squared_gaps(edges, at):
    """From each edge. Exact for arrays of Fractions."""
    a, along = edges[..., 0, :], edges[..., 1, :] - edges[..., 0, :]
    length = (along * along).sum(-1)
    share = np.clip(((at - a) * along).sum(-1) / np.where(length > 0, length, 1), 0, 1)
    return ((at - a - share[..., None] * along) ** 2).sum(-1)


def squared_line_gaps(edges, line):
    def straddles(lines, others):
        along = lines[..., 1, :] - lines[..., 0, :]
        return math.prod(cross(along, others[..., i, :] - lines[..., 0, :]) for i in (0, 1)) < 0
    gaps = [*squared_gaps(edges, line[:, None]), *squared_gaps(line, edges).T]
    return np.where(straddles(edges, line) & straddles(line, edges), 0, np.min(gaps, 0))


def keeps_exactly(edges, line, radius):
    exact = np.vectorize(Fraction, otypes=[object])
    close = edges[squared_line_gaps(edges, line) < (1.0001 * radius) ** 2]
    return all(squared_line_gaps(exact(close), exact(line)) >= Fraction(radius) ** 2)


def costs_round_arcs(edges, radius, queries):
    """The true optima for ends that keep the radius: Dijkstra over tangents and arcs."""
    ends = np.reshape(queries, (-1, 2))
    # A circle is run round one way, as the sign of its radius says. An end is one without size.
    circles = [(at, 0) for at in ends] + [(at, sign * radius) for sign in (1, -1)
                                          for at in np.unique(edges.reshape(-1, 2), axis=0)]
    least = (radius * (1 - 1e-9)) ** 2
    links, stops = {}, [[] for _ in circles]
    for i, (first, size) in enumerate(circles):
        for j, (second, other) in enumerate(circles):
            apart = math.dist(first, second)
            if apart == 0 or apart < abs(size - other) * (1 - 1e-9):
                continue
            tilt = math.acos(max(-1, min(1, (size - other) / apart)))
            angle = math.atan2(*(second - first)[::-1]) - tilt
            normal = np.array([math.cos(angle), math.sin(angle)])
            line = np.array([first + size * normal, second + other * normal])
            if squared_line_gaps(edges, line).min() >= least:
                leaves, arrives = (i, angle if size else 0), (j, angle if other else 0)
                links.setdefault(leaves, []).append((arrives, math.dist(*line)))
                stops[i].append(leaves)
                stops[j].append(arrives)
    for (centre, size), own in zip(circles[len(ends):], stops[len(ends):]):
        for before, after in ((a, b) for a in set(own) for b in set(own)):
            turn = ((after[1] - before[1]) * np.sign(size) + 1e-7) % math.tau - 1e-7
            angles = before[1] + np.linspace(0, turn, 60) * np.sign(size)
            arc = centre + size * np.c_[np.cos(angles), np.sin(angles)]
            if squared_gaps(edges, arc[:, None]).min() >= least:
                links.setdefault(before, []).append((after, max(turn, 0) * radius))
    return np.array([cheapest(links, (i, 0), (i + 1, 0)) for i in range(0, len(ends), 2)])


def cheapest(links, start, goal):
    waiting, done = [(0, start)], set()
    while waiting:
        cost, node = heapq.heappop(waiting)
        if node == goal:
            return cost
        if node not in done:
            done.add(node)
            for other, length in links.get(node, []):
                heapq.heappush(waiting, (cost + length, other))
    return math.nan
