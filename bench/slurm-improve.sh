#!/bin/sh
# One search for one instance, as a task of a Slurm job array. Further arguments go to `mixplan solve`.
#
#   sbatch --array=1-20 bench/slurm-improve.sh in.txt best.txt --time-limit 8h
#
# Each task has its own seed, plan and checkpoint, and offers its plan to best.txt when it ends or is told to stop. A
# task that was cut off resumes when it runs again. To gather the plans at any time:
#   mixplan improve in.txt best.txt runs/*.txt --gather
#
# MIXPLAN names the program (default: mixplan on the PATH), and RUN_DIR the folder (default: runs).
#
#SBATCH --job-name=mixplan-improve
#SBATCH --cpus-per-task=4
#SBATCH --mem=3G
#SBATCH --time=8:10:00
#SBATCH --requeue
set -eu

seed=${SLURM_ARRAY_TASK_ID:?submit this as a job array: sbatch --array=1-N}
instance=${1:?name the instance} best=${2:?name the file for the best plan}
shift 2
mixplan=${MIXPLAN:-mixplan} run=${RUN_DIR:-runs}/$seed

trap : TERM # Slurm signals the solver too, which stops; this script goes on to gather
mkdir -p "${run%/*}"
"$mixplan" solve "$instance" --seed "$seed" -o "$run.txt" --checkpoint "$run.checkpoint" "$@"
exec "$mixplan" improve "$instance" "$best" "$run.txt" --gather
