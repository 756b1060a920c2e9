#!/bin/bash
# Generates the instances of a campaign's scenarios. By hand:
#
#     sbatch prepare.sh JOB.ini [PROGRAM]
#
#SBATCH --ntasks=1
#SBATCH --open-mode=append
exec "${2:-lacas}" run --step prepare -- "${1:?usage: prepare.sh JOB.ini [PROGRAM]}"
