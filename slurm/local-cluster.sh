#!/bin/bash
# A private Slurm cluster on this machine's loopback address, for trying campaigns. It needs the
# programs of slurm-wlm and munge, and touches nothing outside FOLDER.
#
#     eval "$(local-cluster.sh start FOLDER)"     # sets SLURM_CONF
#     local-cluster.sh stop FOLDER
#
# CLUSTER_PORT (and the next one), CLUSTER_CPUS and CLUSTER_ARRAY_SIZE change the defaults, and
# CLUSTER_SETTINGS holds further lines for slurm.conf.
set -eu
PATH=$PATH:/usr/sbin
# A profile's filters would hide the node and the jobs.
unset SLURM_CLUSTERS "${!SINFO_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"

write_configuration() {
    local host port=${CLUSTER_PORT:-$((20000 + 2 * (RANDOM % 5000)))}
    host=$(hostname -s)
    cat <<END
ClusterName=local
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
# cred_expire is also how long a requeued job waits.
AuthInfo=socket=$folder/munge.socket,cred_expire=5
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=${CLUSTER_ARRAY_SIZE:-1001}
ReturnToService=2
KillWait=10
NodeName=$host NodeAddr=127.0.0.1 CPUs=${CLUSTER_CPUS:-$(nproc)} RealMemory=16000
PartitionName=local Nodes=ALL Default=YES MaxTime=INFINITE State=UP
${CLUSTER_SETTINGS:-}
END
}

# Runs a test until it holds, for at most 30 seconds.
await() {
    for _ in $(seq 150); do
        if "$@"; then
            return 0
        fi
        sleep 0.2
    done
    return 1
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

queue_is_empty() {
    [[ -z $(squeue --noheader 2>/dev/null) ]]
}

has_ended() {
    [[ $(ps -o stat= -p "$1") != [^Z]* ]]
}

start() {
    if [[ -e $folder/slurmctld.pid ]]; then
        echo "$0: a cluster may be running in $folder; stop it first" >&2
        exit 1
    fi
    rm -rf "$folder/state" "$folder/spool" "$folder/munge.key"
    mkdir "$folder/state" "$folder/spool"
    (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
    write_configuration >"$SLURM_CONF"
    # --force lets munged use a folder that it would otherwise find too open or too closed.
    munged --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
        --pid-file="$folder/munged.pid" --log-file="$folder/munged.log" \
        --seed-file="$folder/munged.seed" >&2
    if ! { slurmctld >&2 && slurmd >&2 && await node_is_idle; }; then
        echo "$0: the cluster did not start; see the logs in $folder" >&2
        stop
        exit 1
    fi
    printf 'export SLURM_CONF=%q\n' "$SLURM_CONF"
}

stop() {
    local daemon pid
    if [[ -s $folder/slurmctld.pid ]] && scancel --user="$(id -un)"; then
        await queue_is_empty || echo "$0: some jobs did not end" >&2
    fi
    for daemon in slurmd slurmctld munged; do
        pid=$(cat "$folder/$daemon.pid" 2>/dev/null) || continue
        if [[ $(ps -o comm= -p "$pid") == "$daemon"* ]] && kill "$pid"; then
            await has_ended "$pid" || kill -KILL "$pid"
        fi
        rm -f "$folder/$daemon.pid"
    done
}

if [[ $# != 2 || ($1 != start && $1 != stop) ]]; then
    echo "usage: $0 start|stop FOLDER" >&2
    exit 2
fi
mkdir -p "$2"
folder=$(realpath "$2")
if [[ $folder == *[^[:alnum:]/._-]* || ${#folder} -gt 80 ]]; then
    echo "$0: Slurm needs a short folder path of plain characters, such as /tmp/cluster" >&2
    exit 2
fi
export SLURM_CONF=$folder/slurm.conf
if [[ $1 == start ]]; then
    start
else
    stop
fi
