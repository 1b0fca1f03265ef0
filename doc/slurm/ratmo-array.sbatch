#!/bin/sh
#SBATCH --job-name=ratmo
#SBATCH --requeue
#SBATCH --open-mode=append

# Each task of a job array does one shard of a census or a batch:
#
#   sbatch --array=0-99 --cpus-per-task=8 ratmo-array.sbatch 100 shards census --points 7 --grid 5x5x5
#   ratmo merge shards/*.shard
#
# A task that was preempted or ran out of time resumes from its file in the folder: submit the same
# line again, for all tasks or for some. Set RATMO if the command is not on the PATH.
set -eu

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=0-(N-1) ratmo-array.sbatch N FOLDER census|batch ARGUMENTS..." >&2
  exit 2
fi
shards=$1 folder=$2
shift 2

mkdir -p "$folder"
exec "${RATMO:-ratmo}" "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$folder/$SLURM_ARRAY_TASK_ID.shard"
