#!/usr/bin/env python3
"""A small HTTP service with items and one login at a time, for examples/items_adapter.py.

    POST /login, POST /logout, POST /items, GET /items/ID, DELETE /items/ID, POST /reset

All but /login and /reset need the header `Authorization: Bearer TOKEN`. It listens on 127.0.0.1,
and prints its port.
"""

import argparse
import itertools
import secrets
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

parser = argparse.ArgumentParser(description="A small HTTP service with items and a login token.")
parser.add_argument("port", type=int, help="0 picks a free one")
parser.add_argument("--token-survives-logout", action="store_true", help="a bug for `diff` to find")
options = parser.parse_args()

tokens: set[str] = set()
items: set[str] = set()
item_numbers = itertools.count(1)


def serve(method: str, path: str, token: str) -> tuple[HTTPStatus, str]:
    if (method, path) == ("POST", "/reset"):
        tokens.clear()
        items.clear()
        return HTTPStatus.OK, ""
    if (method, path) == ("POST", "/login"):
        tokens.clear()
        tokens.add(token := secrets.token_hex(8))
        return HTTPStatus.OK, token
    if token not in tokens:
        return HTTPStatus.UNAUTHORIZED, ""
    if (method, path) == ("POST", "/logout"):
        if not options.token_survives_logout:
            tokens.remove(token)
        return HTTPStatus.OK, ""
    if (method, path) == ("POST", "/items"):
        items.add(item := str(next(item_numbers)))
        return HTTPStatus.CREATED, item
    item = path.removeprefix("/items/")
    if item not in items or method == "POST":
        return HTTPStatus.NOT_FOUND, ""
    if method == "DELETE":
        items.remove(item)
    return HTTPStatus.OK, item if method == "GET" else ""


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def respond(self) -> None:
        token = self.headers.get("Authorization", "").removeprefix("Bearer ")
        status, body = serve(self.command, self.path, token)
        self.send_response_only(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body.encode())

    do_GET = do_POST = do_DELETE = respond


with ThreadingHTTPServer(("127.0.0.1", options.port), Handler) as server:
    print(server.server_port, flush=True)
    server.serve_forever()
