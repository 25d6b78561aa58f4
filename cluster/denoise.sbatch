#!/usr/bin/env bash
# Denoises a folder tree as a Slurm array job. Each task takes one shard of the files.
#
#   sbatch --array=0-7 --mem=8G denoise.sbatch tvpwl-cli.jar tvpwl IN_FOLDER OUT_FOLDER --shared-fit
#
# Give --mem or --mem-per-cpu, or a task gets the cluster's default. This script sets neither, as
# sbatch refuses the two together.
#
# A task that is killed, preempted or out of time can be requeued or submitted again: it does only
# what is left. To repeat some tasks alone, name the number of shards of the first submission:
#
#   TVPWL_SHARDS=8 sbatch --array=3,5 --mem=8G denoise.sbatch ...
#
# Afterwards, "java -jar JAR batch METHOD IN_FOLDER OUT_FOLDER [options] --check" lists what is left.
#
# volume.sh submits the steps of one volume through this script too.
#
#SBATCH --job-name=tvpwl
#SBATCH --output=tvpwl-%A_%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
set -euo pipefail

if (($# < 4)); then
  echo "Usage: sbatch --array=0-7 --mem=8G denoise.sbatch JAR tv|tgv|tvpwl IN_FOLDER OUT_FOLDER [options]" >&2
  exit 2
fi
jar=$1
method=$2
shift 2

shards=${TVPWL_SHARDS:-${SLURM_ARRAY_TASK_COUNT:-1}}
if [[ ! $shards =~ ^[1-9][0-9]*$ ]]; then
  echo "TVPWL_SHARDS must be the number of tasks of the first submission, not \"$shards\"" >&2
  exit 2
fi
# An array with gaps could leave files out unseen.
span=$((${SLURM_ARRAY_TASK_MAX:-0} - ${SLURM_ARRAY_TASK_MIN:-0} + 1))
if [[ -z ${TVPWL_SHARDS:-} ]] && ((span != shards)); then
  echo "The array has gaps; use one such as --array=0-7, or set TVPWL_SHARDS" >&2
  exit 2
fi
# A task's number alone decides its files, wherever the array starts, so a retry gets the same ones.
shard=$((${SLURM_ARRAY_TASK_ID:-0} % shards))

if [[ $method != volume ]]; then
  words=(batch "$method" --shard "$shard/$shards" "$@")
elif [[ $1 == work ]]; then
  words=(volume "$@" --shard "$shard/$shards")
else
  words=(volume "$@")
fi

# Java sees the whole node where Slurm uses no cgroups. A quarter of the memory is left to the JVM.
cpus=${SLURM_CPUS_PER_TASK:-1}
megabytes=$((${SLURM_MEM_PER_CPU:-0} * cpus))
# A job that was submitted from another job can inherit the other variable. The smaller one is safe.
per_node=${SLURM_MEM_PER_NODE:-0}
if ((megabytes == 0 || (per_node > 0 && per_node < megabytes))); then
  megabytes=$per_node
fi
limits=("-XX:ActiveProcessorCount=$cpus")
((megabytes == 0)) || limits+=("-Xmx$((megabytes * 3 / 4))m")

# Without a UTF-8 locale Java cannot read accents in its arguments.
export LC_ALL=C.UTF-8
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "${limits[@]}" "-Djava.io.tmpdir=${TMPDIR:-/tmp}" \
  -jar "$jar" "${words[@]}"
