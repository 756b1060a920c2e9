#!/bin/bash
# One task of a campaign: a shard of one run. By hand, from the folder that the job file's paths
# start in, with one index for each run and shard:
#
#     sbatch --array=0-7 --cpus-per-task=16 solve.sh JOB.ini [PROGRAM [FIRST [PYTHON]]]
#
# PROGRAM is the path of lacas. FIRST is added to the index, for more tasks than MaxArraySize.
# PYTHON runs an oracle in Python, also where the task does not inherit its environment.
# On the warning signal, the task saves its work and requeues itself.
#
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --signal=B:USR1@60
#SBATCH --open-mode=append
set -u

# Slurm sends TERM when it cancels or pre-empts the task, and then decides about requeueing itself.
signal=none
trap 'signal=warning' USR1
trap 'signal=end' TERM

job=${1:?usage: solve.sh JOB.ini [PROGRAM [FIRST [PYTHON]]]}
lacas=${2:-lacas}
task=$((${3:-0} + ${SLURM_ARRAY_TASK_ID:-0}))
restarts=${SLURM_RESTART_COUNT:-0}
export LACAS_PYTHON=${4:-${LACAS_PYTHON:-}}

# Modules and profiles must not leave allocated cores idle. lacas itself looks past OMP_NUM_THREADS,
# which stays for the libraries of a plug-in.
unset OMP_THREAD_LIMIT OMP_MAX_ACTIVE_LEVELS GOMP_CPU_AFFINITY
# Binding piles threads up if it names cores or one place, or if tasks can use each other's cores.
shopt -s nocasematch
if [[ ${OMP_PLACES:-} == *[0-9]* || ${OMP_PROC_BIND:-} =~ master|primary ]] ||
    (($(OMP_NUM_THREADS='' nproc) > ${SLURM_CPUS_ON_NODE:-0})); then
    unset OMP_PLACES OMP_PROC_BIND
fi

finished_instances() {
    "$lacas" run --step count --task "$task" -- "$job"
}

echo "task $task starts on $HOSTNAME at $(date '+%F %T'), after $restarts restarts"
before=$(finished_instances) || exit

"$lacas" run --step solve --task "$task" -- "$job" &
solver=$!
# The request is repeated, because one that comes while the program is starting can be lost.
while kill -0 "$solver" 2>/dev/null; do
    if [[ $signal != none ]]; then
        kill -USR1 "$solver" 2>/dev/null
    fi
    sleep 0.2
done
wait "$solver"
status=$?

# Invalid instances (3) are rows of the results, not a failure of the task.
if ((status == 0 || status == 3)); then
    exit 0
fi
# 75: it saved its work. 138: the signal came before it had begun.
if [[ $signal != warning ]] || ((status != 75 && status != 138)); then
    exit "$status"
fi

after=$(finished_instances) || exit
if ((after <= before && restarts > 0)); then
    echo "task $task gives up: it finished no instance since it was requeued." \
        "Give it more time, or lower time-limit, and submit again." >&2
    exit 1
fi
echo "task $task has finished $after instances, and requeues itself"
# The task is on this cluster, whichever one the user's shell looks at.
unset SLURM_CLUSTERS "${!SCONTROL_@}"
scontrol requeue "${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}${SLURM_ARRAY_TASK_ID:+_$SLURM_ARRAY_TASK_ID}"
