#!/usr/bin/env python3
"""Runs the `sh` blocks of the README and the manual, and checks their links to local files.

Each page runs in a scratch copy of the repository, with autolearn on the PATH.
The `rust` blocks are doctests of bench-suite.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# `cargo run` starts the program from the workspace's build, which the tests share. A build of its own would
# pick other features of the dependencies, and take minutes. The tests have a step of their own in .ci/run.
PRELUDE = """
set -eu
cargo() {
    [ "$1" != test ] || return 0
    [ "$1" = run ] || return 2
    local program=autolearn
    while (($#)) && [ "$1" != -- ]; do
        [ "$1" != --example ] || program=examples/$2
        shift
    done
    (cd "$CHECKOUT" && "$BINARIES/$program" "${@:2}")
}
"""


def broken_links(page, text):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", text, flags=re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    return [f"no such file: {target}" for target in targets if not (page.parent / target).exists()]


def failed_commands(text, environment):
    script = "".join(re.findall(r"^```sh\n(.*?)^```", text, flags=re.S | re.M))
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT, scratch, dirs_exist_ok=True, ignore=shutil.ignore_patterns("target", ".git"))
        run = subprocess.run(["bash", "-xc", PRELUDE + script], cwd=scratch, env=environment, text=True,
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return [f"status {run.returncode} after:\n{run.stdout[-2000:]}"] if run.returncode else []


def main():
    subprocess.run(["cargo", "build", "--workspace", "--bins", "--examples", "--quiet"], cwd=ROOT, check=True)
    binaries = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug"
    environment = os.environ | {"PATH": f"{binaries}:{os.environ['PATH']}", "CHECKOUT": str(ROOT), "BINARIES": str(binaries)}
    failed = False
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text(encoding="utf-8")
        faults = broken_links(page, text) + failed_commands(text, environment)
        print(f"{page.relative_to(ROOT)}: {'; '.join(faults) or 'ok'}", flush=True)
        failed |= bool(faults)
    sys.exit(failed)


if __name__ == "__main__":
    main()
