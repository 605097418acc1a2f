#!/usr/bin/env bash
# Spreads a grid over GNU parallel, one shard a job, and merges the shards into FOLDER.
#
#     bench-parallel.sh SHARDS FOLDER [arguments of `autolearn bench`]
#
# The same command resumes. For hosts that share this file system, give parallel their names:
#
#     PARALLEL='--sshloginfile hosts --workdir .' bench-parallel.sh 64 results models/ --seeds 11
set -euo pipefail

if (($# < 2)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS FOLDER [arguments of autolearn bench]" >&2
    exit 2
fi
shards=$1 folder=$2
shift 2
autolearn=${AUTOLEARN:-autolearn}

# Each job is a whole command, quoted here, so that parallel reads nothing into a path such as {1}.
for ((shard = 1; shard <= shards; shard++)); do
    printf '%q ' "$autolearn" bench --threads 1 --shard "$shard/$shards" --out "$folder/shard-$shard" "$@"
    echo
done | PARALLEL_SHELL=bash parallel >/dev/null || {
    echo "$0: not every shard has finished; the same command resumes" >&2
    exit 2
}

folders=()
for ((shard = 1; shard <= shards; shard++)); do folders+=("$folder/shard-$shard"); done
"$autolearn" merge --out "$folder" -- "${folders[@]}"
