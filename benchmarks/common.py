"""What the benchmark scripts share: the release binary, the corpus, and tables."""

import csv
import functools
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@functools.cache
def binary():
    """The program named by AUTOLEARN, or else a fresh release build."""
    if "AUTOLEARN" in os.environ:
        return os.environ["AUTOLEARN"]
    subprocess.run(["cargo", "build", "--quiet", "--release", "-p", "learn-cli"], cwd=ROOT, check=True)
    return str(Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "autolearn")


def corpus(*parts):
    """A path in the folder of benchmark models."""
    if parts[0] in ("baselines", "session"):
        return ROOT.joinpath("benchmarks", *parts)
    if "AUTOLEARN_CORPUS" not in os.environ:
        sys.exit("set AUTOLEARN_CORPUS to the folder that holds models/; corpus.py makes one")
    return Path(os.environ["AUTOLEARN_CORPUS"], *parts)


def read_tsv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def autolearn(*arguments, statuses=(0,)):
    """Runs the command with --json. Returns its object, with `peak_mb` and `cpu_seconds` added."""
    command = [binary(), *map(str, arguments), "--json"]
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            errors.seek(0)
            sys.exit(f"{' '.join(command)} gave status {process.returncode}\n{errors.read().decode()}")
    used = {"peak_mb": usage.ru_maxrss / 1024, "cpu_seconds": usage.ru_utime + usage.ru_stime}
    return json.loads(output or "{}") | used


def queries(result):
    return result["learning"]["queries"] + result["testing"]["queries"]


def cost(result):
    return queries(result) + result["learning"]["symbols"] + result["testing"]["symbols"]


geometric_mean = statistics.geometric_mean


def print_table(header, rows):
    """Prints a Markdown table."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
