#!/usr/bin/env bash
# Denoises one volume on Slurm. It submits the plan, an array of tasks that share the parts, and the
# finish, each of which waits for the one before. Run it on the login node, not through sbatch:
#
#   volume.sh --partition=long --mem=8G 25 tvpwl-cli.jar tvpwl IN.zarr OUT.zarr --axes xyz
#
# Options before the number of tasks go to sbatch, as --name=value. denoise.sbatch, which must lie
# beside this script, has the defaults.
#
# The finish waits for a task that Slurm requeues. If a task fails, the finish lists the missing
# parts. The same line again then does only those, with any number of tasks. Leave --overwrite out
# of it, since that starts afresh.
set -euo pipefail

slurm=()
while [[ ${1:-} == --* ]]; do
  slurm+=("$1")
  shift
done
if (($# < 5)) || [[ ! $1 =~ ^[1-9][0-9]*$ || $4 == --* || $5 == --* ]]; then
  echo "Usage: volume.sh [sbatch options] TASKS JAR tv|tgv|tvpwl IN OUT.zarr [options]" >&2
  exit 2
fi
tasks=$1
jar=$2
store=$5
shift 2
script=$(dirname "$(realpath "$0")")/denoise.sbatch
export TVPWL_SHARDS=$tasks

# Prints the job's number. A job that waits for a failed plan is cancelled.
submit() {
  local name=$1
  shift
  sbatch --parsable --kill-on-invalid-dep=yes "--job-name=tvpwl-$name" ${slurm[@]+"${slurm[@]}"} "$@" |
    cut -d ';' -f 1
}

plan=$(submit plan --output=tvpwl-%j.log "$script" "$jar" volume plan "$@")
work=$(submit work "--array=0-$((tasks - 1))" "--dependency=afterok:$plan" \
  "$script" "$jar" volume work "$store")
finish=$(submit finish --output=tvpwl-%j.log "--dependency=afterok:$plan,afterany:$work" \
  "$script" "$jar" volume finish "$store")
echo "Submitted plan $plan, work $work and finish $finish. The verdict will be in tvpwl-$finish.log."
