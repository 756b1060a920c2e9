"""Draws one motion of the arm of arm.c, from the front and from above.

    python3 arm_picture.py results/arm/arm.auto.h5 [ROW] >arm.svg"""
import sys
from typing import Any, Iterator

import h5py
import numpy as np

# As in arm.c: d, a, alpha and the radius.
LINKS = [(0.089, 0, np.pi / 2, 0.06), (0, -0.425, 0, 0.055), (0, -0.392, 0, 0.045),
         (0.109, 0, np.pi / 2, 0.04), (0.095, 0, -np.pi / 2, 0.04), (0.18, 0.04, 0, 0.025)]
PIXELS_PER_METRE = 230
POSES_SHOWN = 7

# A title, where the base is drawn, and the directions right, down and towards the eye.
VIEWS = [("from the front", (170, 245),
          [[-0.34, -0.94, 0], [-0.32, 0.12, -0.94], [-0.88, 0.32, 0.34]]),
         ("from above", (610, 130), [[0, -1, 0], [-1, 0, 0], [0, 0, 1]])]


def frame_origins(angles: Any) -> Any:
    origins, axes = [np.zeros(3)], np.eye(3)
    for angle, (d, a, alpha, _) in zip(angles, LINKS):
        c, s = np.cos(angle), np.sin(angle)
        axes = axes @ [[c, -s, 0], [s, c, 0], [0, 0, 1]]
        origins.append(origins[-1] + axes @ [a, 0, d])
        c, s = np.cos(alpha), np.sin(alpha)
        axes = axes @ [[1, 0, 0], [0, c, -s], [0, s, c]]
    return np.array(origins)


def evenly_along(path: Any, count: int) -> Any:
    lengths = np.r_[0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))]
    at = np.linspace(0, lengths[-1], count)
    return np.transpose([np.interp(at, lengths, angles) for angles in path.T])


def draw(path: Any, obstacles: Any, base: tuple[int, int], axes: Any) -> Iterator[str]:
    def line(points: Any, width: float, colour: str, opacity: float = 1) -> str:
        pixels = base + points @ axes[:2].T * PIXELS_PER_METRE
        return (f'<path d="M{" ".join(f"{x:.1f},{y:.1f}" for x, y in pixels)}" stroke="{colour}" '
                f'stroke-width="{width * PIXELS_PER_METRE:.1f}" opacity="{opacity}"/>')

    solids = [(row[:6].reshape(2, 3), 2 * row[6], "#555", 1.0) for row in obstacles]
    for number, angles in enumerate(evenly_along(path, POSES_SHOWN)):
        origins = frame_origins(angles)
        look = {0: ("#009e73", 0.9), POSES_SHOWN - 1: ("#0072b2", 0.9)}.get(number, ("#89a", 0.3))
        solids += [(origins[i:i + 2], 2 * link[3], *look) for i, link in enumerate(LINKS)]
    yield line(np.array([[-0.9, -0.7, 0], [-0.9, 0.7, 0], [0.2, 0.7, 0], [0.2, -0.7, 0],
                         [-0.9, -0.7, 0]]), 0.005, "#bbb")
    for solid in sorted(solids, key=lambda solid: float(solid[0].mean(0) @ axes[2])):
        yield line(*solid)
    yield line(np.array([frame_origins(angles)[-1] for angles in evenly_along(path, 80)]), 0.01,
               "#d55e00")


def print_picture(results: str, row: int) -> None:
    with h5py.File(results) as file:
        path = file["path_points"][slice(*file["path_offsets"][row:row + 2])]
        numbers = file.attrs.get("oracle_arg", "").replace(",", " ").split()
    if len(path) == 0:
        sys.exit(f"row {row} has no path")
    print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 360" width="800">'
          '<rect width="800" height="360" fill="white"/>')
    for title, base, axes in VIEWS:
        print(f'<text x="{base[0]}" y="24" text-anchor="middle" font-family="sans-serif" '
              f'font-size="14">{title}</text>',
              '<g fill="none" stroke-linecap="round" stroke-linejoin="round">',
              *draw(path, np.array(numbers, float).reshape(-1, 7), base, np.array(axes)), "</g>",
              sep="\n")
    print("</svg>")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    print_picture(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 0)
