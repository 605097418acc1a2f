#!/usr/bin/env bash
# One shard of a grid for each task of a Slurm array, whose range has no gaps.
#
#     job=$(sbatch --parsable --array=1-64 bench-slurm.sh results models/ --seeds 11)
#     sbatch --dependency=afterany:$job --wrap 'autolearn merge results/shard-* --out results'
#
# Submitting it again resumes. To repeat only some tasks, say how many there were:
#
#     SHARDS=64 sbatch --array=7,31 bench-slurm.sh results models/ --seeds 11
#
#SBATCH --job-name=autolearn-bench
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=4G
#SBATCH --time=04:00:00
set -euo pipefail

if (($# < 1)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N $0 FOLDER [arguments of autolearn bench]" >&2
    exit 2
fi
folder=$1
shift

if [[ -z ${SHARDS:-} ]]; then
    SHARDS=$SLURM_ARRAY_TASK_COUNT
    if ((${SLURM_ARRAY_TASK_MAX:-0} >= SLURM_ARRAY_TASK_MIN + SHARDS)); then
        echo "$0: the array has gaps; to repeat some tasks, set SHARDS to how many there were" >&2
        exit 2
    fi
fi
# Task I runs shard I, and task 0 the last one. So a task's shard does not depend on where the array started.
shard=$(((SLURM_ARRAY_TASK_ID + SHARDS - 1) % SHARDS + 1))

# With exec, the signal at the time limit reaches autolearn, which keeps the finished runs.
exec "${AUTOLEARN:-autolearn}" bench --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$shard/$SHARDS" --out "$folder/shard-$shard" "$@"
