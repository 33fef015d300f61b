#!/bin/bash
# Usage: one_node_slurm.sh FOLDER
#
# Runs a one-node Slurm, with its key, state and logs in the empty FOLDER. Prints "ready" once it takes jobs, and stops
# when standard input closes, or after 15 minutes. It can be reached only by entering its namespaces, with nsenter.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
folder=$(realpath "${1:?Usage: one_node_slurm.sh FOLDER}")

fail() {
    echo "$1" >&2
    exit 1
}

# The script starts itself again as process 1 of new namespaces. When that ends, the kernel ends every daemon and job.
if [[ ${2:-} != --inside ]]; then
    ((EUID == 0)) || fail "The test cluster needs root, to create its namespaces. Run make test-slurm as root."
    for program in slurmctld slurmd sbatch munged mungekey ip unshare nsenter; do
        command -v $program >/dev/null ||
            fail "The test cluster needs $program. On Debian: apt-get install slurm-wlm munge iproute2 util-linux"
    done
    unshare --net --mount --pid --fork true ||
        fail "The test cluster needs namespaces, which root may not create here. A container needs CAP_SYS_ADMIN."
    exec unshare --net --mount --pid --fork --kill-child --mount-proc bash "$0" "$folder" --inside
fi
(($$ == 1)) || fail "--inside is for the script's own use. Usage: one_node_slurm.sh FOLDER"

ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, for which glibc takes 127.0.0.1 alone to mean that there is no IPv4.
ip address add 127.0.0.2/8 dev lo
chmod 755 "$folder" # munged refuses a socket that not everyone can reach
mkdir "$folder"/{etc,state,spool}
host=$(hostname -s)

# The node claims the four cores that the profile asks for a group, whatever this machine has.
cat >"$folder/etc/slurm.conf" <<EOF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
AccountingStorageType=accounting_storage/none
MinJobAge=600
KillWait=5
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=test Nodes=ALL Default=YES State=UP
EOF
# The executor plugin strips SLURM_CONF, so the file has to be in Slurm's default folder.
mount --no-mtab --bind "$folder/etc" /etc/slurm

mungekey --create --keyfile="$folder/munge.key"
munged --key-file="$folder/munge.key" --socket="$folder/munge.socket" --pid-file="$folder/munged.pid" \
    --seed-file="$folder/munged.seed" --log-file="$folder/munged.log"
slurmctld -D &>"$folder/slurmctld.log" &
slurmd -D &>"$folder/slurmd.log" &

until [[ $(timeout 5 sinfo --noheader --format=%T 2>/dev/null) == idle ]]; do
    ((SECONDS < 60)) || fail "Slurm did not start within a minute."$'\n'"$(tail -n 15 "$folder"/*.log)"
    sleep 0.2
done
echo ready
read -r -t 900 || true
