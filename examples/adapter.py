#!/usr/bin/env python3
"""Python's bounded queue behind the line protocol. Learn it with

    autolearn learn --exec examples/adapter.py --inputs put,get -o queue.dot
"""

import queue
import sys

for line in sys.stdin:
    request, reply = line.strip(), "ok"
    try:
        if request == "reset":
            system = queue.Queue(maxsize=3)
        elif request == "put":
            system.put_nowait("item")
        elif request == "get":
            reply = system.get_nowait()
        else:
            sys.exit(f"unknown input {request!r}")
    except (queue.Empty, queue.Full) as refusal:
        reply = type(refusal).__name__
    print(reply, flush=True)  # Without the flush, the learner waits in vain.
