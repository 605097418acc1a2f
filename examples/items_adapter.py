#!/usr/bin/env python3
"""examples/items_server.py behind the line protocol. With it on port 8080, learn it with

    autolearn learn --exec 'examples/items_adapter.py 127.0.0.1:8080' --kind register-mealy \\
        --labels login/0,logout,create,get/2,delete/2 --max-registers 2 -o items.svg
"""

import http.client
import sys

# For each input: the request, and the label of a reply that carries a value.
REQUESTS = {
    "reset": ("POST", "/reset", ""),
    "login": ("POST", "/login", "token"),
    "logout": ("POST", "/logout", ""),
    "create": ("POST", "/items", "created"),
    "get": ("GET", "/items/{}", "item"),
    "delete": ("DELETE", "/items/{}", ""),
}

service = http.client.HTTPConnection(sys.argv[1])
for line in sys.stdin:
    label, _, values = line.strip().rstrip(")").partition("(")
    token, _, item = values.partition(",")
    method, path, carrier = REQUESTS[label]
    service.request(method, path.format(item), headers={"Authorization": f"Bearer {token}"})
    response = service.getresponse()
    value = response.read().decode()
    status = response.reason.lower().replace(" ", "_")
    print(f"{carrier}({value})" if value else status, flush=True)
