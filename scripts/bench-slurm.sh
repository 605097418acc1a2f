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

if [[ -n ${SHARDS:-} ]]; then
    shard=$SLURM_ARRAY_TASK_ID
else
    # Arrays often start at 0, and shards start at 1.
    shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
    SHARDS=$SLURM_ARRAY_TASK_COUNT
fi

# With exec, the signal at the time limit reaches autolearn, which keeps the finished runs.
exec "${AUTOLEARN:-autolearn}" bench --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$shard/$SHARDS" --out "$folder/shard-$shard" "$@"
