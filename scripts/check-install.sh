#!/usr/bin/env bash
# Shows that the project installs, outside the checkout, in each way that a user may get it.
# The git URL serves the last commit. Builds are unoptimised, and share one folder, to be quick.
# The argument is the virtual environment for check-python.sh.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/..")
environment=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR="$scratch/target" CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_OPT_LEVEL=0
libraries=(learn-core learn-regular learn-session oracles learn-register learn-passive learn-stochastic autolearn bench-suite)

learns_the_sample() {
    "$1/bin/autolearn" learn tickets.dot -o "$1/learned.dot"
    "$1/bin/autolearn" equiv tickets.dot "$1/learned.dot"
}

echo "-- cargo package"
(cd "$checkout" && cargo package --quiet --workspace --exclude learn-python --allow-dirty --no-verify)
cd "$scratch"
cp "$checkout/models/tickets.dot" .
for package in target/package/*.crate; do tar -xzf "$package"; done

# The unpacked packages stand in for the registry, so building them verifies them too.
mkdir .cargo
{
    echo '[patch.crates-io]'
    for library in "${libraries[@]}"; do echo "$library = { path = '$(echo "$scratch/$library"-*)' }"; done
} >.cargo/config.toml

echo "-- the binary, from the packages"
cargo install --quiet --debug --path learn-cli-* --root from-packages
learns_the_sample from-packages

echo "-- the README's example, in a new crate"
cargo new --quiet --vcs none user
echo 'autolearn = "0.1"' >>user/Cargo.toml
awk '/^```rust/ { inside = 1; next } /^```/ && inside { exit } inside' "$checkout/README.md" >user/src/main.rs
(cd user && cargo run --quiet 2> >(grep -v -i -e patch -e '^ ' -e '^$' >&2))
dependencies=$(cd user && cargo tree --quiet --prefix none 2>/dev/null)
if grep -E '^(rusqlite|libsqlite3-sys|plotters|clap|learn-register|learn-passive|learn-stochastic) ' <<<"$dependencies"; then
    echo "a user of the libraries should not have to build these" >&2
    exit 1
fi

echo "-- the binary, from a git URL"
rm -r .cargo
cargo install --quiet --debug --locked --git "file://$checkout" learn-cli --root from-git
learns_the_sample from-git

"$checkout/scripts/check-python.sh" "$environment"
