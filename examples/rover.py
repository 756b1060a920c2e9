"""An oracle in Python: a rover may roll down any slope, but climbs only gentle ones.

    lacas solve sites.h5 -o drives.h5 --oracle rover.py --oracle-arg 0.5 --max-step 0.2"""
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

PIECES = 16
steepest = 0.5


def open_run(argument: str) -> None:
    global steepest
    steepest = float(argument or steepest)


def height(points: Floats) -> Floats:
    """One hill in the middle of the unit square."""
    return np.asarray(0.3 * np.exp(-20 * ((points - 0.5) ** 2).sum(axis=-1)))


def connect_many(a: Floats, b: Floats) -> NDArray[np.bool_]:
    rises = np.diff(height(np.linspace(a, b, PIECES + 1)), axis=0)
    return np.asarray(rises.max(axis=0) <= steepest * np.linalg.norm(b - a, axis=1) / PIECES)
