#!/usr/bin/env bash
# Builds the source package and from it the wheel, installs that, and tests it outside the checkout.
# The argument is a virtual environment with the tools that .ci/run lists. The build is unoptimised, to be quick.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/..")
PATH="$(realpath "$1")/bin:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$scratch/target}"

echo "-- the wheel, from the source package"
(cd "$checkout" && maturin sdist --out "$scratch/dist" >/dev/null)
cd "$scratch"
MATURIN_PEP517_ARGS="--profile dev" pip wheel --quiet --no-build-isolation --wheel-dir dist dist/*.tar.gz
pip install --quiet --force-reinstall dist/autolearn-*-cp310-abi3-*.whl

echo "-- its stubs and its tests"
python -m mypy.stubtest --mypy-config-file "$checkout/pyproject.toml" autolearn
pytest --quiet -p no:cacheprovider "$checkout/learn-python/tests"
