"""Write instances, solve them, and read the results into a table. Needs lacas[files]."""
import subprocess

import lacas

lacas.write_instances("instances.h5", [{
    "points": [[0, 0], [8, 0], [4, 3], [4, -5], [4, 0]],
    "segments": [[4, -4, 4, 2]],
    "start": 0,
    "goals": [1, 4, 2],
}])
subprocess.run(["lacas", "solve", "instances.h5", "-o", "results.h5", "--force"], check=True)
results = lacas.read_results("results.h5", paths=True)
print(results[["instance", "status", "cost", "path"]].to_string(index=False))
