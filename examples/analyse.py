"""Write instances, solve them, and read the results into a table. Needs h5py and pandas."""
import subprocess

import h5py
import numpy as np
import pandas as pd


def write_instances(path: str) -> None:
    with h5py.File(path, "w") as file:
        file["points"] = [[0.0, 0.0], [8.0, 0.0], [4.0, 3.0], [4.0, -5.0], [4.0, 0.0]]
        file["segments"] = [[4.0, -4.0, 4.0, 2.0]]
        file["start"] = [0, 0, 0]
        file["goal"] = [1, 4, 2]


def read_results(path: str) -> pd.DataFrame:
    with h5py.File(path, "r") as file:
        table = pd.DataFrame({name: file[name][:] for name in ("instance", "cost", "time")})
        names = file["status"].attrs["names"]
        table["status"] = pd.Categorical.from_codes(file["status"][:], names)
        cuts = file["path_offsets"][1:-1]
        table["path"] = np.split(file["paths"][:], cuts)
        table["path_points"] = np.split(file["path_points"][:], cuts)
    return table


if __name__ == "__main__":
    write_instances("instances.h5")
    subprocess.run(["lacas", "solve", "instances.h5", "-o", "results.h5", "--force"], check=True)
    print(read_results("results.h5")[["instance", "status", "cost", "path"]].to_string(index=False))
