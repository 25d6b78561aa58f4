#!/usr/bin/env bash
# Denoises one volume on Slurm. It submits the plan, an array of tasks that share the parts, and the
# finish, each of which waits for the one before. Run it on the login node, not through sbatch:
#
#   volume.sh --partition=long --mem=8G 25 tvpwl-cli.jar tvpwl IN.zarr OUT.zarr --axes xyz
#
# 25%5 in place of 25 runs at most 5 tasks at once. Options before that number go to sbatch, as
# --name=value. The memory is 8G unless you name it. denoise.sbatch, which must lie beside this
# script, has the other defaults. If Slurm refuses one of the three jobs, none stays queued.
#
# The finish waits for a task that Slurm requeues. If a task fails, the finish lists the missing
# parts. The same line again then does only those, with any number of tasks. Leave --overwrite out
# of it, since that starts afresh.
set -euo pipefail

refuse() {
  echo "$1" >&2
  exit 2
}

slurm=()
memory=--mem=8G
[[ -z ${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-} ]] || memory=
# The plan may replace a store, so it is held until Slurm has accepted all three jobs.
hold=--hold
[[ -z ${SBATCH_WAIT+set} ]] || hold=
unset SBATCH_ARRAY_INX
# The patterns allow for sbatch's abbreviations, such as --arr.
while [[ ${1:-} == --* ]]; do
  case $1 in
    --ar*) refuse "volume.sh makes the array itself. Leave out $1; as TASKS, 25%5 runs 25 tasks, 5 at once" ;;
    --qu* | --te* | --wr*) refuse "volume.sh cannot chain its three jobs with $1; leave it out" ;;
    --mem=* | --mem-per-*) memory= ;;
    --ho* | --wait) hold= ;;
  esac
  slurm+=("$1")
  shift
done
if (($# < 5)) || [[ ! $3 =~ ^(tv|tgv|tvpwl)$ || $4 == --* || $5 == --* ||
  ! $1 =~ ^([1-9][0-9]*)(%[1-9][0-9]*)?$ ]]; then
  refuse "Usage: volume.sh [--sbatch-option=value ...] TASKS[%AT_ONCE] JAR tv|tgv|tvpwl IN OUT.zarr [options]"
fi
tasks=${BASH_REMATCH[1]}
at_once=${BASH_REMATCH[2]}
jar=$2
store=$5
shift 2
script=$(dirname "$(realpath "$0")")/denoise.sbatch
export TVPWL_SHARDS=$tasks

submitted=()
cancel() {
  ((${#submitted[@]})) || return 0
  scancel "${submitted[@]}"
  echo "No job is left queued. If Slurm refused the array of $tasks tasks, ask for fewer:" \
    "\"scontrol show config\" gives the limit as MaxArraySize." >&2
}
trap cancel EXIT

# Sets job to the job's number. A job that waits for a failed plan is cancelled.
submit() {
  local name=$1 answer
  shift
  answer=$(sbatch --parsable --kill-on-invalid-dep=yes "--job-name=tvpwl-$name" ${memory:+"$memory"} \
    ${slurm[@]+"${slurm[@]}"} "$@")
  job=${answer%%;*}
  submitted+=("$job")
  # With --clusters the answer is NUMBER;CLUSTER, and scancel and scontrol must ask that cluster.
  [[ $answer != *\;* ]] || export SLURM_CLUSTERS=${answer#*;}
}

submit plan ${hold:+"$hold"} --output=tvpwl-%j.log "$script" "$jar" volume plan "$@"
plan=$job
submit work "--array=0-$((tasks - 1))$at_once" "--dependency=afterok:$plan" \
  "$script" "$jar" volume work "$store"
work=$job
submit finish --output=tvpwl-%j.log "--dependency=afterok:$plan,afterany:$work" \
  "$script" "$jar" volume finish "$store"
[[ -z $hold ]] || scontrol release "$plan"
trap - EXIT
echo "Submitted plan $plan, work $work and finish $job. The verdict will be in tvpwl-$job.log."
