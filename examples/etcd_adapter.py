#!/usr/bin/env python3
"""etcd's leases and one key, behind the line protocol. With etcd at 127.0.0.1:2379, learn them with

    autolearn learn --exec 'examples/etcd_adapter.py 127.0.0.1:2379' --kind register-mealy \\
        --labels grant/0,revoke,keepalive,attach,lease/0 --max-registers 2 -o etcd.svg
"""

import base64
import http.client
import json
import sys
import uuid
from typing import Any

etcd = http.client.HTTPConnection(sys.argv[1])
key = base64.b64encode(f"autolearn/{uuid.uuid4()}".encode()).decode()
granted: list[str] = []


def call(path: str, **fields: str) -> Any:
    etcd.request("POST", f"/v3/{path}", json.dumps(fields).encode())
    reply = json.load(etcd.getresponse())
    if "error" in reply and "lease not found" not in str(reply):
        sys.exit(f"etcd refused {path}: {reply}")
    return reply


def answer(label: str, lease: str) -> str:
    if label == "reset":  # Revoking a lease also deletes the key that is attached to it.
        while granted:
            call("lease/revoke", ID=granted.pop())
        return "ok"
    if label == "grant":
        granted.append(call("lease/grant", TTL="600")["ID"])
        return f"granted({granted[-1]})"
    if label == "revoke":
        return "not_found" if "error" in call("lease/revoke", ID=lease) else "ok"
    if label == "keepalive":
        return "ok" if "TTL" in call("lease/keepalive", ID=lease)["result"] else "not_found"
    if label == "attach":
        return "not_found" if "error" in call("kv/put", key=key, lease=lease) else "ok"
    if label == "lease":
        entries = call("kv/range", key=key).get("kvs")
        return f"lease({entries[0]['lease']})" if entries else "no_key"
    sys.exit(f"unknown input {label!r}")


for line in sys.stdin:
    name, _, value = line.strip().rstrip(")").partition("(")
    print(answer(name, value), flush=True)
