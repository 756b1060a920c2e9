"""The file formats with h5py alone: write an instance, solve it, and read its path."""
import subprocess

import h5py

with h5py.File("instances.h5", "w") as file:
    file.update(points=[[0, 0], [8, 0], [4, 3]], segments=[[4, -4, 4, 2]], start=[0], goal=[1])
subprocess.run(["lacas", "solve", "instances.h5", "-o", "results.h5", "--force"], check=True)
with h5py.File("results.h5") as file:
    status = file["status"].attrs["names"][file["status"][0]]
    first, end = file["path_offsets"][:2]
    print(status, file["cost"][0], file["paths"][first:end])
