"""Plays a Mealy machine from a JSON file over the line protocol, and sleeps 1 ms for each request."""

import json
import sys
import time

with open(sys.argv[1], encoding="utf-8") as file:
    machine = json.load(file)
steps = {(t["from"], t["input"]): (t["to"], t["output"]) for t in machine["transitions"]}

for line in sys.stdin:
    time.sleep(0.001)
    request = line.strip()
    state, reply = (machine["initial"], "ok") if request == "reset" else steps[state, request]
    print(reply, flush=True)
