"""Shortest paths over locations, among obstacles or with a `connect` function of your own.

    >>> import lacas
    >>> lacas.solve(start=(0, 0), goal=(8, 0), polygons=[[(4, 3), (3, -5), (5, -5)]]).cost
    10.0

`solve` answers one query, and a `World` many. `write_instances` and `read_results` are for the
files of the `lacas` program.
"""
from ._instances import write_instances
from ._native import VERSION
from ._results import Result, Results
from ._results_file import read_results
from ._world import World, solve

__all__ = ["Result", "Results", "World", "read_results", "solve", "write_instances"]
__version__ = VERSION
