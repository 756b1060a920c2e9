"""Runs programs that follow the protocol of the Grid-based Path Planning Competition."""
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

PATIENCE = float(os.environ.get("RIVAL_SECONDS") or 120)


@dataclass
class Answers:
    seconds: float  # of the whole process
    times: Any
    costs: Any


class Rival:
    """One program on one map, on one thread. It writes its files into a folder of its own."""

    def __init__(self, program: str, grid: Path) -> None:
        self.name = Path(program).parent.name
        self.words = [program, str(grid)]
        self.folder = Path(f"{self.name}-{grid.stem}")
        (self.folder / "index_data").mkdir(parents=True)
        self.preparation = self.call("-pre", "none")

    def call(self, mode: str, scenario: str) -> float:
        """Seconds; infinite if it failed or took too long."""
        began = time.perf_counter()
        try:
            subprocess.run([self.words[0], mode, self.words[1], scenario], cwd=self.folder,
                           env=dict(os.environ, OMP_NUM_THREADS="1"), timeout=PATIENCE, check=True,
                           stdout=subprocess.DEVNULL)
        except subprocess.SubprocessError:
            return np.inf
        return time.perf_counter() - began

    def answer(self, scenario: str) -> Answers | None:
        if np.isinf(self.preparation):
            return None
        seconds = self.call("-run", os.path.abspath(scenario))
        if np.isinf(seconds):
            return None
        rows: Any = np.genfromtxt(self.folder / "result.csv", delimiter=",", names=True, ndmin=1)
        return Answers(seconds, rows["time_cost"] / 1e9, rows["path_length"])
