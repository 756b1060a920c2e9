"""A small problem in any dimension, whose answer shows whether its box was read."""
import numpy as np

STRAIGHT, AROUND = 8, 10


def boxed(dimensions=3):
    """The way round the box leads along the last axis."""
    points = np.zeros((5, dimensions))
    points[:, 0], points[:, -1] = [0, 8, 4, 4, 20], [0, 0, 3, -9, 20]
    boxes = np.array([[3] + [-1] * (dimensions - 1) + [5] + [1] * (dimensions - 1)], float)
    return dict(points=points, boxes=boxes, start=[0], goal=[1])
