"""Runs programs that follow the protocol of the Grid-based Path Planning Competition."""
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

PATIENCE = os.environ.get("RIVAL_SECONDS") or "120"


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
        # Python's own time limit polls, which would add to the time.
        words = ["timeout", PATIENCE, self.words[0], mode, self.words[1], scenario]
        began = time.perf_counter()
        done = subprocess.run(words, cwd=self.folder, env=dict(os.environ, OMP_NUM_THREADS="1"),
                              stdout=subprocess.DEVNULL)
        return time.perf_counter() - began if done.returncode == 0 else np.inf

    def answer(self, scenario: str) -> Answers | None:
        if np.isinf(self.preparation):
            return None
        seconds = self.call("-run", os.path.abspath(scenario))
        if np.isinf(seconds):
            return None
        rows: Any = np.genfromtxt(self.folder / "result.csv", delimiter=",", names=True, ndmin=1)
        return Answers(seconds, rows["time_cost"] / 1e9, rows["path_length"])
