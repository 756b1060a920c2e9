"""The solver's options as keywords, and the number of threads."""
from __future__ import annotations

import math
import numbers
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._native import (CHOICES, DEFAULT_OPTIONS, DEFAULT_PLAN, NO_LIMIT, lacas_options, lacas_plan,
                      library)

UNLIMITED = {"time_limit": math.inf, "max_step": math.inf, "max_iterations": NO_LIMIT,
             "memory_limit": NO_LIMIT, "index_limit": NO_LIMIT}
REALS = ("time_limit", "gap", "max_step", "radius", "step")
COUNTS = ("max_iterations", "memory_limit", "batch_size", "neighbors", "seed")
SWITCHES = ("reinsert", "rolling", "record_tree", "omit_path")
NAMES = ("algorithm", "order", "vector", *REALS, *COUNTS, *SWITCHES)
MOST_THREADS = 4096


def make_options(kind: int, keywords: Mapping[str, Any]) -> lacas_options:
    options = lacas_options.from_buffer_copy(DEFAULT_OPTIONS)
    for name, value in keywords.items():
        if name not in NAMES:
            raise TypeError(f"unexpected keyword argument {name!r}; the solver's options are "
                            + ", ".join(sorted(NAMES)))
        if value is None and name not in UNLIMITED:
            continue
        setattr(options, name, _converted(name, value))
        problem = library.lacas_options_problem(options, kind)
        if problem:
            raise ValueError(f"{name}={value!r}: {problem.decode()}")
    return options


def make_plan(index: str, index_limit: int | None) -> lacas_plan:
    plan = lacas_plan.from_buffer_copy(DEFAULT_PLAN)
    plan.index = _converted("index", index)
    plan.index_limit = _converted("index_limit", index_limit)
    return plan


def _converted(name: str, value: Any) -> Any:
    """ctypes would wrap a number that does not fit, and take any text as true."""
    if name in CHOICES:
        choice = str(value).replace("_", "-")
        if choice not in CHOICES[name]:
            raise ValueError(f"{name} must be one of {', '.join(CHOICES[name])}, not {value!r}")
        return CHOICES[name].index(choice)
    if name in SWITCHES:
        if not isinstance(value, (int, np.bool_)):
            raise ValueError(f"{name} must be True or False, not {value!r}")
        return bool(value)
    if name in UNLIMITED and (value is None or value == math.inf):
        return UNLIMITED[name]
    is_number = isinstance(value, (float, int, numbers.Real))
    if not is_number:
        raise ValueError(f"{name} must be a number, not {value!r}")
    if name in REALS:
        return float(value)
    if not 0 <= value < 2**(64 if name == "seed" else 63) or value % 1:
        raise ValueError(f"{name} must be a whole number that is not negative, not {value!r}")
    return int(value)


def thread_count(threads: int | None) -> int:
    """None or 0 follows the same rule as the program."""
    asked = 0 if threads is None else _converted("threads", threads)
    cores = len(os.sched_getaffinity(0))
    return min(int(asked) or _count_in("OMP_NUM_THREADS")
               or min(_count_in("SLURM_CPUS_PER_TASK") or cores, cores), MOST_THREADS)


def _count_in(variable: str) -> int:
    found = re.match(r"\s*\+?(\d+)", os.environ.get(variable, ""))
    return int(found[1]) if found else 0
