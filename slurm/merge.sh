#!/bin/bash
# Merges each run whose shards are all finished, names the others, and writes the report. By hand:
#
#     sbatch --dependency=afterany:ARRAY_JOB_ID merge.sh JOB.ini [PROGRAM]
#
#SBATCH --ntasks=1
#SBATCH --open-mode=append
exec "${2:-lacas}" run --step merge -- "${1:?usage: merge.sh JOB.ini [PROGRAM]}"
