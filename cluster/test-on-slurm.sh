#!/usr/bin/env bash
# Tests denoise.sbatch and volume.sh on a real one-node Slurm: their sbatch options, refused jobs, and
# tasks that are killed, requeued and retried.
#
# Needs root, a built target/tvpwl-cli.jar, and Debian's slurm-wlm, munge and iproute2. The daemons
# run in namespaces of their own: they have only a loopback network, and they end with this script.
set -euo pipefail
self=$(realpath "$0")
project=$(dirname "$(dirname "$self")")
jar=$project/target/tvpwl-cli.jar

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

if [[ ${1:-} != --inside ]]; then
  ((EUID == 0)) || fail "slurmd needs root"
  [[ -f $jar ]] || fail "build $jar first: mvn -DskipTests package"
  for program in munged slurmctld slurmd sbatch ip; do
    command -v $program >/dev/null || fail "$program is missing: apt-get install slurm-wlm munge iproute2"
  done
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  unshare --net --uts --pid --mount-proc --kill-child "$self" --inside "$work" || {
    tail -n 20 "$work"/*.log >&2
    exit 1
  }
  exit
fi

cd "$2"

await() {
  local what=$1 deadline=$((SECONDS + 240))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain for $what"
    sleep 0.1
  done
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
task_has_one_file() { grep -qs '^\[1/' "tvpwl-${job}_1.log"; }
task_has_state() { [[ $(squeue --noheader --states=all --job "${job}_1" --format=%T) == "$1" ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
task_has_one_part() { grep -qs '^Done: part' "tvpwl-${job}_$1.log"; }
stamps() { find "$1" -name "${2:-*.tif}" -printf '%P %i %T@\n' | sort; }

# SIGKILL, as the kernel sends when memory runs out. This namespace has only our own processes.
kill_task() {
  local id pid
  id=$(squeue --noheader --job "${job}_1" --format=%A)
  scontrol listpids "$id" | awk 'NR > 1 { print $1 }' | while read -r pid; do
    [[ $(cat "/proc/$pid/comm") != java ]] || kill -KILL "$pid"
  done
  await "task 1 to fail" task_has_state FAILED
}

# Sets job to the number of the array, and finish to that of the last job.
submit_volume() {
  local said
  said=$("$project/cluster/volume.sh" --cpus-per-task=1 --mem-per-cpu=600M "$1" "$jar" tvpwl "${@:2}")
  [[ $said =~ work\ ([0-9]+)\ and\ finish\ ([0-9]+) ]] || fail "volume.sh said: $said"
  job=${BASH_REMATCH[1]}
  finish=${BASH_REMATCH[2]}
}

# The heap that denoise.sbatch gives to a stand-in for Java, for these sbatch options.
heap() {
  JAVA_HOME=$PWD/echo sbatch --wait --quiet --cpus-per-task=2 --output=heap.txt --open-mode=truncate \
    "$@" "$project/cluster/denoise.sbatch" "$jar" tv in out
  grep -o -e '-Xmx[0-9]*m' heap.txt
}

# Submits a volume whose steps run the stand-in for Java: [sbatch options] TASKS
echo_volume() {
  JAVA_HOME=$PWD/echo "$project/cluster/volume.sh" --cpus-per-task=1 "$@" "$jar" tv in.zarr out.zarr
}

# Expects volume.sh to fail with these words, and to leave no job: WORDS [sbatch options] TASKS
expect_refusal() {
  local said
  ! said=$(echo_volume "${@:2}" 2>&1) || fail "volume.sh accepted ${*:2}"
  [[ $said == *"$1"* ]] || fail "for ${*:2}, volume.sh said: $said"
  queue_is_empty || fail "a job stayed queued after ${*:2}"
  [[ -z $(find . -name 'tvpwl-*.log') ]] || fail "a job ran after ${*:2}"
}

# Expects one plan, one finish and so many tasks, all with this heap: TASKS HEAP
expect_steps() {
  await "the steps to end" queue_is_empty
  [[ $(cat tvpwl-*.log | grep -o -e "$2 .* volume [a-z]*" | awk '{ print $NF }' | sort | uniq -c |
    xargs) == "1 finish 1 plan $1 work" ]] || fail "the steps were: $(cat tvpwl-*.log)"
  rm tvpwl-*.log
}

test_options() {
  mkdir -p echo/bin
  ln -s /bin/echo echo/bin/java
  [[ $(heap --mem=800M) == -Xmx600m ]] || fail "--mem did not set the heap"
  [[ $(heap --mem-per-cpu=600M) == -Xmx900m ]] || fail "--mem-per-cpu did not set the heap"
  [[ $(heap) == -Xmx300m ]] || fail "the cluster's default did not set the heap"
  [[ $(SLURM_MEM_PER_NODE=9000 heap --mem-per-cpu=600M) == -Xmx900m ]] ||
    fail "the memory of the submitting job set the heap"

  expect_refusal 25%5 --array=0-24%5 25
  expect_refusal 25%5 --arr=0-24 25
  expect_refusal --quiet --quiet 2
  expect_refusal --test-only --test-only 2
  expect_refusal Usage --time 10 2
  expect_refusal MaxArraySize 31
  expect_refusal partition --partition=absent 2

  echo_volume --mem-per-cpu=400M 3%1 >/dev/null
  [[ $(squeue --noheader --name=tvpwl-work --format=%K) == 0-2%1 ]] || fail "the array is not throttled"
  expect_steps 3 -Xmx300m
  SBATCH_ARRAY_INX=0-4 SBATCH_MEM_PER_CPU=800M echo_volume 2 >/dev/null
  expect_steps 2 -Xmx600m
  echo_volume --wait 1 >/dev/null
  expect_steps 1 -Xmx6144m
  echo_volume --hold 1 >/dev/null
  [[ $(squeue --noheader --name=tvpwl-plan --format=%r) == JobHeld* ]] || fail "--hold was lifted"
  scancel --me
  await "the held jobs to go" queue_is_empty
  echo "Passed on $(sinfo --version): each way to name the memory, a throttle, and refused jobs."
}

start_slurm() {
  hostname localhost
  ip link set lo up
  # With 127.0.0.1 alone the resolver takes the machine to have no IPv4, and finds no host at all.
  ip address add 127.0.0.2/8 dev lo
  chmod 755 .
  mkdir state spool
  mungekey --keyfile=munge.key
  munged --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" \
    --seed-file="$PWD/munge.seed" --log-file="$PWD/munge.log"
  export SLURM_CONF=$PWD/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=tvpwl
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket,cred_expire=5
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
MaxArraySize=30
DefMemPerCPU=200
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=9000
PartitionName=test Nodes=localhost Default=YES State=UP
CONF
  slurmctld
  slurmd
  await "the node" node_is_idle
}

start_slurm
test_options
java -jar "$jar" demo demo >/dev/null
for row in A B C; do
  mkdir -p "plate 1/$row"
  for column in 1 2 3 4 5 6 7 8; do
    cp demo/demo-noisy.tif "plate 1/$row/well $column.tif"
  done
done
options=(--shared-fit --tolerance 0.001)

job=$(sbatch --parsable --array=1-3 --cpus-per-task=1 --mem=600M "$project/cluster/denoise.sbatch" \
  "$jar" tvpwl "plate 1" out "${options[@]}")
await "task 1's first file" task_has_one_file
scancel --batch --signal=STOP "${job}_1"
stamps out >before.txt
kill_task
scontrol requeue "${job}_1"
await "all tasks to end" queue_is_empty

[[ $(scontrol show job "$job" | grep -c JobState=COMPLETED) == 3 ]] || fail "a task did not complete"
scontrol show job "${job}_1" | grep -q Restarts=1 || fail "task 1 was not requeued"
grep -E '^[1-7] denoised, [1-7] already done, 0 failed' "tvpwl-${job}_1.log" ||
  fail "the requeued task did not resume"
[[ -z $(stamps out | comm -23 before.txt -) ]] || fail "a finished file was written again"
[[ $(grep -c ',done,' out/tvpwl-batch.csv) == 24 ]] || fail "the record lacks a file"
check=(java -jar "$jar" batch tvpwl "plate 1" out "${options[@]}" --check)
rm "out/A/well 3.tif"
! "${check[@]}" || fail "the check missed a lost file"
TVPWL_SHARDS=3 sbatch --wait --array=2 --cpus-per-task=1 --mem=600M "$project/cluster/denoise.sbatch" \
  "$jar" tvpwl "plate 1" out "${options[@]}"
"${check[@]}" || fail "the retried task did not do its own files"
java -jar "$jar" batch tvpwl "plate 1" alone "${options[@]}" >/dev/null
diff --recursive --exclude=.tvpwl-batch --exclude=tvpwl-batch.csv alone out ||
  fail "the array's files differ from those of a single run"
echo "Passed on $(sinfo --version): 24 files in 3 tasks, one killed and requeued, and one retried."

# So small a weight keeps the noise.
java -jar "$jar" tv demo/demo-noisy.tif "noisy 1.zarr" --weight 0.01 >/dev/null
options=(--part-size "32,32,1" --zarr-version 0.5 --tolerance 0.001)

submit_volume 2 absent.zarr none.zarr
await "the jobs behind a failed plan to go" queue_is_empty

submit_volume 3 "noisy 1.zarr" "out 1.zarr" "${options[@]}"
await "task 1's first part" task_has_one_part 1
scancel --batch --signal=STOP "${job}_1"
stamps "out 1.zarr/.tvpwl-volume/done" '*.json' >before.txt
kill_task
# Slurm itself requeues a running task like this, when it is preempted.
await "task 2's first part" task_has_one_part 2
scontrol requeue "${job}_2"
await "the finish to end" queue_is_empty
grep -q '^Missing: part' "tvpwl-$finish.log" || fail "the finish named no missing part"
awk '/^Missing: part/ && $3 % 3 != 1 { exit 1 }' "tvpwl-$finish.log" ||
  fail "the finish did not wait for the preempted task"
! grep -q multiscales "out 1.zarr/zarr.json" || fail "the unfinished store looks whole"

scontrol requeue "${job}_1"
await "task 1 to end" queue_is_empty
grep -E '^[1-9][0-9]* denoised, [1-9][0-9]* already done' "tvpwl-${job}_1.log" ||
  fail "the requeued task did not resume"
submit_volume 1 "noisy 1.zarr" "out 1.zarr" "${options[@]}"
await "the second finish to end" queue_is_empty
grep '^Finished' "tvpwl-$finish.log" || fail "the same line again did not finish the volume"
[[ -z $(stamps "out 1.zarr/.tvpwl-volume/done" '*.json' | comm -23 before.txt -) ]] ||
  fail "a finished part was done again"
java -jar "$jar" volume plan tvpwl "noisy 1.zarr" alone.zarr "${options[@]}" >/dev/null
java -jar "$jar" volume work alone.zarr >/dev/null 2>&1
java -jar "$jar" volume finish alone.zarr >/dev/null 2>&1
diff --recursive --exclude=.tvpwl-volume alone.zarr "out 1.zarr" ||
  fail "the array's volume differs from that of a single task"
echo "Passed on $(sinfo --version): a volume in 3 tasks, one killed and requeued, and one preempted."
