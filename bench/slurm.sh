#!/bin/sh
# One shard of a benchmark, as a task of a Slurm job array. The arguments go to `mixplan bench`.
#
#   sbatch --array=1-20 bench/slurm.sh --seeds 0-999 --strategy auto --solver rival=./a.out
#   mixplan merge shards/*.csv -o results.csv          once the array has finished
#
# A task that was cut off resumes when it runs again. To submit only some, say how many there are in all:
#   SHARDS=20 sbatch --array=3,17 bench/slurm.sh ...
#
# MIXPLAN names the program (default: mixplan on the PATH), and SHARD_DIR the folder (default: shards).
#
#SBATCH --job-name=mixplan-bench
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=1G
#SBATCH --time=1:00:00
#SBATCH --requeue
set -eu

shard=${SLURM_ARRAY_TASK_ID:?submit this as a job array: sbatch --array=1-N}
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
folder=${SHARD_DIR:-shards}

mkdir -p "$folder"
exec "${MIXPLAN:-mixplan}" bench --shard "$shard/$shards" -o "$folder/$shard.csv" "$@"
